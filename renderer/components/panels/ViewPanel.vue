<script setup lang="ts">
import { computed } from 'vue';
import { useDisplay } from '../../stores/display';
import { useScenes } from '../../stores/scenes';
import { useService } from '../../stores/service';
import PanelSection from '../controls/PanelSection.vue';
import RangeSlider from '../controls/RangeSlider.vue';
import ToggleSwitch from '../controls/ToggleSwitch.vue';
import ColourSection from './ColourSection.vue';
import CutSection from './CutSection.vue';

const [scenes, display, service] = [useScenes(), useDisplay(), useService()];
const kind = computed(() => scenes.main?.subject.kind);
</script>

<template>
  <template v-if="scenes.solid">
    <PanelSection v-if="scenes.solid.subject.stage === 'curves'">
      <ToggleSwitch v-model="display.curvesOnly" label="Only the curves" />
    </PanelSection>
    <ColourSection :scene="scenes.solid" />
    <CutSection :scene="scenes.solid" />
    <PanelSection>
      <ToggleSwitch v-model="display.knotLines" label="Knot lines" />
      <ToggleSwitch v-model="display.controlNet" label="Control net" />
      <ToggleSwitch v-model="display.irregularEdges" label="Irregular edges" />
      <ToggleSwitch v-if="service.project" v-model="display.creases.solid" label="The input’s creases" />
      <ToggleSwitch v-if="service.project" v-model="display.inputMesh" label="Input mesh" />
    </PanelSection>
  </template>
  <PanelSection v-else-if="kind">
    <div v-if="kind === 'cube'" class="row">
      Model <RangeSlider v-model="display.towardsCube" label="From the model to the cube" /> Cube
    </div>
    <p v-if="kind === 'polycube'" class="hint">Each colour marks the sides that face one way.</p>
    <ToggleSwitch v-if="kind !== 'subVolumes'" v-model="display.meshEdges" label="Mesh edges" />
    <ToggleSwitch v-if="kind === 'mesh' || kind === 'regions'" v-model="display.creases.input" label="Creases" />
    <p class="hint">Drag to turn the model, drag with the right button to pan, and scroll to zoom.</p>
  </PanelSection>
</template>
