import { defineStore } from 'pinia';
import { toRefs, watch } from 'vue';
import type { ProjectState } from '../../app/contract/state';
import { subtract, type Vector } from '../../app/vector';
import type { Display } from '../scenes/scene';
import { remembered } from './remembered';
import { useService } from './service';

/** What belongs to one model. The rest outlives it, and all of it outlives a run. */
const freshView = (
  normal: Vector = [0, -1, 0],
): Pick<Display, 'cut' | 'threshold' | 'ranges' | 'hidden' | 'explode'> => ({
  cut: { on: false, byCells: false, normal, offset: 0 },
  threshold: { on: false, limits: {} },
  ranges: {},
  hidden: [],
  explode: 0,
});

/** The first cut faces the first view, and runs along the model's longest axis. */
function firstCutOf({ model: { bounds } }: ProjectState): Vector {
  const [x, y, z] = subtract(bounds.high, bounds.low);
  return y > Math.max(x, z) ? [1, 0, 0] : [0, -1, 0];
}

/** How the model is drawn. */
export const useDisplay = defineStore('display', () => {
  const service = useService();
  const display = remembered<Display & { documentKey: string }>('display', {
    documentKey: '',
    ...freshView(),
    quantity: 'scaledJacobian',
    knotLines: true,
    controlNet: false,
    irregularEdges: false,
    creases: { input: true, solid: false },
    inputMesh: false,
    meshEdges: false,
    curvesOnly: true,
    towardsCube: 1,
    spread: 0.45,
  });

  watch(
    () => service.opened,
    (opened) => {
      if (!opened || opened.key === display.documentKey) return;
      Object.assign(display, freshView(opened.kind === 'project' ? firstCutOf(opened) : undefined), {
        documentKey: opened.key,
      });
      if (opened.kind === 'solid' && display.quantity === 'distance') display.quantity = 'scaledJacobian';
    },
    { flush: 'sync' },
  );

  return toRefs(display);
});
