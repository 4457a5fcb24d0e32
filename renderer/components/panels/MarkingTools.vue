<script setup lang="ts">
import { computed } from 'vue';
import type { ProjectState } from '../../../app/contract/state';
import { useBoundaries, type Tool } from '../../stores/boundaries';
import { formatDistance } from '../../text/numbers';
import PanelSection from '../controls/PanelSection.vue';
import RangeSlider from '../controls/RangeSlider.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import ToggleSwitch from '../controls/ToggleSwitch.vue';

const { project } = defineProps<{ project: ProjectState }>();
const boundaries = useBoundaries();

const text = computed((): Record<Tool, { label: string; hint: string }> => ({
  pick: { label: 'Select', hint: 'Click a boundary on the model to select it.' },
  face: project.model.isCad
    ? { label: 'Face', hint: 'Click CAD faces.' }
    : { label: 'Label', hint: 'A click takes all the triangles that have one label in the file.' },
  fill: { label: 'Fill', hint: 'A click fills up to a crease or another boundary.' },
  brush: { label: 'Brush', hint: 'Drag over the model to paint, and beside it to turn it.' },
}));
const target = computed(() => {
  if (boundaries.tool === 'pick') return '';
  return boundaries.isErasing ? 'It erases.' : `It marks ${boundaries.selected ?? 'a new boundary'}.`;
});
</script>

<template>
  <PanelSection>
    <SegmentedControl
      label="Tool"
      :options="boundaries.tools.map((value) => ({ value, label: text[value].label }))"
      :value="boundaries.tool"
      @choose="boundaries.tool = $event"
    />
    <p class="hint">{{ text[boundaries.tool].hint }} {{ target }}</p>
    <div v-if="boundaries.tool === 'fill'" class="row">
      Crease
      <RangeSlider v-model="boundaries.fillAngle" label="Angle at which a fill stops" :min="1" :max="90" />
      <span class="hint figure value">{{ Math.round(boundaries.fillAngle) }}°</span>
    </div>
    <div v-if="boundaries.tool === 'brush'" class="row">
      Radius
      <RangeSlider v-model="boundaries.brushRadius" label="Radius of the brush" :min="0.005" :max="0.25" />
      <span class="hint figure value">{{ formatDistance(boundaries.brushRadius, project) }}</span>
    </div>
    <ToggleSwitch v-if="boundaries.tool !== 'pick'" v-model="boundaries.isErasing" label="Erase" />
  </PanelSection>
</template>

<style scoped>
.value {
  flex: 0 0 5.2rem;
  text-align: right;
  white-space: nowrap;
}
</style>
