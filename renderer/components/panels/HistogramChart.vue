<script setup lang="ts">
import { computed } from 'vue';
import { histogramOf } from '../../geometry/field';
import type { SolidScene } from '../../scenes/solidScene';
import { useDisplay } from '../../stores/display';
import { useScenes } from '../../stores/scenes';
import { formatNumber } from '../../text/numbers';
import { QUANTITY_TEXT } from '../../text/quantities';
import { limitOf } from '../../viewer/colours';
import { barsOf, ticksOf } from '../../viewer/legend';

const { scene } = defineProps<{ scene: SolidScene }>();
const [display, scenes] = [useDisplay(), useScenes()];

const BINS = 40;
const bars = computed(() => {
  const { scale } = scenes;
  return barsOf(histogramOf(scene.fields.value ?? [], scale.range, BINS, scale.folds), scale);
});
const caption = computed(() => {
  const { quantity } = display;
  return quantity === 'distance'
    ? 'Area by distance'
    : `Volume by ${QUANTITY_TEXT[quantity === 'patch' ? 'scaledJacobian' : quantity].title.replace('S', 's')}`;
});
const share = computed(() => Math.max(0, Math.min(1, display.threshold.share)));

function isDimmed(bin: number): boolean {
  return (
    display.threshold.on && (scenes.scale.poor === 'low' ? bin / BINS >= share.value : (bin + 1) / BINS <= share.value)
  );
}

function drag(event: Event): void {
  display.threshold = { on: true, share: (event.target as HTMLInputElement).valueAsNumber };
}
</script>

<template>
  <figure>
    <figcaption class="hint">{{ caption }}, log scale</figcaption>
    <div class="chart">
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
  display: grid;
  grid-auto-flow: column;
  grid-template-rows: 4.6rem auto;
  grid-auto-columns: minmax(0, 1fr);
  gap: 0.15rem 0.6rem;
  margin-top: 0.3rem;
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
