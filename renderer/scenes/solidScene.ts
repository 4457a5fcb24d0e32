import { computed, shallowRef, type Ref } from 'vue';
import { concatenate } from '../../app/arrays';
import type { Surface } from '../../app/mesh/mesh';
import { patchEvaluator } from '../../app/spline/evaluate';
import { length, perAxis, pointAt, subtract, type Vector } from '../../app/vector';
import { inBackground } from '../geometry/background';
import { quantileOf, rangeOf, type Field, type Range } from '../geometry/field';
import { rimOf } from '../geometry/patchGraph';
import { meetsAnyBall, pickMesh, type Ray } from '../geometry/pick';
import { isMeasure, measureFor } from '../geometry/quantities';
import { readAt } from '../geometry/reading';
import { boundaryPoints, parametersAt, worstNode, type SampledSolid } from '../geometry/sampledSolid';
import { cellCount, type SolidPoint } from '../geometry/sampleGrid';
import { patchEdges, planeOutline, thinned } from '../geometry/segments';
import { shrinkParameters } from '../geometry/shrink';
import { INSIDE } from '../geometry/skin';
import { heightAbove, type Plane } from '../geometry/triangleMesh';
import { patchNames } from '../text/patches';
import {
  boundaryColour,
  INNER_COLOUR,
  MESH_OVERLAY_COLOUR,
  packColour,
  patchColoursOf,
  SCENE_COLOURS,
  type Colour,
} from '../viewer/colours';
import { highlightOf, LINE_LIFT, type Layer } from '../viewer/picture';
import { onDemand } from './onDemand';
import { patchLayers, patchView, type PatchChoices, type PatchView } from './patchLayers';
import type { Scene, SceneContext } from './scene';
import type { SolidSubject } from './subject';

/** `depth` is how far along the ray it lies. */
type Picked = SolidPoint & { depth: number };

export interface SolidScene extends Scene {
  subject: SolidSubject;
  sampled: SampledSolid;
  patchNames: string[];
  patchColours: Colour[];
  /** In the order of the solid's boundaries. */
  boundaryColours: Readonly<Ref<Colour[]>>;
  /** xyz of points spread over the boundary. */
  hull: number[];
  /** The present measure on each patch; undefined while it is being computed. */
  fields: Readonly<Ref<Field[] | undefined>>;
  /** The measure's least value, and the value at which its colour scale should end. */
  range: Readonly<Ref<Range | undefined>>;
  worst: Readonly<Ref<SolidPoint | undefined>>;
  shownCells: Readonly<Ref<number>>;
  /** Where a point is drawn, which an explosion changes. */
  placeOf(point: SolidPoint): Vector;
  /** The edges of a patch, drawn through whatever lies before them. */
  highlight(patch: number): Layer;
  pick(ray: Ray): Picked | undefined;
  /** To the mesh, in the model's units; undefined without a mesh. */
  distanceAt(position: Vector): Promise<number> | undefined;
}

/** det J's scale ends here, since a few large values would leave all the rest one colour. */
const DETERMINANT_QUANTILE = 0.9;
const PATCHES_PER_LAYER = 64;
/** Enough points to frame a solid. */
const HULL_POINTS = 4000;

function pickPatches(views: PatchView[], ray: Ray, plane?: Plane): Picked | undefined {
  let nearest: Picked | undefined;
  views.forEach(({ grid, skin, slice }, patch) => {
    if (!meetsAnyBall(ray, grid.value.cellBalls)) return;
    for (const hit of [pickMesh(skin.value, ray, plane), pickMesh(slice.value, ray)]) {
      if (!hit || hit.depth >= (nearest?.depth ?? Infinity)) continue;
      // A point on a side must lie exactly on it, to be known as one of the boundary.
      const place = perAxis((axis) => Math.round(1e6 * hit.grid[axis]) / 1e6);
      nearest = { depth: hit.depth, patch, parameters: parametersAt(grid.value, place) };
    }
  });
  return nearest;
}

export function solidScene(subject: SolidSubject, sampled: SampledSolid, context: SceneContext): SolidScene {
  const { display, theme, request } = context;
  const { solid, patches } = sampled;
  const hasMesh = subject.run !== undefined;
  let surface: Promise<Surface> | undefined;
  const getSurface = (): Promise<Surface> => (surface ??= request('getSurface', {}));
  const surfaceMesh = onDemand(async () => inBackground('surfaceMesh', await getSurface()));
  const distances = onDemand(async () => inBackground('distanceFields', sampled, await getSurface()));

  const measure = computed(() => measureFor(display.quantity));
  const fields = computed(() => {
    const name = measure.value;
    return name === 'distance' ? distances() : sampled.patches.map((patch) => patch.fields[name]);
  });
  const cutBy = (byCells: boolean): Readonly<Ref<Plane | undefined>> =>
    computed(() => {
      const { cut } = display;
      return cut.on && cut.byCells === byCells ? { normal: [...cut.normal], offset: cut.offset } : undefined;
    });
  const patchColours = patchColoursOf(solid);
  const boundaryColours = computed(() =>
    solid.boundaries.map(({ name }, at) => boundaryColour(name, at, context.regionNames.value)),
  );
  const sideColours = computed(() => {
    if (isMeasure(display.quantity)) return undefined;
    const byPatch = display.quantity === 'patch';
    const all = patchColours.map((own) => new Array<number>(INSIDE + 1).fill(packColour(byPatch ? own : INNER_COLOUR)));
    if (!byPatch)
      solid.boundaries.forEach(({ sides }, at) => {
        for (const { patch, side } of sides) all[patch][side] = packColour(boundaryColours.value[at]);
      });
    return all;
  });
  const choices: PatchChoices = {
    plane: cutBy(false),
    cutAway: cutBy(true),
    curvesOnly: computed(() => subject.stage === 'curves' && display.curvesOnly),
    threshold: computed(() => {
      if (!display.threshold.on) return undefined;
      const limit = context.limit.value;
      return measure.value === 'distance' ? [limit, Infinity] : [-Infinity, limit];
    }),
    hidden: computed(() => new Set(display.hidden)),
    fieldOf: (patch) => fields.value?.[patch] ?? patches[patch].fields.scaledJacobian,
    coloursOf: (patch) => sideColours.value?.[patch],
    viewOf: (patch) => views[patch],
  };
  const views: PatchView[] = patches.map((_, patch) => patchView(sampled, patch, choices, display));
  const groups = Array.from({ length: Math.ceil(patches.length / PATCHES_PER_LAYER) }, (_, group) =>
    patchLayers(
      sampled,
      [...patches.keys()].slice(group * PATCHES_PER_LAYER, (group + 1) * PATCHES_PER_LAYER),
      choices,
      context,
    ),
  );
  const hull = thinned(boundaryPoints(patches), HULL_POINTS);

  let drawn: Layer[] = [];
  const layers = computed((): Layer[] => {
    if (!fields.value) return drawn;
    drawn = groups.flatMap((group) => group.value);
    const plane = choices.plane.value ?? choices.cutAway.value;
    const triangleMesh = hasMesh && display.inputMesh && surfaceMesh();
    if (triangleMesh)
      drawn.push({
        key: 'mesh',
        triangleMesh,
        paint: MESH_OVERLAY_COLOUR,
        ghost: true,
        gridLines: 0.85,
        lift: LINE_LIFT,
        clip: plane,
      });
    if (plane)
      drawn.push({
        key: 'plane',
        isControl: true,
        segments: planeOutline(hull, plane),
        colour: SCENE_COLOURS[theme.value].accent,
        width: 1.2,
      });
    return drawn;
  });

  function visibleExtent(): number[] | undefined {
    const { plane } = choices;
    if (!plane.value && views.every(({ shown }) => shown.value === true)) return undefined;
    const drawnPoints = views.flatMap(({ skin, slice }) => [skin.value.positions, slice.value.positions]);
    const points = thinned(concatenate(Float32Array, drawnPoints), HULL_POINTS);
    return points.filter((_, at) => !plane.value || heightAbove(plane.value, points, at - (at % 3)) < 1e-6);
  }

  const { witness, farthest } = subject;
  const fold = witness && readAt(sampled, { patch: witness.patch, parameters: witness.parameter });
  return {
    subject,
    sampled,
    hull,
    fields,
    layers,
    patchNames: patchNames(patches.length, solid.boundaries),
    patchColours,
    boundaryColours,
    markers: fold ? [{ position: fold.position, point: fold, label: 'det J ≤ 0', tone: 'danger' }] : [],
    extent: shallowRef(hull),
    visibleExtent,
    range: computed((): Range | undefined => {
      if (!fields.value) return undefined;
      const [low, high] = rangeOf(fields.value);
      if (measure.value === 'distance') return [low, farthest?.distance ?? high];
      if (measure.value === 'scaledJacobian') return [patches[sampled.worst.patch].least, high];
      return [low, quantileOf(fields.value, DETERMINANT_QUANTILE)];
    }),
    worst: computed(() => {
      if (measure.value === 'scaledJacobian' || !fields.value) return fields.value && sampled.worst;
      if (measure.value === 'determinant') return worstNode(sampled, fields.value, (value) => -value);
      const target = farthest?.position;
      return worstNode(sampled, fields.value, (value, positions, node) =>
        target ? -length(subtract(pointAt(positions, node), target)) : value,
      );
    }),
    shownCells: computed(() =>
      views.reduce((sum, { shown: { value }, grid }) => {
        if (typeof value === 'boolean') return sum + (value ? cellCount(grid.value) : 0);
        return value.reduce((count, one) => count + one, sum);
      }, 0),
    ),
    placeOf: ({ patch, parameters }) =>
      pointAt(
        patchEvaluator(solid, patch)(...shrinkParameters(patches[patch].sampleGrid, parameters, display.explode)),
        0,
      ),
    highlight: (patch) => highlightOf(patchEdges(views[patch].grid.value)),
    outlineOf: (name) => {
      const rim = rimOf(solid, solid.boundaries.find((own) => own.name === name)?.sides ?? []);
      return [
        highlightOf(
          concatenate(
            Float32Array,
            rim.map(({ patch, edge }) => patchEdges(views[patch].grid.value, [edge])),
          ),
        ),
      ];
    },
    pick: (ray) => pickPatches(views, ray, choices.plane.value),
    distanceAt: (position) =>
      hasMesh
        ? getSurface().then(async (mesh) => (await inBackground('distancesToMesh', mesh, position))[0] * sampled.size)
        : undefined,
  };
}
