<script setup lang="ts">
import { RotateCw } from 'lucide';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import type { Convergence } from '../../../app/contract/requests';
import { isLive, type RunState, type StageState } from '../../../app/contract/state';
import { useCommands } from '../../stores/commands';
import { useNavigation } from '../../stores/navigation';
import { useService } from '../../stores/service';
import { POLYCUBE_VIEWS, stageText, type PolycubeView } from '../../text/stages';
import { categoryColour, toCss } from '../../viewer/colours';
import AppIcon from '../controls/AppIcon.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import ConvergencePlot from './ConvergencePlot.vue';

const { run, entry } = defineProps<{ run: RunState; entry: StageState }>();
const [service, commands, navigation] = [useService(), useCommands(), useNavigation()];

const VIEWS = Object.entries(POLYCUBE_VIEWS).map(([value, label]) => ({ value: value as PolycubeView, label }));

const convergence = shallowRef<Convergence>([]);
const running = computed(() => entry.pieces.filter((piece) => piece.running));
const colourOf = (piece: string): string =>
  toCss(categoryColour(1 + entry.pieces.findIndex(({ name }) => name === piece)));
const series = computed(() =>
  convergence.value
    .filter(({ iterations }) => iterations.length > 1)
    .map((line) => ({ ...line, colour: colourOf(line.piece) })),
);

watch(
  () => `${run.id} ${entry.steps}`,
  async () => {
    // The run may have been cancelled meanwhile, and then there is nothing to plot.
    convergence.value = await service.request('getConvergence', { run: run.id, stage: entry.stage }).catch(() => []);
  },
  { immediate: true },
);

// The stage at work is often the last, below the foot of a small window.
const box = useTemplateRef('box');
watch([box, () => series.value.length > 0], () => box.value?.scrollIntoView({ block: 'nearest' }), { flush: 'post' });
</script>

<template>
  <div ref="box" class="stack">
    <p class="hint">{{ stageText(run, entry.stage).does }}</p>
    <SegmentedControl
      v-if="entry.stage === 'segment' && run.polycube !== null"
      label="Picture of the layout"
      :options="VIEWS"
      :value="navigation.polycubeView"
      @choose="navigation.polycubeView = $event"
    />
    <ConvergencePlot v-if="series.length > 0" :series />
    <template v-if="entry.state === 'running' && entry.pieces.length > 0">
      <div
        class="pieces"
        role="img"
        :aria-label="`${entry.pieces.length - running.length} pieces done, ${running.length} running`"
      >
        <span
          v-for="{ name, running: isRunning } in entry.pieces"
          :key="name"
          class="swatch"
          :title="name"
          :style="{ color: colourOf(name) }"
          :class="{ done: !isRunning }"
        />
      </div>
      <ul class="hint figure" aria-label="Running now">
        <li v-for="{ name, iteration } in running" :key="name" class="row">
          <span class="grow clipped">{{ name }}</span> step {{ iteration }}
        </li>
      </ul>
    </template>
    <div v-if="!isLive(run) && entry.stage !== 'read' && entry.stage !== 'prove'">
      <button
        class="button small"
        title="Starts a new run with the present settings, and keeps the stages before this one"
        :disabled="!commands.can('fit')"
        @click="commands.fit({ run: run.id, stage: entry.stage })"
      >
        <AppIcon :icon="RotateCw" />Run again from here
      </button>
    </div>
  </div>
</template>

<style scoped>
.stack {
  gap: 0.45rem;
}
.pieces {
  display: flex;
  flex-wrap: wrap;
  gap: 0.2rem;
}
.swatch {
  border: 2px solid;
}
.done {
  background: currentcolor;
}
ul {
  min-height: 2.9em;
}
</style>
