<script setup lang="ts">
import { X } from 'lucide';
import { computed } from 'vue';
import { toModel } from '../../../app/mesh/frame';
import { pointAt } from '../../../app/vector';
import { useProbe } from '../../stores/probe';
import { useService } from '../../stores/service';
import { formatJacobian, formatNumber, formatSize, formatVector } from '../../text/numbers';
import IconButton from '../controls/IconButton.vue';

const [probe, service] = [useProbe(), useService()];

const rows = computed(() => {
  if (!probe.current || !service.opened) return [];
  const { scene, reading, distance, onMesh } = probe.current;
  const { frame } = scene.subject;
  return [
    ['Scaled Jacobian', formatJacobian(reading.scaledJacobian)],
    ['det J', formatNumber(reading.determinant, 4)],
    ...(distance === undefined
      ? []
      : [[onMesh ? 'From the mesh' : 'To the mesh', formatSize(distance, service.opened)]]),
    ...(reading.boundaries.length > 0 ? [['Boundary', reading.boundaries.join(', ')]] : []),
    ['Patch', String(reading.patch)],
    ['u, v, w', formatVector(reading.parameters)],
    ['x, y, z', formatVector(pointAt(toModel(frame, onMesh ?? reading.position), 0), frame.size)],
  ];
});
</script>

<template>
  <section v-if="probe.current" class="floating" aria-label="Point" aria-live="polite">
    <div class="row">
      <h2 class="grow">{{ probe.current.title }}</h2>
      <IconButton :icon="X" label="Forget the point" @click="probe.clear" />
    </div>
    <dl>
      <div v-for="[label, value] in rows" :key="label" class="facts">
        <dt>{{ label }}</dt>
        <dd>{{ value }}</dd>
      </div>
    </dl>
  </section>
</template>

<style scoped>
section {
  min-width: 16rem;
  max-width: 24rem;
  padding: 0.25rem 0.75rem 0.6rem;
  font-size: 0.92rem;
}
.row {
  margin-right: -0.5rem;
}
</style>
