import { computed, type Ref } from 'vue';
import { patchEvaluator } from '../../app/spline/evaluate';
import { scale, type Vector } from '../../app/vector';
import { coversOf } from '../geometry/covers';
import { filterCells, type Field, type Range } from '../geometry/field';
import { ALL_SIDES, measureOf, type SampledSolid } from '../geometry/sampledSolid';
import { controlNet, patchEdges } from '../geometry/segments';
import { skinOf } from '../geometry/skin';
import { sliceOf } from '../geometry/slice';
import { NO_VALUE, type Plane } from '../geometry/triangleMesh';
import { patchColour, SCENE_COLOURS } from '../viewer/colours';
import { LINE_LIFT, type Layer } from '../viewer/picture';
import type { SceneContext } from './scene';

type Live<T> = Readonly<Ref<T>>;

/** What all the patches of a solid have in common. */
export interface PatchChoices {
  plane: Live<Plane | undefined>;
  cutAway: Live<Plane | undefined>;
  threshold: Live<Range | undefined>;
  curvesOnly: Live<boolean>;
  shownOf: (patch: number) => Uint8Array | undefined;
}

export interface PatchView {
  /** 1 per cell that passes the filters; undefined without any. */
  shown: Live<Uint8Array | undefined>;
  offset: Live<Vector>;
  layers: Live<Layer[]>;
}

const KNOT_LINE_STRENGTH = 0.32;

/** Moving the cut plane rebuilds the cut face alone, and exploding or recolouring rebuilds nothing. */
export function patchView(
  sampled: SampledSolid,
  patch: number,
  field: Live<Field>,
  { plane, cutAway, threshold, curvesOnly, shownOf }: PatchChoices,
  { display, theme, scale: colourScale }: SceneContext,
): PatchView {
  const { sampleGrid, freeSides, explosion, fields } = sampled.patches[patch];
  const evaluate = patchEvaluator(sampled.solid, patch);

  const offset = computed(() => scale(explosion, display.explode));
  // An unchanged filter keeps its identity, and so its patch is not rebuilt.
  const shown = computed<Uint8Array | undefined>((before) => {
    if (!threshold.value && !cutAway.value) return undefined;
    const now = filterCells(sampleGrid, field.value, { threshold: threshold.value, cutAway: cutAway.value });
    return before && now.every((isShown, cell) => isShown === before[cell]) ? before : now;
  });
  const isExploded = computed(() => display.explode > 0);
  const skin = computed(() => {
    const covers = coversOf(
      sampled,
      patch,
      (other) => !isExploded.value && !display.hidden.includes(other) && (shownOf(other) ?? true),
    );
    return skinOf(sampleGrid, field.value.values, covers, shown.value);
  });
  const outline = computed(() =>
    skinOf(
      sampleGrid,
      fields.scaledJacobian.values,
      coversOf(sampled, patch, () => true),
    ),
  );
  const sides = computed(() => (isExploded.value || display.hidden.length > 0 ? ALL_SIDES : freeSides));
  const slice = computed(() => {
    const { quantity } = display;
    const valueAt =
      quantity === 'distance' || quantity === 'patch' ? () => NO_VALUE : measureOf(evaluate, quantity, sampled.size);
    return plane.value && sliceOf(sampleGrid, plane.value, valueAt, shown.value);
  });
  const edges = computed(() => patchEdges(sampleGrid));
  const net = computed(() => controlNet(sampled.solid, patch, sides.value));

  const layers = computed((): Layer[] => {
    if (display.hidden.includes(patch)) return [];
    const colours = SCENE_COLOURS[theme.value];
    const placed = { offset: offset.value, clip: plane.value };
    const ghost = (): Layer => ({
      key: `ghost ${patch}`,
      offset: offset.value,
      triangleMesh: outline.value,
      paint: colours.ghost,
      ghost: true,
    });
    if (curvesOnly.value)
      return [
        ghost(),
        { key: `curves ${patch}`, ...placed, segments: edges.value, colour: colours.accent, width: 2.6 },
      ];
    const look = {
      patch,
      paint: display.quantity === 'patch' ? patchColour(patch) : colourScale.value,
      gridLines: display.knotLines ? KNOT_LINE_STRENGTH : 0,
      gridEnds: display.knotLines ? sampleGrid.cells : undefined,
    };
    const list: Layer[] = [{ key: `skin ${patch}`, ...placed, ...look, triangleMesh: skin.value }];
    if (slice.value)
      list.push({ key: `cut ${patch}`, offset: offset.value, ...look, triangleMesh: slice.value, unlit: true });
    if (threshold.value) list.push(ghost());
    if (display.controlNet) {
      const style = { ...placed, clip: plane.value ?? cutAway.value, colour: colours.ink, lift: 3 * LINE_LIFT };
      list.push({ key: `legs ${patch}`, ...style, segments: net.value.legs, width: 0.8 });
      list.push({ key: `points ${patch}`, ...style, segments: net.value.dots, width: 3.2 });
    }
    return list;
  });
  return { shown, offset, layers };
}
