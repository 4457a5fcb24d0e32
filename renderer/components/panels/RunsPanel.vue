<script setup lang="ts">
import { useNavigation } from '../../stores/navigation';
import PanelSection from '../controls/PanelSection.vue';
import RunRow from './RunRow.vue';
import StageTimeline from './StageTimeline.vue';

const navigation = useNavigation();
</script>

<template>
  <PanelSection>
    <ul v-if="navigation.run" class="stack runs" aria-label="Runs">
      <RunRow v-for="run in navigation.runs" :key="run.id" :run />
    </ul>
    <p v-else class="muted">There are no runs yet. Press Fit, and each stage appears here as it works.</p>
  </PanelSection>
  <StageTimeline v-if="navigation.run" :run="navigation.run" />
</template>

<style scoped>
.runs {
  gap: 0.3rem;
}
</style>
