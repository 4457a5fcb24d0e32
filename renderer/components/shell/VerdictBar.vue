<script setup lang="ts">
import { Square } from 'lucide';
import { computed } from 'vue';
import { isLive, type ProjectState, type SolidState } from '../../../app/contract/state';
import { formatCount } from '../../../app/words';
import { useCommands } from '../../stores/commands';
import { useNavigation } from '../../stores/navigation';
import { formatDistance, formatJacobian } from '../../text/numbers';
import { isFitReport, twistedFaces, verdictOfProject, verdictOfReport } from '../../text/verdict';
import AppIcon from '../controls/AppIcon.vue';
import ToneIcon from '../controls/ToneIcon.vue';

const { opened } = defineProps<{ opened: ProjectState | SolidState }>();
const [navigation, commands] = [useNavigation(), useCommands()];

/** While the faces are being edited, a warning about them comes before the verdict of an earlier run. */
const run = computed(() =>
  opened.kind === 'project' && navigation.shown === 'layout' && twistedFaces(opened) && !live.value
    ? undefined
    : navigation.run,
);
const report = computed(() => (opened.kind === 'solid' ? opened.report : run.value?.report));
const verdict = computed(() =>
  opened.kind === 'solid' ? verdictOfReport(opened.report) : verdictOfProject(opened, run.value),
);
const live = computed(() => (navigation.run && isLive(navigation.run) ? navigation.run : undefined));
/** Says whose verdict it is, whenever the viewer may be showing something else. */
const owner = computed(() => {
  const { runs, shown, stage } = navigation;
  if (run.value?.report && (shown !== 'runs' || stage)) return `the result of ${run.value.name}`;
  return runs.length > 1 ? run.value?.name : undefined;
});
const fraction = computed(() => live.value?.stages.find(({ state }) => state === 'running')?.fraction ?? 0);
</script>

<template>
  <div class="bar row" :data-tone="verdict.tone">
    <ToneIcon class="sign" :tone="verdict.tone" />
    <div class="grow" role="status" aria-label="Verdict">
      <p class="clipped">
        <strong>{{ verdict.title }}</strong>
        <span v-if="owner" class="muted"> · {{ owner }}</span>
      </p>
      <p class="hint">{{ verdict.text }}</p>
    </div>
    <template v-if="live">
      <button class="button small" :disabled="!commands.can('stop')" @click="commands.run('stop')">
        <AppIcon :icon="Square" />Stop and keep
      </button>
      <button class="button small" @click="commands.run('cancel')">Cancel</button>
      <progress :value="fraction" aria-label="Progress of this stage" />
    </template>
    <dl v-else-if="report" class="row figure">
      <div>
        <dt>Min. scaled J, sampled</dt>
        <dd>{{ formatJacobian(report.minScaledJacobian) }}</dd>
      </div>
      <div v-if="isFitReport(report)" class="wide">
        <dt>RMS distance, sampled</dt>
        <dd>{{ formatDistance(report.rmsError, opened) }}</dd>
      </div>
      <div class="wide">
        <dt>Control points</dt>
        <dd>{{ formatCount(report.controlPoints) }}</dd>
      </div>
    </dl>
  </div>
</template>

<style scoped>
.bar {
  position: relative;
  container-type: inline-size;
  gap: 0.7rem;
  padding: 0.3rem 1rem;
  border-bottom: 1px solid var(--line);
  background: var(--wash);
  line-height: 1.3;
}
.sign {
  font-size: 1.35rem;
}
.bar:not([data-tone='neutral']) strong {
  color: var(--tone);
}
dl {
  flex: none;
  gap: 1.3rem;
  text-align: right;
}
dl > div {
  display: flex;
  flex-direction: column-reverse;
}
dt {
  color: var(--muted);
  font-size: 0.85rem;
}
dd {
  font-weight: 600;
}
@container (width < 46rem) {
  dl > .wide {
    display: none;
  }
}
progress {
  position: absolute;
  inset: auto 0 -1px;
  width: 100%;
  height: 0.2rem;
  border: 0;
  appearance: none;
}
progress::-webkit-progress-bar {
  background: none;
}
progress::-webkit-progress-value {
  background: var(--accent-fill);
}
</style>
