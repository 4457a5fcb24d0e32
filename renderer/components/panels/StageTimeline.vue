<script setup lang="ts">
import { Check, Circle, History, Loader, Minus, Play, Square, X } from 'lucide';
import { computed, shallowRef, watchEffect } from 'vue';
import { isLive, type RunState, type StageState } from '../../../app/contract/state';
import { useCommands } from '../../stores/commands';
import { useNavigation } from '../../stores/navigation';
import { formatSeconds } from '../../text/numbers';
import { stagesOf, stageTitle } from '../../text/stages';
import { canResume } from '../../text/verdict';
import AppIcon from '../controls/AppIcon.vue';
import NoteBox from '../controls/NoteBox.vue';
import PanelSection from '../controls/PanelSection.vue';
import StageDetails from './StageDetails.vue';

const { run } = defineProps<{ run: RunState }>();
const [navigation, commands] = [useNavigation(), useCommands()];

const ICONS = {
  waiting: Circle,
  running: Loader,
  done: Check,
  reused: History,
  skipped: Minus,
  stopped: Square,
  failed: X,
};

/** Without a selection, the stage at work is open. */
const open = computed(() => navigation.stage ?? run.stages.find(({ state }) => state === 'running')?.stage);
const failedStage = computed(() => run.stages.find(({ state }) => state === 'failed')?.stage);

const now = shallowRef(Date.now());
watchEffect((onEnd) => {
  if (run.startedAt === null) return;
  now.value = Date.now();
  const timer = setInterval(() => (now.value = Date.now()), 500);
  onEnd(() => clearInterval(timer));
});
const seconds = computed(() =>
  run.startedAt === null ? run.report?.totalSeconds : Math.max(0, now.value - run.startedAt) / 1000,
);

function timeOf({ stage, state, seconds, fraction }: StageState): string {
  // The model was read when it was opened.
  if (stage === 'read') return '';
  if (state === 'running') return `${Math.round(100 * fraction)}%`;
  return state === 'done' ? formatSeconds(seconds ?? 0) : state === 'waiting' ? '' : state;
}
</script>

<template>
  <PanelSection title="Stages">
    <template #actions>
      <button v-if="navigation.stage" class="button small" @click="navigation.stage = null">
        {{ isLive(run) ? 'Follow the run' : 'Show the result' }}
      </button>
      <span v-else-if="seconds !== undefined" class="hint figure">{{ formatSeconds(seconds) }}</span>
    </template>
    <NoteBox v-if="run.error && !failedStage" tone="danger" role="alert">{{ run.error }}</NoteBox>
    <NoteBox v-for="warning in run.warnings" :key="warning" tone="warning">{{ warning }}</NoteBox>
    <button
      v-if="canResume(run)"
      class="button"
      :disabled="!commands.can('fit')"
      @click="commands.fit({ run: run.id })"
    >
      <AppIcon :icon="Play" />Resume
    </button>
    <ol aria-label="Stages">
      <li
        v-for="entry in stagesOf(run)"
        :key="entry.stage"
        :data-state="entry.state"
        :class="{ open: entry.stage === open }"
      >
        <button
          :disabled="entry.state === 'waiting'"
          :aria-pressed="entry.stage === navigation.stage"
          @click="navigation.stage = entry.stage === navigation.stage ? null : entry.stage"
        >
          <span class="mark"><AppIcon :icon="ICONS[entry.state]" :spinning="entry.state === 'running'" /></span>
          <span class="title">{{ stageTitle(entry.stage) }}</span>
          <span class="hint figure">{{ timeOf(entry) }}</span>
          <span
            v-if="entry.summary"
            class="hint summary"
            :class="{ clipped: entry.stage !== open }"
            :title="entry.summary"
            >{{ entry.summary }}</span
          >
        </button>
        <NoteBox v-if="entry.stage === failedStage" class="inset" tone="danger" role="alert">{{ run.error }}</NoteBox>
        <StageDetails v-if="entry.stage === open" class="inset" :run :entry />
      </li>
    </ol>
  </PanelSection>
</template>

<style scoped>
ol {
  margin: 0 -0.5rem;
}
li {
  position: relative;
  border-radius: var(--radius);
}
li.open {
  background: var(--raised);
  box-shadow: 0 0 0 1px var(--line);
}
/* The thread from one stage's mark to the next. */
li:not(:last-child)::before {
  content: '';
  position: absolute;
  inset: 1.75rem auto -0.15rem 1.15rem;
  border-left: 1px solid var(--strong-line);
}
li > button {
  display: grid;
  grid-template-columns: 1.35rem minmax(0, 1fr) auto;
  gap: 0 0.6rem;
  align-items: center;
  width: 100%;
  padding: 0.3rem 0.5rem;
  border-radius: var(--radius);
  line-height: 1.3;
}
li:not(.open) > button:hover:enabled {
  background: var(--hover);
}
.mark {
  display: grid;
  place-items: center;
  height: 1.35rem;
  border-radius: 50%;
  color: var(--muted);
  font-size: 0.75rem;
}
.title {
  font-weight: 500;
}
:disabled .title {
  color: var(--muted);
}
.summary {
  grid-column: 2 / -1;
}
[data-state='done'] .mark {
  color: var(--good);
  background: var(--good-wash);
}
[data-state='running'] .mark {
  color: var(--accent);
  font-size: 1rem;
}
[data-state='failed'] .mark {
  color: var(--danger);
  background: var(--danger-wash);
}
.inset {
  margin: 0 0.6rem 0 2.45rem;
  padding-bottom: 0.6rem;
}
</style>
