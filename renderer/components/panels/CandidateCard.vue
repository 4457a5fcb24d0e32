<script setup lang="ts">
import type { ProjectState, TrialState } from '../../../app/contract/state';
import { formatDistance, formatJacobian } from '../../text/numbers';

defineProps<{ project: ProjectState; title: string; picture?: string; facts?: string[]; trial: TrialState | null }>();
</script>

<template>
  <button class="choice">
    <img v-if="picture" :src="picture" alt="" />
    <span v-else class="blank" />
    <strong>{{ title }}</strong>
    <span v-for="fact in facts" :key="fact" class="hint figure">{{ fact }}</span>
    <span v-if="!trial" class="hint">Not tried</span>
    <span v-else-if="trial.minScaledJacobian === null || trial.rmsDistance === null" class="hint"
      >Its trial failed</span
    >
    <template v-else>
      <span class="hint figure">Scaled J {{ formatJacobian(trial.minScaledJacobian) }}</span>
      <span class="hint figure">RMS {{ formatDistance(trial.rmsDistance, project) }}</span>
    </template>
  </button>
</template>

<style scoped>
button {
  display: grid;
  align-content: start;
  line-height: 1.3;
}
img,
.blank {
  width: 100%;
  aspect-ratio: 132 / 104;
}
</style>
