<script setup lang="ts">
import { Box, Camera, Scan } from 'lucide';
import {
  DropdownMenuContent,
  DropdownMenuItem,
  DropdownMenuPortal,
  DropdownMenuRoot,
  DropdownMenuTrigger,
} from 'reka-ui';
import { useCamera } from '../../stores/camera';
import { useCommands } from '../../stores/commands';
import { STANDARD_VIEWS } from '../../viewer/camera';
import IconButton from '../controls/IconButton.vue';

const [camera, commands] = [useCamera(), useCommands()];
</script>

<template>
  <div class="tools row" role="group" aria-label="Camera">
    <DropdownMenuRoot :modal="false">
      <DropdownMenuTrigger as-child><IconButton :icon="Box" label="Standard views" /></DropdownMenuTrigger>
      <DropdownMenuPortal>
        <DropdownMenuContent class="menu floating" style="min-width: 10rem" align="end" :side-offset="8">
          <DropdownMenuItem v-for="(from, name, key) in STANDARD_VIEWS" :key @select="camera.showAll(from)">
            {{ name[0].toUpperCase() + name.slice(1) }}<span class="muted" aria-hidden="true">{{ key }}</span>
          </DropdownMenuItem>
        </DropdownMenuContent>
      </DropdownMenuPortal>
    </DropdownMenuRoot>
    <IconButton :icon="Scan" label="Frame what is visible" @click="commands.run('frameModel')" />
    <IconButton :icon="Camera" label="Save a picture" @click="commands.run('savePicture')" />
  </div>
</template>

<style scoped>
.tools {
  gap: 0.1rem;
  padding: 0.15rem;
  border: 1px solid var(--line);
  border-radius: calc(1.3 * var(--radius));
  background: var(--panel);
}
</style>
