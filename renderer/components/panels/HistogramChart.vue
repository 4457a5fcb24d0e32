<script setup lang="ts">
import { computed } from 'vue';
import { histogramOf } from '../../geometry/field';
import type { SolidScene } from '../../scenes/solidScene';
import { useDisplay } from '../../stores/display';
import { useScenes } from '../../stores/scenes';
import { formatNumber } from '../../text/numbers';
import { limitOf, shareOf } from '../../viewer/colours';
import { barsOf, HISTOGRAM_LEVELS, ticksOf } from '../../viewer/legend';

const { scene } = defineProps<{ scene: SolidScene }>();
const [display, scenes] = [useDisplay(), useScenes()];

const BINS = 40;
const bars = computed(() => {
  const { scale } = scenes;
  return barsOf(histogramOf(scene.fields.value ?? [], scale.range, BINS, scale.folds), scale);
});
const CAPTIONS = {
  scaledJacobian: 'Share of the volume by scaled Jacobian',
  determinant: 'Share of the volume by det J',
  distance: 'Share of the area by distance',
};
const share = computed(() => Math.max(0, Math.min(1, shareOf(scenes.scale, scenes.limit))));

function isDimmed(bin: number): boolean {
  return (
    display.threshold.on && (scenes.scale.poor === 'low' ? bin / BINS >= share.value : (bin + 1) / BINS <= share.value)
  );
}

function drag(event: Event): void {
  scenes.setLimit(limitOf(scenes.scale, (event.target as HTMLInputElement).valueAsNumber));
}
</script>

<template>
  <figure>
    <figcaption class="hint">{{ CAPTIONS[scenes.measure] }}</figcaption>
    <div class="chart">
      <div class="levels figure">
        <span v-for="{ label, height } in HISTOGRAM_LEVELS" :key="label" :style="{ bottom: `${100 * height}%` }">{{
          label
        }}</span>
      </div>
      <template v-if="scenes.scale.folds">
        <div class="bars">
          <span :style="{ height: `${100 * bars.folded.height}%`, background: bars.folded.colour }" />
        </div>
        <span class="ticks folds">≤ 0</span>
      </template>
      <div class="bars main">
        <span
          v-for="({ height, colour }, bin) in bars.bins"
          :key="bin"
          :class="{ dimmed: isDimmed(bin) }"
          :style="{ height: `${100 * height}%`, background: colour }"
        />
        <input
          type="range"
          max="1"
          step="0.005"
          aria-label="Threshold on the histogram"
          title="Drag to show only the poor cells"
          :class="{ on: display.threshold.on }"
          :value="share"
          :aria-valuetext="formatNumber(limitOf(scenes.scale, share))"
          @input="drag"
        />
      </div>
      <div class="ticks figure">
        <span v-for="tick in ticksOf(scenes.scale)" :key="tick">{{ tick }}</span>
      </div>
    </div>
  </figure>
</template>

<style scoped>
.chart {
  position: relative;
  display: grid;
  grid-auto-flow: column;
  grid-template-rows: 4.6rem auto;
  grid-auto-columns: minmax(0, 1fr);
  gap: 0.15rem 0.6rem;
  margin-top: 1.2rem;
  padding-left: 2.7rem;
}
.levels {
  position: absolute;
  inset: 0 0 auto;
  height: 4.6rem;
  color: var(--muted);
  font-size: 0.8rem;
}
.levels span {
  position: absolute;
  width: 100%;
  border-bottom: 1px solid var(--line);
  line-height: 1.2;
}
.chart:has(.folds) {
  grid-template-columns: 1.5rem;
}
.bars {
  position: relative;
  display: flex;
  align-items: end;
  gap: 1px;
  border-bottom: 1px solid var(--strong-line);
}
.bars span {
  flex: 1;
  border-radius: 1px 1px 0 0;
}
.dimmed {
  opacity: 0.25;
}
.ticks {
  display: flex;
  justify-content: space-between;
  color: var(--muted);
  font-size: 0.85rem;
  white-space: nowrap;
}
.main + .ticks span {
  display: flex;
  justify-content: center;
  width: 0;
}
.main + .ticks span:first-child {
  justify-content: start;
}
.main + .ticks span:last-child {
  justify-content: end;
}
input {
  position: absolute;
  inset: 0 -0.3rem;
  width: auto;
  height: 100%;
  appearance: none;
  cursor: ew-resize;
}
input::-webkit-slider-thumb {
  width: 0.6rem;
  height: 4.6rem;
  background:
    radial-gradient(circle at 50% 0.3rem, var(--text) 0.28rem, transparent 0.32rem),
    linear-gradient(var(--text) 0 0) center / 1.5px 100% no-repeat;
  opacity: 0.25;
  appearance: none;
}
input:is(.on, :hover)::-webkit-slider-thumb {
  opacity: 1;
}
</style>
