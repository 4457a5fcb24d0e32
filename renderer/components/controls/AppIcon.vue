<script setup lang="ts">
import type { IconNode } from 'lucide';

defineProps<{ icon: IconNode; spinning?: boolean }>();
</script>

<template>
  <svg class="icon" :class="{ spinning }" viewBox="0 0 24 24" aria-hidden="true">
    <component :is="tag" v-for="([tag, attributes], at) in icon" :key="at + tag + attributes.d" v-bind="attributes" />
  </svg>
</template>

<style scoped>
.icon {
  flex: none;
  width: 1.2em;
  height: 1.2em;
  fill: none;
  stroke: currentcolor;
  stroke-width: 2;
  stroke-linecap: round;
  stroke-linejoin: round;
}
/* In steps, since without a graphics card every frame is taken from the fit. */
.spinning {
  animation: spin 1s steps(8) infinite;
}
@keyframes spin {
  to {
    rotate: 1turn;
  }
}
</style>
