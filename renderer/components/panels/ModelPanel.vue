<script setup lang="ts">
import { computed } from 'vue';
import type { ProjectState } from '../../../app/contract/state';
import { toUnit } from '../../../app/mesh/frame';
import { describeFeatures } from '../../../app/mesh/problems';
import { pointAt, subtract, type Vector } from '../../../app/vector';
import { formatCount } from '../../../app/words';
import { useCamera } from '../../stores/camera';
import { useService } from '../../stores/service';
import { formatDistance, formatNumber, formatSize, unitOf } from '../../text/numbers';
import NoteBox from '../controls/NoteBox.vue';
import PanelSection from '../controls/PanelSection.vue';
import MethodPicker from './MethodPicker.vue';
import PresetPicker from './PresetPicker.vue';
import WrapButton from './WrapButton.vue';

const { project } = defineProps<{ project: ProjectState }>();
const [service, camera] = [useService(), useCamera()];

const MOST_PARTS = 30;
const model = computed(() => project.model);
const box = computed(() =>
  subtract(model.value.bounds.high, model.value.bounds.low)
    .map((edge) => formatNumber(edge))
    .join(' × '),
);

function goTo(position: Vector): void {
  camera.move({ ...camera.current, target: pointAt(toUnit(project.frame, position), 0), halfHeight: 0.15 });
}
</script>

<template>
  <PanelSection v-if="!model.fittable" title="Why it cannot be fitted">
    <NoteBox v-for="({ cause, remedy, positions }, at) in model.problems" :key="at" tone="danger">
      <p>
        <strong>Problem {{ at + 1 }}.</strong> {{ cause }}
      </p>
      <p>{{ remedy.replace(/\(--(part|wrap)[^)]*\)/, 'below') }}</p>
      <div v-if="positions.length > 0"><button class="button small" @click="goTo(positions[0])">Show me</button></div>
    </NoteBox>
    <WrapButton :problems="model.problems" />
  </PanelSection>
  <PanelSection v-if="model.parts > 1" :title="`${formatCount(model.parts)} parts, the largest first`">
    <button
      v-for="{ part, name, volume } in model.partList.slice(0, MOST_PARTS)"
      :key="part"
      class="choice row"
      :aria-pressed="part === project.part"
      @click="part !== project.part && service.send('choosePart', { part })"
    >
      <span class="grow clipped">{{ name ?? `Part ${part}` }}</span>
      <span class="hint figure">{{ formatSize(volume, project, 3) }}</span>
    </button>
  </PanelSection>
  <PanelSection :title="model.isCad ? 'CAD part' : model.kind === 'volume' ? 'Tetrahedral mesh' : 'Surface'">
    <dl class="facts">
      <dt>Source</dt>
      <dd>{{ project.modelName }}</dd>
      <dt>Vertices</dt>
      <dd>{{ formatCount(model.vertices) }}</dd>
      <template v-if="model.kind === 'volume'"
        ><dt>Tetrahedra</dt>
        <dd>{{ formatCount(model.tetrahedra) }}</dd></template
      >
      <dt>Boundary triangles</dt>
      <dd>{{ formatCount(model.triangles) }}</dd>
      <dt>Box</dt>
      <dd>{{ box }} {{ unitOf(project) }}</dd>
      <dt>Diagonal</dt>
      <dd>{{ formatDistance(1, project) }}</dd>
      <dt>Volume</dt>
      <dd>{{ formatSize(model.volume, project, 3) }}</dd>
      <template v-if="model.fittable"
        ><dt>Topology</dt>
        <dd>{{ describeFeatures(model) || 'a ball' }}</dd></template
      >
    </dl>
    <NoteBox v-for="repair in model.repairs" :key="repair" tone="warning">{{ repair }}</NoteBox>
  </PanelSection>
  <PanelSection v-if="model.fittable" title="Quality of the fit"><PresetPicker :project /></PanelSection>
  <MethodPicker v-if="model.fittable" :project />
</template>
