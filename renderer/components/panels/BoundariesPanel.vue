<script setup lang="ts">
import { Plus, RotateCcw } from 'lucide';
import { computed } from 'vue';
import type { Choices, ProjectState } from '../../../app/contract/state';
import { LEFT_OVER } from '../../../app/stages/regions';
import { useBoundaries } from '../../stores/boundaries';
import { useNavigation } from '../../stores/navigation';
import { useScenes } from '../../stores/scenes';
import { useService } from '../../stores/service';
import { useSettings } from '../../stores/settings';
import { formatSize } from '../../text/numbers';
import { outdatedBoundaries } from '../../text/verdict';
import { boundaryColour } from '../../viewer/colours';
import AppIcon from '../controls/AppIcon.vue';
import IconButton from '../controls/IconButton.vue';
import NoteBox from '../controls/NoteBox.vue';
import PanelSection from '../controls/PanelSection.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import BoundaryList from './BoundaryList.vue';
import MarkingTools from './MarkingTools.vue';
import SettingRow from './SettingRow.vue';
import UndoButtons from './UndoButtons.vue';

const { project } = defineProps<{ project: ProjectState }>();
const [boundaries, navigation, scenes, service] = [useBoundaries(), useNavigation(), useScenes(), useService()];
const { change } = useSettings();

const KEPT: { value: Choices['regions']; label: string }[] = [
  { value: 'named', label: 'Named' },
  { value: 'all', label: 'All' },
  { value: 'none', label: 'None' },
];
/** CAD faces have no names, so to keep the named ones is to keep none. */
const kept = computed(() => {
  const { model, choices } = project;
  if (!model.isCad) return { options: KEPT, value: choices.regions };
  return { options: KEPT.slice(1), value: choices.regions === 'all' ? choices.regions : ('none' as const) };
});
const places = computed(() => [
  { value: 'boundaries' as const, label: 'On the input' },
  { value: 'runs' as const, label: 'On the solid', disabled: !navigation.run?.solidRevision },
]);
const names = computed(() => project.regions.list.map(({ name }) => name));
const regionRows = computed(() =>
  project.regions.list.map((region, at) => ({ ...region, colour: boundaryColour(region.name, at, names.value) })),
);
const solidRows = computed(() => {
  const { run } = navigation;
  const sampled = scenes.solid?.subject.run === run?.id ? scenes.solid?.sampled : undefined;
  return (run?.boundaryNames ?? []).map((name, at) => {
    // A run that is going on, or is from an older release, has no areas in a report.
    const sampledArea = sampled?.solid.boundaries
      .at(at)
      ?.sides.reduce((sum, { patch, side }) => sum + sampled.patches[patch].sideAreas[side], 0);
    const { area = sampledArea, inputArea } = run!.report?.boundaryAreas.find((own) => own.name === name) ?? {};
    return { name, colour: boundaryColour(name, at, names.value), area, inputArea: inputArea ?? undefined };
  });
});
const asksForPillow = computed(() => {
  const { choices, faces } = project;
  const isKept = names.value.every((name) => faces.names.includes(name));
  return (
    faces.isUsed &&
    !isKept &&
    (choices.layout !== 'auto' || choices.method === 'paper' || !!choices.net || !!choices.coreSize)
  );
});
const outdated = computed(() => navigation.run && outdatedBoundaries(project, navigation.run));

function show(place: 'boundaries' | 'runs'): void {
  navigation.shown = place;
  navigation.stage = null;
}
</script>

<template>
  <PanelSection>
    <SegmentedControl
      label="Where to show the boundaries"
      :options="places"
      :value="boundaries.isOnSolid ? 'runs' : 'boundaries'"
      @choose="show"
    />
  </PanelSection>
  <PanelSection v-if="boundaries.isOnSolid" :title="`Boundaries of ${navigation.run?.name ?? 'the solid'}`">
    <template #actions><UndoButtons :faces="project.faces" /></template>
    <NoteBox v-if="outdated" tone="warning">{{ outdated }}</NoteBox>
    <BoundaryList :rows="solidRows" />
    <p class="hint">Areas are sampled. A new name goes into this run’s exports, with no new fit.</p>
  </PanelSection>
  <template v-else>
    <PanelSection title="Named boundaries">
      <template #actions>
        <UndoButtons :faces="project.faces" />
        <IconButton
          :icon="RotateCcw"
          label="Go back to the file’s boundaries"
          :disabled="!project.regions.edited"
          @click="service.send('resetRegions', {})"
        />
      </template>
      <template v-if="regionRows.length > 0">
        <BoundaryList :rows="regionRows" can-delete />
        <p v-if="project.regions.leftOverArea > 0" class="hint figure">
          The other {{ formatSize(project.regions.leftOverArea, project, 2) }} become the boundary “{{ LEFT_OVER }}”.
        </p>
      </template>
      <p v-else class="hint">
        Mark where a solver will hold or load the part. Without any, the solid’s boundaries are named by the way that
        they face.
      </p>
      <NoteBox v-if="asksForPillow" tone="warning">
        The settings ask for a pillow, whose boundaries are its six faces. To keep these, choose Pillowfit’s method and
        the Auto layout.
      </NoteBox>
      <button class="button" @click="boundaries.add"><AppIcon :icon="Plus" />New boundary</button>
    </PanelSection>
    <MarkingTools :project />
    <PanelSection v-if="project.regions.hasLabels && !project.regions.edited">
      <SettingRow
        v-slot="{ label }"
        :label="project.model.isCad ? 'CAD faces to keep' : 'Labels to keep'"
        hint="Each one that is kept becomes a boundary."
      >
        <SegmentedControl :label :options="kept.options" :value="kept.value" @choose="change({ regions: $event })" />
      </SettingRow>
    </PanelSection>
  </template>
</template>
