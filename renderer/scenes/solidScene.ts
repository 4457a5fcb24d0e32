import { computed, shallowRef, type Ref } from 'vue';
import type { Surface } from '../../app/mesh/mesh';
import { patchEvaluator } from '../../app/spline/evaluate';
import { axesOfSide } from '../../app/spline/solid';
import { add, cross, dot, normalize, pointAt, scale, subtract, type Vector } from '../../app/vector';
import { inBackground } from '../geometry/background';
import { quantileOf, rangeOf, type Field, type Range } from '../geometry/field';
import { pickMesh, type Ray } from '../geometry/pick';
import { determinantOf, scaledJacobianOf } from '../geometry/quantities';
import { boundaryPoints, parametersAt, worstNode, type SampledSolid } from '../geometry/sampledSolid';
import type { SolidPoint } from '../geometry/sampleGrid';
import { planeOutline, thinned } from '../geometry/segments';
import type { Plane } from '../geometry/triangleMesh';
import { patchNames } from '../text/patches';
import { limitOf, MESH_OVERLAY_COLOUR, SCENE_COLOURS } from '../viewer/colours';
import { LINE_LIFT, type Layer } from '../viewer/picture';
import { patchView, type PatchChoices } from './patchLayers';
import type { Scene, SceneContext } from './scene';
import type { SolidSubject } from './subject';

/** The spline's own values at a point. */
export interface Reading extends SolidPoint {
  /** In the unit frame. */
  position: Vector;
  scaledJacobian: number;
  /** In the model's units. */
  determinant: number;
  /** The unit normal, if the point is on the boundary. */
  outwards?: Vector;
}

/** `depth` is how far along the ray it lies. */
type Picked = SolidPoint & { depth: number };

export interface SolidScene extends Scene {
  subject: SolidSubject;
  sampled: SampledSolid;
  patchNames: string[];
  /** xyz of points spread over the boundary, as it is without an explosion. */
  hull: number[];
  /** The present quantity on each patch; undefined while it is being computed. */
  fields: Readonly<Ref<Field[] | undefined>>;
  range: Readonly<Ref<Range | undefined>>;
  worst: Readonly<Ref<SolidPoint | undefined>>;
  shownCells: Readonly<Ref<number>>;
  /** Where the explosion has moved a patch. */
  offsetOf(patch: number): Vector;
  pick(ray: Ray): Picked | undefined;
  read(point: SolidPoint): Reading;
  /** To the mesh, in the model's units; undefined without a mesh. */
  distanceAt(position: Vector): Promise<number> | undefined;
}

/** det J's scale ends here, since a few large values would leave all the rest one colour. */
const DETERMINANT_QUANTILE = 0.9;

/** A value that is computed in the background when it is first read, and is undefined until then. */
function onDemand<T>(load: () => Promise<T>): () => T | undefined {
  const value = shallowRef<T>();
  let isAsked = false;
  return () => {
    // It fails only when the document has been closed, and then nobody waits for it.
    if (!isAsked)
      load().then(
        (loaded) => (value.value = loaded),
        () => undefined,
      );
    isAsked = true;
    return value.value;
  };
}

function readAt({ solid, size, patches }: SampledSolid, point: SolidPoint): Reading {
  const frame = patchEvaluator(solid, point.patch)(...point.parameters);
  const { sampleGrid, freeSides } = patches[point.patch];
  const normals = freeSides
    .filter((side) => point.parameters[side >> 1] === sampleGrid.breaks[side >> 1].at(side & 1 ? -1 : 0))
    .map((side) => {
      const [first, second] = axesOfSide(side).map((axis) => pointAt(frame, 1 + axis));
      const normal = normalize(cross(first, second));
      return scale(normal, Math.sign(dot(normal, pointAt(frame, 1 + (side >> 1)))) * (side & 1 ? 1 : -1));
    });
  // Where the Jacobian is not positive the tangents do not tell inside from outside.
  const scaledJacobian = scaledJacobianOf(frame);
  const outwards = normals.length > 0 && scaledJacobian > 0 ? normalize(normals.reduce(add)) : undefined;
  return {
    ...point,
    position: pointAt(frame, 0),
    scaledJacobian,
    determinant: determinantOf(frame) * size ** 3,
    outwards,
  };
}

function pickLayers(sampled: SampledSolid, layers: Layer[], ray: Ray): Picked | undefined {
  let nearest: Picked | undefined;
  for (const layer of layers) {
    if (!('triangleMesh' in layer) || layer.patch === undefined) continue;
    const hit = pickMesh(layer.triangleMesh, { ...ray, origin: subtract(ray.origin, layer.offset!) }, layer.clip);
    if (hit && hit.depth < (nearest?.depth ?? Infinity))
      nearest = {
        depth: hit.depth,
        patch: layer.patch,
        parameters: parametersAt(sampled.patches[layer.patch].sampleGrid, hit.grid),
      };
  }
  return nearest;
}

export function solidScene(subject: SolidSubject, sampled: SampledSolid, context: SceneContext): SolidScene {
  const { display, theme, request } = context;
  const hasMesh = subject.run !== undefined;
  let surface: Promise<Surface> | undefined;
  const getSurface = (): Promise<Surface> => (surface ??= request('getSurface', {}));
  const surfaceMesh = onDemand(async () => inBackground('surfaceMesh', await getSurface()));
  const distances = onDemand(async () => inBackground('distanceFields', sampled, await getSurface()));

  const measure = computed(() => (display.quantity === 'patch' ? 'scaledJacobian' : display.quantity));
  const fields = computed(() => {
    const name = measure.value;
    return name === 'distance' ? distances() : sampled.patches.map((patch) => patch.fields[name]);
  });
  const cutBy = (byCells: boolean): Readonly<Ref<Plane | undefined>> =>
    computed(() => {
      const { cut } = display;
      return cut.on && cut.byCells === byCells ? { normal: [...cut.normal], offset: cut.offset } : undefined;
    });
  const choices: PatchChoices = {
    plane: cutBy(false),
    cutAway: cutBy(true),
    shownOf: (patch) => views[patch].shown.value,
    curvesOnly: computed(() => subject.stage === 'curves' && display.curvesOnly),
    threshold: computed(() => {
      if (!display.threshold.on) return undefined;
      const limit = limitOf(context.scale.value, display.threshold.share);
      return context.scale.value.poor === 'low' ? [-Infinity, limit] : [limit, Infinity];
    }),
  };
  const views = sampled.patches.map((samples, patch) =>
    patchView(
      sampled,
      patch,
      computed(() => fields.value?.[patch] ?? samples.fields.scaledJacobian),
      choices,
      context,
    ),
  );
  const hulls = sampled.patches.map((patch) => thinned(boundaryPoints([patch])));
  const hull = hulls.flat();

  let drawn: Layer[] = [];
  const layers = computed((): Layer[] => {
    if (!fields.value) return drawn;
    drawn = views.flatMap((view) => view.layers.value);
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

  const { witness } = subject;
  const fold = witness && readAt(sampled, { patch: witness.patch, parameters: witness.parameter });
  return {
    subject,
    sampled,
    hull,
    fields,
    layers,
    patchNames: patchNames(sampled.patches.length, sampled.solid.boundaries),
    markers: fold ? [{ position: fold.position, patch: fold.patch, label: 'det J ≤ 0', tone: 'danger' }] : [],
    extent: computed(() =>
      hulls.flatMap((points, patch) => points.map((x, at) => x + views[patch].offset.value[at % 3])),
    ),
    range: computed((): Range | undefined => {
      if (!fields.value) return undefined;
      const [low, high] = rangeOf(fields.value);
      return [low, measure.value === 'determinant' ? quantileOf(fields.value, DETERMINANT_QUANTILE) : high];
    }),
    worst: computed(() => {
      if (measure.value === 'scaledJacobian') return sampled.worst;
      return (
        fields.value && worstNode(sampled, fields.value, (value) => (measure.value === 'distance' ? value : -value))
      );
    }),
    shownCells: computed(() =>
      views.reduce((sum, { shown }) => sum + (shown.value?.reduce((count, one) => count + one, 0) ?? 0), 0),
    ),
    offsetOf: (patch) => views[patch].offset.value,
    pick: (ray) => pickLayers(sampled, layers.value, ray),
    read: (point) => readAt(sampled, point),
    distanceAt: (position) =>
      hasMesh
        ? getSurface().then(async (mesh) => (await inBackground('distancesToMesh', mesh, position))[0] * sampled.size)
        : undefined,
  };
}
