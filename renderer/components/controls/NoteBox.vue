<script setup lang="ts">
import type { Verdict } from '../../text/verdict';
import ToneIcon from './ToneIcon.vue';

defineProps<{ tone: Verdict['tone'] }>();
</script>

<template>
  <div class="note" :data-tone="tone">
    <ToneIcon :tone />
    <div class="stack grow"><slot /></div>
  </div>
</template>

<style scoped>
.note {
  display: flex;
  gap: 0.55rem;
  padding: 0.6rem 0.7rem;
  border-radius: var(--radius);
  background: var(--wash);
  overflow-wrap: anywhere;
}
.note > svg {
  margin-top: 0.12rem;
}
.stack {
  gap: 0.35rem;
}
</style>
