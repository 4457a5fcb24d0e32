<script setup lang="ts">
import { RotateCcw } from 'lucide';
import { computed } from 'vue';
import { MAX_NAME_LENGTH } from '../../../app/contract/requests';
import type { ProjectState } from '../../../app/contract/state';
import { useCandidates } from '../../stores/candidates';
import { useFaceEditing } from '../../stores/faceEditing';
import { useNavigation } from '../../stores/navigation';
import { useService } from '../../stores/service';
import { twistedFaces } from '../../text/verdict';
import { faceColour, toCss } from '../../viewer/colours';
import IconButton from '../controls/IconButton.vue';
import NoteBox from '../controls/NoteBox.vue';
import PanelSection from '../controls/PanelSection.vue';
import TextField from '../controls/TextField.vue';
import CandidateCard from './CandidateCard.vue';
import UndoButtons from './UndoButtons.vue';

const { project } = defineProps<{ project: ProjectState }>();
const [editing, service, candidates, navigation] = [useFaceEditing(), useService(), useCandidates(), useNavigation()];
const faces = computed(() => project.faces);
const twist = computed(() => twistedFaces(project));

const SIDES = ['−x', '+x', '−y', '+y', '−z', '+z'];
const SOURCES = {
  labels: 'These faces are the mesh’s own labels.',
  automatic: 'These faces were found automatically.',
  corners: 'These faces follow the corners that you chose.',
};

const rename = (face: number, name: string): Promise<string | void> =>
  service.inTurn(() => service.request('nameFace', { face, name })).catch((error: Error) => error.message);

function choose(candidate: number): void {
  navigation.shownLayout = null;
  if (candidate !== faces.value.chosenCandidate) void editing.edit('chooseCandidate', { candidate });
}
</script>

<template>
  <PanelSection title="Six faces">
    <template #actions>
      <UndoButtons :faces />
      <IconButton
        :icon="RotateCcw"
        label="Reset the corners"
        :disabled="!faces.edited || faces.finding"
        @click="editing.edit('resetFaces', {})"
      />
    </template>
    <NoteBox v-if="twist" tone="warning" role="alert"
      ><p><strong>The corners twist the faces.</strong> {{ twist }}</p></NoteBox
    >
    <template v-if="faces.source">
      <p class="hint">
        {{ SOURCES[faces.source] }} Drag a corner to move it. The names go into the exported file, and keep their places
        on the model.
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
  <PanelSection v-if="faces.candidates.length > 1" title="Placements of the corners">
    <p class="hint">Best first, with the sampled figures of a coarse trial fit.</p>
    <div class="cards">
      <CandidateCard
        v-for="(trial, at) in faces.candidates"
        :key="at"
        :project
        :trial
        :title="`Placement ${at + 1}`"
        :picture="candidates.placementPictures[at]"
        :aria-pressed="at === faces.chosenCandidate"
        @click="choose(at)"
      />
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
</style>
