<script setup lang="ts">
import { computed } from 'vue';
import { DEFAULT_CHOICES } from '../../../app/contract/presets';
import { usesFaces, type ProjectState } from '../../../app/contract/state';
import type { Weights } from '../../../app/paper/weights';
import type { Net } from '../../../app/stages/settings';
import { useService } from '../../stores/service';
import { useSettings } from '../../stores/settings';
import NumberField from '../controls/NumberField.vue';
import TextField from '../controls/TextField.vue';
import SettingRow from './SettingRow.vue';

const { project } = defineProps<{ project: ProjectState }>();
const { change } = useSettings();
const { cores } = useService().state!;

const takesPillow = computed(() => usesFaces(project));
/** A weight that was changed stays in view, since a default run warns of it. */
const showsWeights = computed(
  () =>
    project.choices.method === 'paper' ||
    JSON.stringify(project.choices.weights) !== JSON.stringify(DEFAULT_CHOICES.weights),
);
const WEIGHTS: Record<keyof Weights, [label: string, hint: string]> = {
  curveAperture: ['Curve aperture, λc', 'Straightens a curve’s control polygon, against its fit.'],
  surfaceAperture: ['Surface aperture, λs', 'Keeps a surface’s legs near parallel, against its fit.'],
  surfaceOrthogonality: ['Surface orthogonality, μs', 'Keeps a surface’s two directions square to each other.'],
  solidAperture: ['Solid aperture, λh', 'Keeps a patch’s legs near parallel, against its fit.'],
  solidOrthogonality: ['Solid orthogonality, μh', 'Keeps a patch’s three directions square to each other.'],
  fairness: ['Fairness, λf', 'Evens out the net, against smoothness across seams.'],
};

function setNet(text: string): string | Promise<string | void> {
  if (text.trim() === '') return change({ net: undefined });
  const counts = text
    .trim()
    .split(/[\s,x×*]+/i)
    .map(Number);
  if (counts.length !== 4 || counts.some(Number.isNaN)) return 'Type four counts, such as 12x12x12x6, or nothing.';
  return change({ net: counts as Net });
}

function setThreads(threads: number): string | Promise<string | void> {
  return Number.isInteger(threads) && threads >= 1 && threads <= cores
    ? change({}, threads)
    : `Type a whole number from 1 to ${cores}.`;
}

const restore = (): Promise<unknown> =>
  change({ ...DEFAULT_CHOICES, net: undefined, coreSize: undefined, maxPatches: undefined, candidate: undefined });
</script>

<template>
  <div class="stack">
    <template v-if="takesPillow">
      <SettingRow
        v-slot="{ label }"
        label="Net"
        hint="Control points along the core’s x, y and z, and radially. Asks for a pillow."
      >
        <TextField
          class="net"
          placeholder="Automatic"
          :label
          :text="project.choices.net?.join('x') ?? ''"
          :commit="setNet"
        />
      </SettingRow>
      <SettingRow
        v-slot="{ label }"
        label="Core size"
        hint="The core’s edge in the unit cube; the paper’s is 1/3. Asks for a pillow."
      >
        <NumberField
          placeholder="Automatic"
          :label
          :value="project.choices.coreSize"
          :commit="(coreSize) => change({ coreSize })"
          :clear="() => change({ coreSize: undefined })"
        />
      </SettingRow>
    </template>
    <template v-if="showsWeights">
      <p class="hint">These weights act only in the paper’s method.</p>
      <SettingRow v-for="([label, hint], name) in WEIGHTS" :key="name" :label :hint>
        <NumberField
          :label
          :value="project.choices.weights[name]"
          :commit="(weight) => change({ weights: { [name]: weight } })"
        />
      </SettingRow>
    </template>
    <SettingRow v-slot="{ label }" label="Threads" hint="Changes the time, and never the result.">
      <NumberField :label :value="project.threads" :commit="setThreads" />
    </SettingRow>
    <button class="button" @click="restore">Restore all defaults</button>
  </div>
</template>

<style scoped>
.stack {
  gap: 0.8rem;
}
.stack :deep(.net) {
  width: 9.5rem;
  text-align: right;
}
</style>
