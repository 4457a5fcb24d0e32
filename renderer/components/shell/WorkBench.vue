<script setup lang="ts">
import { computed } from 'vue';
import { type ProjectState, type SolidState } from '../../../app/contract/state';
import { useNavigation, type Tab } from '../../stores/navigation';
import { usePanels } from '../../stores/panels';
import TabbedPanel from '../controls/TabbedPanel.vue';
import BoundariesPanel from '../panels/BoundariesPanel.vue';
import FiguresPanel from '../panels/FiguresPanel.vue';
import LayoutPanel from '../panels/LayoutPanel.vue';
import ModelPanel from '../panels/ModelPanel.vue';
import PatchesPanel from '../panels/PatchesPanel.vue';
import RunsPanel from '../panels/RunsPanel.vue';
import SettingsPanel from '../panels/SettingsPanel.vue';
import ViewPanel from '../panels/ViewPanel.vue';
import ViewerArea from '../viewport/ViewerArea.vue';
import VerdictBar from './VerdictBar.vue';

const { opened } = defineProps<{ opened: ProjectState | SolidState }>();
const [navigation, panels] = [useNavigation(), usePanels()];

const tabs = computed((): { id: Tab; label: string; disabled?: boolean }[] => {
  const disabled = opened.kind === 'project' && !opened.model.fittable;
  return [
    { id: 'model', label: 'Model' },
    { id: 'boundaries', label: 'Boundaries', disabled },
    { id: 'layout', label: 'Layout', disabled },
    { id: 'settings', label: 'Settings', disabled },
    { id: 'runs', label: 'Runs', disabled },
  ];
});
const INSPECTORS = [
  { id: 'view' as const, label: 'View' },
  { id: 'patches' as const, label: 'Patches' },
  { id: 'figures' as const, label: 'Figures' },
];
</script>

<template>
  <div class="bench">
    <TabbedPanel
      v-if="panels.isOpen.left && opened.kind === 'project'"
      class="left"
      label="Project"
      :tabs
      :current="navigation.tab"
      @choose="navigation.openTab"
    >
      <template #model><ModelPanel :project="opened" /></template>
      <template #boundaries><BoundariesPanel :project="opened" /></template>
      <template #layout><LayoutPanel :project="opened" /></template>
      <template #settings><SettingsPanel :project="opened" /></template>
      <template #runs><RunsPanel /></template>
    </TabbedPanel>
    <aside v-else-if="panels.isOpen.left" class="left checked" aria-label="Figures" tabindex="0">
      <FiguresPanel :opened />
    </aside>
    <main>
      <VerdictBar :opened />
      <ViewerArea />
    </main>
    <TabbedPanel
      v-if="panels.isOpen.right"
      class="right"
      label="Inspector"
      :tabs="opened.kind === 'project' ? INSPECTORS : INSPECTORS.slice(0, 2)"
      :current="navigation.inspector"
      @choose="navigation.inspector = $event"
    >
      <template #view><ViewPanel /></template>
      <template #patches><PatchesPanel /></template>
      <template #figures><FiguresPanel :opened /></template>
    </TabbedPanel>
  </div>
</template>

<style scoped>
.bench {
  display: flex;
  flex: 1;
  min-height: 0;
}
.left {
  flex: none;
  width: 25rem;
  border-right: 1px solid var(--line);
}
.right {
  flex: none;
  width: 21.5rem;
  border-left: 1px solid var(--line);
}
.checked {
  overflow: auto;
  background: var(--panel);
}
main {
  display: grid;
  flex: 1;
  min-width: 0;
  grid-template: minmax(3.4rem, auto) minmax(0, 1fr) / minmax(0, 1fr);
}
</style>
