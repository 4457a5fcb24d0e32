<script setup lang="ts">
import { COMMANDS } from '../../../app/contract/commands';
import { useMessages } from '../../stores/messages';
import { useService } from '../../stores/service';
import { isReservedByBrowser, keysOf } from '../../text/shortcuts';
import ModalDialog from '../controls/ModalDialog.vue';

const [messages, service] = [useMessages(), useService()];

const GROUPS: Record<string, [label: string, keys: string[]][]> = {
  Project: Object.values(COMMANDS).flatMap(({ label, accelerator }): [string, string[]][] =>
    accelerator && !(service.state?.host === 'browser' && isReservedByBrowser(accelerator))
      ? [[label.replace('…', ''), keysOf(accelerator)]]
      : [],
  ),
  Camera: [
    ['Turn', ['Drag', 'Arrows']],
    ['Pan', ['Right drag', 'Shift+Arrows']],
    ['Zoom', ['Wheel', '+', '−']],
    ['Frame what is visible', ['F']],
    ['Isometric view', ['0']],
    ['Front, back', ['1', '2']],
    ['Left, right', ['3', '4']],
    ['Top, bottom', ['5', '6']],
    ['Move a corner or the cut', ['Drag', 'Arrows']],
  ],
  Solid: [
    ['Read a point', ['Click', 'Enter']],
    ['Forget the point', ['Esc']],
    ['Jump to the worst point', ['W']],
    ['Cut', ['C']],
    ['Only the poor cells', ['T']],
    ['Knot lines', ['K']],
    ['Control net', ['N']],
    ['Irregular edges', ['I']],
    ['Input mesh', ['M']],
  ],
};
</script>

<template>
  <ModalDialog
    title="Keyboard and mouse"
    description="The arrow keys and Enter act on the viewer, a corner or the cut’s handle once Tab has reached it."
    width="72rem"
    @close="messages.dialog = undefined"
  >
    <div class="groups">
      <section v-for="(rows, title) in GROUPS" :key="title" class="stack">
        <h3>{{ title }}</h3>
        <p v-for="[label, keys] in rows" :key="label" class="row">
          <span class="grow">{{ label }}</span>
          <kbd v-for="key in keys" :key>{{ key }}</kbd>
        </p>
      </section>
    </div>
  </ModalDialog>
</template>

<style scoped>
.groups {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 3rem;
  margin-top: 0.6rem;
}
.row {
  gap: 0.25rem;
}
</style>
