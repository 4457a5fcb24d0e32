<script setup lang="ts">
import { computed } from 'vue';
import { isBallModel, type Choices, type ProjectState } from '../../../app/contract/state';
import { describeFeatures } from '../../../app/mesh/problems';
import { namedFaces } from '../../../app/project/carryNames';
import { useSettings } from '../../stores/settings';
import NumberField from '../controls/NumberField.vue';
import SegmentedControl from '../controls/SegmentedControl.vue';
import SettingRow from './SettingRow.vue';

type Layout = Choices['layout'];

const { project } = defineProps<{ project: ProjectState }>();
const { change } = useSettings();

const LAYOUTS: Record<Layout, { label: string; hint: string; needsBall?: true }> = {
  auto: { label: 'Auto', hint: 'A pillow for a ball, if it reaches the tolerance. Otherwise multiblock.' },
  pillow: { label: 'Pillow', hint: 'A core, and a shell under each of six faces.', needsBall: true },
  multiblock: { label: 'Multiblock', hint: 'Boxes that follow the shape, in a shell. It takes any closed solid.' },
  block: { label: 'Block', hint: 'One patch, which folds at its edges on a rounded shape.', needsBall: true },
};

const options = computed(() =>
  Object.entries(LAYOUTS).map(([value, { label, needsBall }]) => ({
    value: value as Layout,
    label,
    disabled: needsBall && !isBallModel(project),
  })),
);
const hint = computed(() => {
  const { choices, faces, model } = project;
  if (!isBallModel(project)) return `The model has ${describeFeatures(model)}, so it gets a multiblock layout.`;
  if (choices.layout !== 'auto') return LAYOUTS[choices.layout].hint;
  if (!faces.isUsed) return 'A multiblock layout, which follows sharp edges and named boundaries.';
  return faces.edited || namedFaces(faces.names).length > 0
    ? 'A pillow, which keeps your corners and names.'
    : LAYOUTS.auto.hint;
});

/** Drops the settings that the layout cannot take, since their fields leave the panel. */
const choose = (layout: Layout): Promise<unknown> =>
  change({
    layout,
    candidate: undefined,
    ...(layout === 'multiblock' && { method: 'refined', net: undefined, coreSize: undefined }),
    ...(LAYOUTS[layout].needsBall && { maxPatches: undefined }),
  });
</script>

<template>
  <SettingRow v-slot="{ label }" label="Layout" :hint>
    <SegmentedControl :label :options :value="project.choices.layout" @choose="choose" />
  </SettingRow>
  <SettingRow
    v-if="!LAYOUTS[project.choices.layout].needsBall"
    v-slot="{ label }"
    label="Most patches"
    hint="A cap on a multiblock layout. Few patches may cost accuracy."
  >
    <NumberField
      placeholder="Automatic"
      :label
      :value="project.choices.maxPatches"
      :commit="(maxPatches) => change({ maxPatches })"
      :clear="() => change({ maxPatches: undefined })"
    />
  </SettingRow>
  <SettingRow
    v-if="!LAYOUTS[project.choices.layout].needsBall"
    v-slot="{ label }"
    label="Crease angle, in degrees"
    hint="Patch edges follow the edges where the surface turns by more. 180 follows none."
  >
    <NumberField :label :value="project.choices.creaseAngle" :commit="(creaseAngle) => change({ creaseAngle })" />
  </SettingRow>
</template>
