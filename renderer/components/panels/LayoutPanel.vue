<script setup lang="ts">
import { usesFaces, type ProjectState } from '../../../app/contract/state';
import { counted } from '../../../app/words';
import { useCandidates } from '../../stores/candidates';
import { useNavigation } from '../../stores/navigation';
import { useSettings } from '../../stores/settings';
import PanelSection from '../controls/PanelSection.vue';
import CandidateCard from './CandidateCard.vue';
import FacesPanel from './FacesPanel.vue';
import LayoutSettings from './LayoutSettings.vue';

defineProps<{ project: ProjectState }>();
const [candidates, navigation] = [useCandidates(), useNavigation()];
const { change } = useSettings();

function choose(layout?: number): void {
  navigation.shownLayout = layout ?? null;
  void change({ candidate: layout === undefined ? undefined : layout + 1 });
}
</script>

<template>
  <PanelSection><LayoutSettings :project /></PanelSection>
  <PanelSection v-if="candidates.source" title="Multiblock layouts">
    <template #actions>
      <button v-if="project.choices.candidate" class="button small" @click="choose()">Let the fit choose</button>
    </template>
    <p class="hint">
      From {{ candidates.source.name }}, with the sampled figures of a coarse trial fit. Pick one for the next run.
    </p>
    <div class="cards">
      <CandidateCard
        v-for="({ patches, points, trial }, at) in candidates.source.layouts"
        :key="at"
        :project
        :trial
        :title="`Layout ${at + 1}${at === candidates.source.polycube ? ', in use' : ''}`"
        :picture="candidates.layoutPictures[at]"
        :facts="[counted(patches, 'patch', 'patches'), counted(points, 'point')]"
        :aria-pressed="at + 1 === project.choices.candidate"
        @click="choose(at)"
      />
    </div>
  </PanelSection>
  <PanelSection v-else-if="!usesFaces(project)" title="Multiblock layouts">
    <p class="hint">
      A fit makes several layouts and refines the best. They then appear here, and you can pick another.
    </p>
  </PanelSection>
  <FacesPanel v-if="usesFaces(project)" :project />
</template>
