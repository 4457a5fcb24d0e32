<script setup lang="ts">
import { shallowRef } from 'vue';
import { useFiles } from '../../stores/files';

const files = useFiles();
const isOver = shallowRef(false);

function onDrag(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  isOver.value = event.type === 'dragover';
  if (event.type === 'drop') void files.openFiles([...event.dataTransfer.files]);
}

addEventListener('dragover', onDrag);
addEventListener('drop', onDrag);
</script>

<template>
  <div v-if="isOver" class="target" @dragleave="isOver = false">Drop to open</div>
</template>

<style scoped>
.target {
  position: fixed;
  inset: 0;
  z-index: 40;
  display: grid;
  place-items: center;
  outline: 2px dashed var(--accent);
  outline-offset: -1rem;
  color: var(--accent);
  background: color-mix(in srgb, var(--accent-wash) 90%, transparent);
  font-size: 1.8rem;
  font-weight: 600;
  pointer-events: auto;
}
</style>
