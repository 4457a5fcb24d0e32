<script setup lang="ts">
import { computed } from 'vue';
import type { SubVolumesScene } from '../../scenes/meshScenes';
import { useDisplay } from '../../stores/display';
import { useProbe } from '../../stores/probe';
import { useScenes } from '../../stores/scenes';
import { patchRows } from '../../text/patches';
import { PATCH_COLOURS } from '../../viewer/colours';
import PanelSection from '../controls/PanelSection.vue';
import RangeSlider from '../controls/RangeSlider.vue';
import PatchTable from './PatchTable.vue';

const [scenes, display, probe] = [useScenes(), useDisplay(), useProbe()];

const subVolumes = computed(() =>
  scenes.main?.subject.kind === 'subVolumes' ? (scenes.main as SubVolumesScene) : undefined,
);
const rows = computed(() => {
  if (!scenes.solid) return [];
  const { patches, solid } = scenes.solid.sampled;
  return patchRows(
    patches.length,
    solid.boundaries,
    patches.map(({ least }) => least),
  );
});
</script>

<template>
  <div class="patches">
    <template v-if="scenes.solid">
      <PanelSection>
        <div class="row">Explode <RangeSlider v-model="display.explode" label="Explode" /></div>
      </PanelSection>
      <PatchTable
        :rows
        :colours="scenes.solid.patchColours"
        :selected="probe.current?.scene === scenes.solid ? probe.current.reading.patch : undefined"
        @select="probe.selectPatch(scenes.solid, $event)"
        @go-to="probe.bringIntoView(scenes.solid, probe.selectPatch(scenes.solid, $event))"
      />
    </template>
    <template v-else-if="subVolumes">
      <PanelSection>
        <div class="row">Spread <RangeSlider v-model="display.spread" label="Spread" /></div>
      </PanelSection>
      <PatchTable :rows="subVolumes.rows" :colours="PATCH_COLOURS" />
    </template>
    <PanelSection v-else><p class="muted">The patches are listed here while the viewer shows a solid.</p></PanelSection>
  </div>
</template>

<style scoped>
.patches {
  display: flex;
  flex-direction: column;
  height: 100%;
}
</style>
