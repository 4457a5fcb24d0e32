<script setup lang="ts">
import {
  MenubarContent,
  MenubarItem,
  MenubarMenu,
  MenubarPortal,
  MenubarRoot,
  MenubarSeparator,
  MenubarTrigger,
} from 'reka-ui';
import { COMMANDS, MENUS, type CommandId } from '../../../app/contract/commands';
import { useCommands } from '../../stores/commands';
import { isReservedByBrowser, keysOf } from '../../text/shortcuts';

const commands = useCommands();

function shortcutOf(id: CommandId): string {
  const { accelerator } = COMMANDS[id];
  return accelerator && !isReservedByBrowser(accelerator) ? keysOf(accelerator).join('+') : '';
}
</script>

<template>
  <MenubarRoot class="bar" aria-label="Menu">
    <MenubarMenu v-for="menu in MENUS" :key="menu.label">
      <MenubarTrigger>{{ menu.label }}</MenubarTrigger>
      <MenubarPortal>
        <MenubarContent class="menu floating" :side-offset="4">
          <template v-for="(group, at) in menu.groups" :key="at">
            <MenubarSeparator v-if="at > 0" />
            <MenubarItem v-for="id in group" :key="id" :disabled="!commands.can(id)" @select="commands.run(id)">
              {{ COMMANDS[id].label }}<span class="muted" aria-hidden="true">{{ shortcutOf(id) }}</span>
            </MenubarItem>
          </template>
        </MenubarContent>
      </MenubarPortal>
    </MenubarMenu>
  </MenubarRoot>
</template>

<style scoped>
.bar {
  display: flex;
  margin-left: 0.6rem;
}
.bar :deep(button) {
  padding: 0.25rem 0.6rem;
  border-radius: var(--radius);
  color: var(--muted);
}
.bar :deep(button:is(:hover, [data-state='open'])) {
  color: var(--text);
  background: var(--hover);
}
</style>
