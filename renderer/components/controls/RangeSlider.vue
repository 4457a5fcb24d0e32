<script setup lang="ts">
const { min = 0, max = 1 } = defineProps<{ label: string; min?: number; max?: number }>();
const value = defineModel<number>({ required: true });
const STEPS = 200;
</script>

<template>
  <input
    type="range"
    :aria-label="label"
    :max="STEPS"
    :value="(STEPS * (value - min)) / (max - min)"
    :style="{ '--share': `${(100 * (value - min)) / (max - min)}%` }"
    @input="value = min + ((max - min) * ($event.target as HTMLInputElement).valueAsNumber) / STEPS"
  />
</template>

<style scoped>
input {
  width: 100%;
  min-width: 0;
  height: 1.4rem;
  border-radius: var(--radius);
  background: linear-gradient(90deg, var(--accent-fill) var(--share), var(--strong-line) 0) center / 100% 0.23rem
    no-repeat;
  appearance: none;
  cursor: pointer;
}
input::-webkit-slider-thumb {
  width: 1rem;
  height: 1rem;
  border: 0.16rem solid var(--accent-fill);
  border-radius: 50%;
  background: #fff;
  appearance: none;
}
</style>
