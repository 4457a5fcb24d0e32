import { defineStore } from 'pinia';
import { computed, toRefs, watch } from 'vue';
import type { RunState } from '../../app/contract/state';
import type { Stage } from '../../app/stages/events';
import type { PolycubeView } from '../text/stages';
import { remembered } from './remembered';
import { useService } from './service';

export type Tab = 'model' | 'boundaries' | 'layout' | 'settings' | 'runs';

interface Place {
  /** The document that this place is in. */
  documentKey: string;
  tab: Tab;
  /** What the viewer shows. The settings have no picture, and leave it as it was. */
  shown: Exclude<Tab, 'settings'>;
  runId: string | null;
  /** Null follows the run: its newest solid, and then its result. */
  stage: Stage | null;
  /** What the segment stage of a multiblock run shows. */
  polycubeView: PolycubeView;
  /** The candidate that the Layout tab shows; null for the one in use. */
  shownLayout: number | null;
  comparedId: string | null;
  inspector: 'view' | 'patches' | 'figures';
}

const home = (documentKey: string, tab: Place['shown']): Place => ({
  documentKey,
  tab,
  shown: tab,
  runId: null,
  stage: null,
  polycubeView: 'straightened',
  shownLayout: null,
  comparedId: null,
  inspector: 'view',
});

/** Where the user is in the open document. */
export const useNavigation = defineStore('navigation', () => {
  const service = useService();
  const place = remembered('place', home('', 'model'));

  const runs = computed(() => service.project?.runs ?? []);
  const run = computed(() => runs.value.find(({ id }) => id === place.runId) ?? runs.value.at(-1));
  const compared = computed(() => runs.value.find((other) => other.id === place.comparedId && other !== run.value));

  watch(
    () => service.opened?.key,
    (key) => {
      if (key && key !== place.documentKey) Object.assign(place, home(key, runs.value.length > 0 ? 'runs' : 'model'));
    },
    { flush: 'sync' },
  );

  function openTab(tab: Tab): void {
    place.tab = tab;
    if (tab !== 'settings') place.shown = tab;
  }

  function selectRun(id: string): void {
    if (id === place.comparedId) place.comparedId = run.value?.id ?? null;
    Object.assign(place, { runId: id, stage: null });
    openTab('runs');
  }

  /** Puts another run beside the selected one, or with none takes it away. */
  function compareWith(other?: RunState): void {
    Object.assign(place, { runId: run.value?.id ?? null, comparedId: other?.id ?? null });
    if (other) place.inspector = 'figures';
    openTab('runs');
  }

  return { ...toRefs(place), runs, run, compared, openTab, selectRun, compareWith };
});
