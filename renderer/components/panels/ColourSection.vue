<script setup lang="ts">
import { Crosshair, RotateCcw, UnfoldHorizontal } from 'lucide';
import { computed } from 'vue';
import { counted, formatCount } from '../../../app/words';
import { rangeOf } from '../../geometry/field';
import { cellCount } from '../../geometry/sampleGrid';
import type { Quantity } from '../../geometry/quantities';
import type { SolidScene } from '../../scenes/solidScene';
import { useDisplay } from '../../stores/display';
import { useProbe } from '../../stores/probe';
import { useScenes } from '../../stores/scenes';
import { useService } from '../../stores/service';
import { QUANTITY_TEXT } from '../../text/quantities';
import AppIcon from '../controls/AppIcon.vue';
import IconButton from '../controls/IconButton.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import ToggleSwitch from '../controls/ToggleSwitch.vue';
import HistogramChart from './HistogramChart.vue';

const { scene } = defineProps<{ scene: SolidScene }>();
const [display, scenes, probe, service] = [useDisplay(), useScenes(), useProbe(), useService()];

const options = computed(() =>
  (Object.keys(QUANTITY_TEXT) as Quantity[]).map((value) => ({
    value,
    label: QUANTITY_TEXT[value].label,
    disabled: value === 'distance' && !service.project,
  })),
);
const cells = computed(() => scene.sampled.patches.reduce((sum, { sampleGrid }) => sum + cellCount(sampleGrid), 0));

function setEnd(end: number, value: number): string | void {
  const [low, high] = scenes.scale.range.with(end, value);
  if (low >= high) return 'The range must rise from left to right.';
  display.ranges[scenes.measure] = [low, high];
}

/** The scale of det J stops short of the greatest value, and this does not. */
const dataRange = computed((): [number, number] | undefined => {
  const values = [...scenes.extremes, ...(scenes.measure === 'determinant' ? rangeOf(scene.fields.value ?? []) : [])];
  const [low, high] = [Math.min(...values), Math.max(...values)];
  return low < high && Number.isFinite(high - low) ? [low, high] : undefined;
});
</script>

<template>
  <PanelSection>
    <SegmentedControl
      class="quantities"
      label="Colour by"
      :options
      :value="display.quantity"
      @choose="display.quantity = $event"
    />
    <HistogramChart :scene />
    <div class="row range">
      <NumberField
        v-for="(label, end) in ['Low end of the colours', 'High end of the colours']"
        :key="label"
        :label
        :digits="3"
        :value="scenes.scale.range[end]"
        :commit="(value) => setEnd(end, value)"
      />
      <span class="grow" />
      <IconButton
        :icon="UnfoldHorizontal"
        label="Fit the colours to the data"
        :disabled="!dataRange"
        @click="display.ranges[scenes.measure] = dataRange"
      />
      <IconButton
        :icon="RotateCcw"
        label="Reset the colours"
        :disabled="!display.ranges[scenes.measure]"
        @click="display.ranges[scenes.measure] = undefined"
      />
    </div>
    <ToggleSwitch v-model="display.threshold.on" label="Only the poor cells" />
    <div v-if="display.threshold.on" class="row limit">
      <span class="grow hint figure" role="status"
        >{{ formatCount(scene.shownCells.value) }} of {{ counted(cells, 'cell') }}</span
      >
      {{ scenes.scale.poor === 'low' ? '≤' : '≥' }}
      <NumberField label="Threshold" :value="scenes.limit" :commit="scenes.setLimit" />
    </div>
    <button class="button" :disabled="!scene.fields.value" @click="probe.jumpToWorst">
      <AppIcon :icon="Crosshair" />Jump to the worst point
    </button>
  </PanelSection>
</template>

<style scoped>
.limit,
.range,
.quantities {
  flex-wrap: wrap;
}
.range {
  gap: 0.25rem;
}
.quantities :deep(button) {
  flex-basis: 30%;
}
</style>
