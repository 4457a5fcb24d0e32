<script setup lang="ts">
import { METHOD_STAGES } from '../../../app/stages/events';
import { useNavigation } from '../../stores/navigation';
import { useService } from '../../stores/service';
import { METHODS } from '../../text/figures';
import { stageTitle } from '../../text/stages';
import PanelSection from '../controls/PanelSection.vue';
import RunRow from './RunRow.vue';
import StageTimeline from './StageTimeline.vue';

const [navigation, service] = [useNavigation(), useService()];
</script>

<template>
  <PanelSection>
    <ul v-if="navigation.run" class="stack runs" aria-label="Runs">
      <RunRow v-for="run in navigation.runs" :key="run.id" :run />
    </ul>
    <p v-else-if="service.project" class="muted">
      There are no runs yet. {{ METHODS[service.project.choices.method] }} method has the stages
      {{ METHOD_STAGES[service.project.choices.method].map(stageTitle).join(', ') }} and Prove. Press Fit, and each
      appears here as it works.
    </p>
  </PanelSection>
  <StageTimeline v-if="navigation.run" :run="navigation.run" />
</template>

<style scoped>
.runs {
  gap: 0.3rem;
}
</style>
