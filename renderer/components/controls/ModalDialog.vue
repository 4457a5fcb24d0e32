<script setup lang="ts">
import { X } from 'lucide';
import { DialogContent, DialogDescription, DialogOverlay, DialogPortal, DialogRoot, DialogTitle } from 'reka-ui';
import IconButton from './IconButton.vue';

defineProps<{ title: string; description: string; width: string }>();
defineEmits<{ close: [] }>();
</script>

<template>
  <DialogRoot open @update:open="$emit('close')">
    <DialogPortal>
      <DialogOverlay class="dialog-overlay">
        <DialogContent class="dialog floating stack" :style="{ width }">
          <DialogTitle>{{ title }}</DialogTitle>
          <DialogDescription class="muted">{{ description }}</DialogDescription>
          <slot />
          <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
          <IconButton class="close" :icon="X" label="Close" @click="$emit('close')" />
        </DialogContent>
      </DialogOverlay>
    </DialogPortal>
  </DialogRoot>
</template>

<style>
.dialog-overlay {
  position: fixed;
  inset: 0;
  z-index: 10;
  display: grid;
  place-items: center;
  background: #0a0d1473;
}
.dialog {
  position: relative;
  max-width: 94vw;
  max-height: 94vh;
  padding: 1.3rem 1.5rem;
  overflow: auto;
  background: var(--panel);
  outline: none;
  overflow-wrap: anywhere;
}
.dialog > h2 {
  padding-right: 2rem;
  font-size: 1.23rem;
}
.dialog > .actions {
  justify-content: end;
  margin-top: 0.7rem;
}
.dialog > .close {
  position: absolute;
  top: 1.2rem;
  right: 1rem;
}
</style>
