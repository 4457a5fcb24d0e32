<script setup lang="ts">
import { computed } from 'vue';
import { isMeasure } from '../../geometry/quantities';
import { useDisplay } from '../../stores/display';
import { useNavigation } from '../../stores/navigation';
import { useScenes } from '../../stores/scenes';
import { useService } from '../../stores/service';
import { unitOf } from '../../text/numbers';
import { listLegend, scaleLegend } from '../../viewer/legend';
import AxisWidget from './AxisWidget.vue';
import ColourLegend from './ColourLegend.vue';
import ProbeCard from './ProbeCard.vue';
import ViewerPane from './ViewerPane.vue';
import ViewerTools from './ViewerTools.vue';

const [scenes, navigation, display, service] = [useScenes(), useNavigation(), useDisplay(), useService()];

const isSplit = computed(() => navigation.compared !== undefined && navigation.shown === 'runs');
const legend = computed(() => {
  const { solid, scale } = scenes;
  const isColoured = solid?.fields.value && !(solid.subject.stage === 'curves' && display.curvesOnly);
  if (!isColoured || !service.opened) return undefined;
  if (isMeasure(display.quantity)) return scaleLegend(display.quantity, scale, unitOf(service.opened));
  if (display.quantity === 'patch')
    return listLegend(
      solid.patchNames.map((label, at) => ({ label, colour: solid.patchColours[at] })),
      'patch',
      'patches',
    );
  const colours = solid.boundaryColours.value;
  return listLegend(
    solid.sampled.solid.boundaries.map(({ name }, at) => ({ label: name, colour: colours[at] })),
    'boundary',
    'boundaries',
  );
});
</script>

<template>
  <div class="area" :aria-busy="scenes.isLoading">
    <ViewerPane :scene="scenes.main" :legend is-first />
    <ViewerPane v-if="isSplit" :scene="scenes.other" />
    <ViewerTools class="tools" />
    <ColourLegend v-if="legend" class="legend" :legend />
    <AxisWidget class="axes" />
    <ProbeCard class="probe" />
  </div>
</template>

<style scoped>
.area {
  position: relative;
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 1px;
  overflow: hidden;
  background: var(--line);
}
.tools,
.legend,
.axes,
.probe {
  position: absolute;
}
.tools {
  top: 0.7rem;
  right: 0.7rem;
}
.legend {
  bottom: 0.9rem;
  left: 1rem;
}
.axes {
  right: 0.5rem;
  bottom: 0.5rem;
}
.probe {
  top: 3rem;
  left: 0.8rem;
}
</style>
