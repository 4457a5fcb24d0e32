<script setup lang="ts">
import { isBallModel, type ProjectState } from '../../../app/contract/state';
import { describeFeatures } from '../../../app/mesh/problems';
import PanelSection from '../controls/PanelSection.vue';

defineProps<{ project: ProjectState }>();
</script>

<template>
  <PanelSection title="No faces to edit">
    <p v-if="isBallModel(project)">
      The multiblock layout has no six faces. To edit them, choose another layout in the settings.
    </p>
    <p v-else>The model has {{ describeFeatures(project.model) }}, and only a ball divides into six faces.</p>
    <p class="hint">
      A multiblock solid has a boundary for each way that its sides face in the layout, from −x to +z, and one for each
      cavity.
    </p>
  </PanelSection>
</template>
