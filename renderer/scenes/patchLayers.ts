import { computed, type Ref } from 'vue';
import { concatenate } from '../../app/arrays';
import { patchEvaluator } from '../../app/spline/evaluate';
import { coversOf } from '../geometry/covers';
import { filterCells, type Field, type Range } from '../geometry/field';
import { PATCH_EDGES } from '../geometry/patchGraph';
import { isMeasure } from '../geometry/quantities';
import { ALL_SIDES, measureOf, type SampledSolid } from '../geometry/sampledSolid';
import type { SampleGrid } from '../geometry/sampleGrid';
import { controlNet, patchEdges } from '../geometry/segments';
import { shrinkGrid } from '../geometry/shrink';
import { INSIDE, skinOf } from '../geometry/skin';
import { sliceOf } from '../geometry/slice';
import { flipped, joinMeshes, NO_MESH, NO_VALUE, type Plane, type TriangleMesh } from '../geometry/triangleMesh';
import { IRREGULAR_COLOUR, SCENE_COLOURS } from '../viewer/colours';
import { LINE_LIFT, type Layer } from '../viewer/picture';
import type { Display, SceneContext } from './scene';

type Live<T> = Readonly<Ref<T>>;

/** What all the patches of a solid have in common. */
export interface PatchChoices {
  plane: Live<Plane | undefined>;
  cutAway: Live<Plane | undefined>;
  threshold: Live<Range | undefined>;
  curvesOnly: Live<boolean>;
  hidden: Live<ReadonlySet<number>>;
  fieldOf: (patch: number) => Field;
  /** The packed colours of a patch's sides and of its inside; undefined while a measure gives the colours. */
  coloursOf: (patch: number) => number[] | undefined;
  viewOf: (patch: number) => PatchView;
}

/** A patch's geometry under the present choices. */
export interface PatchView {
  /** With its nodes where they are drawn. */
  grid: Live<SampleGrid>;
  /** 1 per cell that passes the filters; true for all of them, and false for none. */
  shown: Live<Uint8Array | boolean>;
  skin: Live<TriangleMesh>;
  slice: Live<TriangleMesh>;
}

const KNOT_LINE_STRENGTH = 0.32;

/** Each part is rebuilt only when its own inputs change, so a move of the cut costs little for the patches far from it. */
export function patchView(sampled: SampledSolid, patch: number, choices: PatchChoices, display: Display): PatchView {
  const { plane, cutAway, threshold, hidden, fieldOf, coloursOf, viewOf } = choices;
  const { sampleGrid } = sampled.patches[patch];
  const evaluate = patchEvaluator(sampled.solid, patch);

  const grid = computed(() => shrinkGrid(sampleGrid, display.explode));
  const shown = computed<Uint8Array | boolean>((before) => {
    if (hidden.value.has(patch)) return false;
    if (!threshold.value && !cutAway.value) return true;
    const now = filterCells(sampleGrid, fieldOf(patch), { threshold: threshold.value, cutAway: cutAway.value });
    if (!now.includes(0) || !now.includes(1)) return now[0] === 1;
    return typeof before === 'object' && now.every((isShown, cell) => isShown === before[cell]) ? before : now;
  });
  const cells = (): Uint8Array | undefined => (typeof shown.value === 'object' ? shown.value : undefined);
  const skin = computed(() => {
    if (!shown.value) return NO_MESH;
    const covers = display.explode > 0 ? [] : coversOf(sampled, patch, (other) => viewOf(other).shown.value);
    return skinOf(grid.value, coloursOf(patch) ?? fieldOf(patch).values, covers, cells());
  });
  const valueAt = computed((): ((u: number, v: number, w: number) => number) => {
    const { quantity } = display;
    if (quantity === 'scaledJacobian' || quantity === 'determinant') return measureOf(evaluate, quantity, sampled.size);
    const value = coloursOf(patch)?.[INSIDE] ?? NO_VALUE;
    return () => value;
  });
  const slice = computed(() =>
    plane.value && shown.value ? sliceOf(grid.value, plane.value, valueAt.value, cells()) : NO_MESH,
  );
  return { grid, shown, skin, slice };
}

/** The layers of several patches. They are joined, since each layer costs a call of the graphics card. */
export function patchLayers(
  sampled: SampledSolid,
  patches: number[],
  { plane, cutAway, threshold, curvesOnly, hidden, viewOf }: PatchChoices,
  { display, theme, scale }: SceneContext,
): Live<Layer[]> {
  const ends = patches.map((patch) => sampled.patches[patch].sampleGrid.cells);
  const joined = (partOf: (patch: number) => TriangleMesh): Live<TriangleMesh> =>
    computed(() => joinMeshes(patches.map(partOf), ends));
  const skins = joined((patch) => viewOf(patch).skin.value);
  const slices = joined((patch) => viewOf(patch).slice.value);
  const outline = joined((patch) => {
    const { sampleGrid } = sampled.patches[patch];
    return skinOf(
      sampleGrid,
      sampleGrid.scaledJacobian,
      coversOf(sampled, patch, () => true),
    );
  });

  const drawn = computed(() => patches.filter((patch) => !hidden.value.has(patch)));
  const edges = (which: (patch: number) => readonly number[]): Live<Float32Array> =>
    computed(() =>
      concatenate(
        Float32Array,
        drawn.value.map((patch) => patchEdges(viewOf(patch).grid.value, which(patch))),
      ),
    );
  const curves = edges(() => PATCH_EDGES);
  const irregular = edges((patch) => sampled.patches[patch].irregularEdges);
  const net = computed(() => {
    const isOpen = display.explode > 0 || hidden.value.size > 0;
    const nets = drawn.value.map((patch) =>
      controlNet(sampled.solid, patch, isOpen ? ALL_SIDES : sampled.patches[patch].freeSides, display.explode),
    );
    return (['legs', 'dots'] as const).map((part) =>
      concatenate(
        Float32Array,
        nets.map((own) => own[part]),
      ),
    );
  });

  return computed((): Layer[] => {
    const colours = SCENE_COLOURS[theme.value];
    const key = (what: string): string => `${what} ${patches[0]}`;
    const cut = plane.value ?? cutAway.value;
    const ghost = (clip?: Plane): Layer => ({
      key: key('ghost'),
      triangleMesh: outline.value,
      paint: colours.ghost,
      ghost: true,
      clip,
      // Behind the faces that it lies on, which keep their colours.
      lift: -LINE_LIFT,
    });
    if (curvesOnly.value)
      return [ghost(), { key: key('curves'), clip: cut, segments: curves.value, colour: colours.accent, width: 2.6 }];
    const look = {
      paint: isMeasure(display.quantity) ? scale.value : ('values' as const),
      gridLines: display.knotLines ? KNOT_LINE_STRENGTH : 0,
    };
    const list: Layer[] = [{ key: key('skin'), clip: plane.value, ...look, triangleMesh: skins.value }];
    if (plane.value) list.push({ key: key('cut'), ...look, triangleMesh: slices.value, unlit: true });
    // What has been taken away stays as a faint outline.
    if (threshold.value || cutAway.value || hidden.value.size > 0) list.push(ghost());
    else if (cut) list.push(ghost(flipped(cut)));
    // Most irregular edges lie inside, so they are drawn through the solid.
    if (display.irregularEdges)
      list.push({
        key: key('irregular'),
        clip: cut,
        lift: 1,
        segments: irregular.value,
        colour: IRREGULAR_COLOUR,
        width: 2,
      });
    if (display.controlNet) {
      const line = { clip: cut, lift: 3 * LINE_LIFT };
      const [legs, dots] = net.value;
      list.push({ key: key('legs'), ...line, segments: legs, colour: colours.ink, width: 0.8 });
      list.push({ key: key('points'), ...line, segments: dots, colour: colours.ink, width: 3.2 });
    }
    return list;
  });
}
