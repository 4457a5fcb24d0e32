<script setup lang="ts">
import { computed } from 'vue';
import { isBallModel, type Choices, type ProjectState } from '../../../app/contract/state';
import { useSettings } from '../../stores/settings';
import { METHODS } from '../../text/figures';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';

const { project } = defineProps<{ project: ProjectState }>();
const { change } = useSettings();

const HINTS: Record<Choices['method'], string> = {
  refined: 'It tries several layouts, and refines the best until it meets the tolerance.',
  paper: 'Lin, Huang and Hu’s stages, on a pillow with a fixed net. It takes no tolerance or least quality.',
};
const options = computed(() => [
  { value: 'refined' as const, label: METHODS.refined },
  { value: 'paper' as const, label: METHODS.paper, disabled: !isBallModel(project) },
]);

const choose = (method: Choices['method']): Promise<unknown> =>
  change({ method, ...(method === 'paper' && project.choices.layout === 'multiblock' && { layout: 'auto' }) });
</script>

<template>
  <PanelSection title="Method">
    <SegmentedControl label="Method" :options :value="project.choices.method" @choose="choose" />
    <p class="hint">
      {{ HINTS[project.choices.method] }} {{ isBallModel(project) ? '' : 'The paper’s takes only a ball.' }}
    </p>
  </PanelSection>
</template>
