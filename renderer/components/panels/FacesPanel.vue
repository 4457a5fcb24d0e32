<script setup lang="ts">
import { Redo2, RotateCcw, Undo2 } from 'lucide';
import { MAX_NAME_LENGTH } from '../../../app/contract/requests';
import type { FacesState } from '../../../app/contract/state';
import { useFaceEditing } from '../../stores/faceEditing';
import { useService } from '../../stores/service';
import { formatJacobian, formatNumber } from '../../text/numbers';
import { faceColour, toCss } from '../../viewer/colours';
import IconButton from '../controls/IconButton.vue';
import NoteBox from '../controls/NoteBox.vue';
import PanelSection from '../controls/PanelSection.vue';
import TextField from '../controls/TextField.vue';

defineProps<{ faces: FacesState }>();
const [editing, service] = [useFaceEditing(), useService()];

const SIDES = ['−x', '+x', '−y', '+y', '−z', '+z'];
const SOURCES = {
  labels: 'These faces are the mesh’s own labels.',
  automatic: 'These faces were found automatically.',
  corners: 'These faces follow the corners that you chose.',
};

const rename = (face: number, name: string): Promise<string | void> =>
  service.inTurn(() => service.request('nameFace', { face, name })).catch((error: Error) => error.message);
</script>

<template>
  <PanelSection title="Six faces">
    <template #actions>
      <IconButton :icon="Undo2" label="Undo" :disabled="!faces.canUndo" @click="editing.edit('undo', {})" />
      <IconButton :icon="Redo2" label="Redo" :disabled="!faces.canRedo" @click="editing.edit('redo', {})" />
      <IconButton
        :icon="RotateCcw"
        label="Reset the faces"
        :disabled="!faces.edited"
        @click="editing.edit('resetFaces', {})"
      />
    </template>
    <template v-if="faces.source">
      <p class="hint">
        {{ SOURCES[faces.source] }} Drag a corner to move it. The names go into the exported file, for boundary
        conditions.
      </p>
      <div v-for="(name, face) in faces.names" :key="face" class="row face">
        <span class="swatch" :style="{ background: toCss(faceColour(face)) }" />
        <span class="side muted">{{ SIDES[face] }}</span>
        <TextField
          class="grow"
          :maxlength="MAX_NAME_LENGTH"
          :label="`Name of face ${SIDES[face]}`"
          :text="name"
          :commit="(text) => rename(face, text)"
        />
      </div>
    </template>
    <NoteBox v-if="editing.refusal" tone="danger" role="alert">{{ editing.refusal }}</NoteBox>
    <NoteBox v-else-if="!faces.source || faces.finding" tone="busy"
      >Trying several ways to divide the boundary…</NoteBox
    >
  </PanelSection>
  <PanelSection v-if="faces.candidates.length > 1" title="Candidates">
    <p class="hint">Best first, with the sampled minimum scaled Jacobian and RMS distance of a coarse trial fit.</p>
    <div class="stack candidates">
      <button
        v-for="({ minScaledJacobian, rmsDistance }, candidate) in faces.candidates"
        :key="candidate"
        class="choice row"
        :aria-pressed="candidate === faces.chosenCandidate"
        @click="candidate !== faces.chosenCandidate && editing.edit('chooseCandidate', { candidate })"
      >
        <span class="grow">Placement {{ candidate + 1 }}</span>
        <span v-if="minScaledJacobian === null || rmsDistance === null" class="hint">its trial failed</span>
        <span v-else class="hint figure"
          >{{ formatJacobian(minScaledJacobian) }} · {{ formatNumber(rmsDistance * service.project!.frame.size) }}</span
        >
      </button>
    </div>
  </PanelSection>
</template>

<style scoped>
.face {
  flex-wrap: wrap;
  margin-bottom: -0.25rem;
}
.face:last-child,
.face:has(+ :not(.face)) {
  margin-bottom: 0;
}
.side {
  width: 1.4rem;
  font-family: var(--mono);
}
.candidates {
  gap: 0.3rem;
}
</style>
