<script setup lang="ts">
import { Crosshair } from 'lucide';
import { computed } from 'vue';
import { counted, formatCount } from '../../../app/words';
import { cellCount } from '../../geometry/sampleGrid';
import type { Quantity } from '../../geometry/quantities';
import type { SolidScene } from '../../scenes/solidScene';
import { useDisplay } from '../../stores/display';
import { useProbe } from '../../stores/probe';
import { useScenes } from '../../stores/scenes';
import { useService } from '../../stores/service';
import { QUANTITY_TEXT } from '../../text/quantities';
import { limitOf } from '../../viewer/colours';
import AppIcon from '../controls/AppIcon.vue';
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

function setLimit(limit: number): void {
  display.threshold = { on: true, share: limit / scenes.scale.range[1] };
}
</script>

<template>
  <PanelSection>
    <SegmentedControl label="Colour by" :options :value="display.quantity" @choose="display.quantity = $event" />
    <HistogramChart :scene />
    <ToggleSwitch v-model="display.threshold.on" label="Only the poor cells" />
    <div v-if="display.threshold.on" class="row limit">
      <span class="grow hint figure" role="status"
        >{{ formatCount(scene.shownCells.value) }} of {{ counted(cells, 'cell') }}</span
      >
      {{ scenes.scale.poor === 'low' ? '≤' : '≥' }}
      <NumberField label="Threshold" :value="limitOf(scenes.scale, display.threshold.share)" :commit="setLimit" />
    </div>
    <button class="button" :disabled="!scene.fields.value" @click="probe.jumpToWorst">
      <AppIcon :icon="Crosshair" />Jump to the worst point
    </button>
  </PanelSection>
</template>

<style scoped>
.limit {
  flex-wrap: wrap;
}
</style>
