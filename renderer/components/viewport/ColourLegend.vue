<script setup lang="ts">
import { stopsOf, toCss } from '../../viewer/colours';
import type { Legend } from '../../viewer/legend';

defineProps<{ legend: Legend }>();
</script>

<template>
  <figure aria-label="Legend">
    <figcaption>{{ legend.title }}</figcaption>
    <ul v-if="'entries' in legend">
      <li v-for="{ label, colour } in legend.entries" :key="label" class="row">
        <span class="swatch" :style="{ background: toCss(colour) }" /><span class="clipped">{{ label }}</span>
      </li>
    </ul>
    <div v-else class="scale figure">
      <div v-if="legend.scale.folds" class="folds">
        <div class="bar" />
        ≤ 0
      </div>
      <div>
        <div
          class="bar ramp"
          :style="{ background: `linear-gradient(90deg, ${stopsOf(legend.scale).map(toCss).join()})` }"
        />
        <div class="ticks">
          <span v-for="tick in legend.ticks" :key="tick">{{ tick }}</span>
        </div>
      </div>
    </div>
  </figure>
</template>

<style scoped>
figure {
  margin: -0.4rem;
  padding: 0.4rem 0.6rem;
  border-radius: var(--radius);
  background: color-mix(in srgb, var(--paper) 78%, transparent);
  font-size: 0.88rem;
  pointer-events: none;
}
figcaption {
  margin-bottom: 0.25rem;
  font-weight: 500;
}
ul {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, max-content));
  column-gap: 0.9rem;
  max-width: 32rem;
}
.scale {
  display: flex;
  gap: 0.6rem;
}
.bar {
  height: 0.7rem;
  margin-bottom: 0.15rem;
  border-radius: 0.15rem;
}
.ramp {
  width: 15rem;
}
.folds .bar {
  width: 1.7rem;
  background: repeating-linear-gradient(45deg, var(--fold) 0 4.5px, #990e29 0 6.4px);
}
.ticks {
  display: flex;
  justify-content: space-between;
}
.ticks span {
  display: flex;
  justify-content: center;
  width: 0;
  white-space: nowrap;
}
.ticks :first-child {
  justify-content: start;
}
.ticks :last-child {
  justify-content: end;
}
</style>
