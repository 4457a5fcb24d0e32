<script setup lang="ts">
import { ChevronRight } from 'lucide';
import type { ProjectState } from '../../../app/contract/state';
import { useSettings } from '../../stores/settings';
import { formatDistance, formatNumber, unitOf } from '../../text/numbers';
import AppIcon from '../controls/AppIcon.vue';
import NumberField from '../controls/NumberField.vue';
import PanelSection from '../controls/PanelSection.vue';
import AdvancedSettings from './AdvancedSettings.vue';
import MethodPicker from './MethodPicker.vue';
import PresetPicker from './PresetPicker.vue';
import SettingRow from './SettingRow.vue';

const { project } = defineProps<{ project: ProjectState }>();
const { change } = useSettings();

function setLength(length: number): string | Promise<string | void> {
  const { size } = project.frame;
  return length > size
    ? `It can be at most the diagonal, ${formatDistance(1, project)}.`
    : change({ tolerance: length / size });
}
</script>

<template>
  <MethodPicker :project />
  <PanelSection title="Preset"><PresetPicker :project /></PanelSection>
  <PanelSection>
    <SettingRow
      v-slot="{ label }"
      :label="`Tolerance, in ${unitOf(project)}`"
      :hint="`The RMS distance to the model at which refining ends. It is ${formatNumber(100 * project.choices.tolerance)}% of the diagonal.`"
    >
      <NumberField :label :digits="3" :value="project.choices.tolerance * project.frame.size" :commit="setLength" />
    </SettingRow>
    <SettingRow
      v-slot="{ label }"
      label="Least quality"
      hint="The scaled Jacobian that every cell should reach, from 0 to 1."
    >
      <NumberField :label :value="project.choices.minQuality" :commit="(minQuality) => change({ minQuality })" />
    </SettingRow>
    <SettingRow v-slot="{ label }" label="Most control points" hint="Refining ends here, even short of the tolerance.">
      <NumberField :label :value="project.choices.maxPoints" :commit="(maxPoints) => change({ maxPoints })" />
    </SettingRow>
  </PanelSection>
  <PanelSection>
    <details>
      <summary class="row"><AppIcon :icon="ChevronRight" /><strong>Advanced</strong></summary>
      <AdvancedSettings :project />
    </details>
  </PanelSection>
</template>

<style scoped>
summary {
  gap: 0.25rem;
  cursor: pointer;
}
[open] > summary {
  margin-bottom: 0.8rem;
}
[open] > summary svg {
  rotate: 90deg;
}
</style>
