import { computed, shallowRef } from 'vue';
import type { Segmentation } from '../../app/layout/pillow/faces';
import type { BlockLayout } from '../../app/spline/layout';
import { add, normalize, pointAt, scale, type Vector } from '../../app/vector';
import { pathSegments, segmentsBetween, thinned } from '../geometry/segments';
import { blendPoints, faceMeshes, vertexNormals } from '../geometry/surfaceMesh';
import type { TriangleMesh } from '../geometry/triangleMesh';
import { patchRows, type PatchRow } from '../text/patches';
import { BORDER_COLOUR, categoryColour, faceColour, FOLD_COLOUR, NEUTRAL_COLOUR } from '../viewer/colours';
import { LINE_LIFT, type Layer, type Marker } from '../viewer/picture';
import type { Scene, SceneContext } from './scene';
import type { Subject } from './subject';

export interface FacesScene extends Scene {
  triangleMeshes: TriangleMesh[];
  corners: { position: Vector; normal: Vector }[];
}

export interface SubVolumesScene extends Scene {
  rows: PatchRow[];
}

/** How far the sub-volumes can move apart. */
const EXPLOSION_DISTANCE = 0.3;
export const EDGE_STRENGTH = 0.3;
/** The cube's edge in the unit frame, and the parameter lines drawn across each of its faces. */
const CUBE_SIZE = 0.5;
const CUBE_LINES = 12;

export function meshScene(
  subject: Subject & { kind: 'mesh' },
  triangleMesh: TriangleMesh,
  { display }: SceneContext,
): Scene {
  const places = subject.trouble.flatMap((points) => [...points]);
  const dots = segmentsBetween(
    places,
    Array.from({ length: (2 * places.length) / 3 }, (_, end) => end >> 1),
  );
  return {
    subject,
    extent: shallowRef([...thinned(triangleMesh.positions), ...places]),
    markers: subject.trouble.flatMap((points, at): Marker[] =>
      points.length > 0 ? [{ position: pointAt(points, 0), label: `Problem ${at + 1}`, tone: 'danger' }] : [],
    ),
    layers: computed(() => [
      { key: 'mesh', triangleMesh, paint: NEUTRAL_COLOUR, gridLines: display.meshEdges ? EDGE_STRENGTH : 0 },
      // Lifted through the model, so that trouble inside it shows.
      { key: 'trouble', segments: dots, colour: FOLD_COLOUR, width: 6, lift: 1 },
    ]),
  };
}

export function faceLayers(triangleMeshes: TriangleMesh[], borders: Float32Array, gridLines: number): Layer[] {
  return [
    ...triangleMeshes.map((triangleMesh, face): Layer => ({
      key: `face ${face}`,
      triangleMesh,
      paint: faceColour(face),
      gridLines,
    })),
    { key: 'borders', segments: borders, colour: BORDER_COLOUR, width: 2.2, lift: 2 * LINE_LIFT },
  ];
}

/** The vertex that maps nearest to the middle of a face of the cube. */
function middleOf({ cubeCoordinates }: Segmentation, face: number): number {
  let [best, least] = [0, Infinity];
  for (let vertex = 0; vertex < cubeCoordinates.length / 3; vertex++) {
    let squared = 0;
    for (let axis = 0; axis < 3; axis++)
      squared += (cubeCoordinates[3 * vertex + axis] - (axis === face >> 1 ? face & 1 : 0.5)) ** 2;
    if (squared < least) [best, least] = [vertex, squared];
  }
  return best;
}

export function facesScene(
  subject: Subject,
  segmentation: Segmentation,
  triangleMeshes: TriangleMesh[],
  { display }: SceneContext,
): FacesScene {
  const { surface, faceNames } = segmentation;
  const normals = vertexNormals(surface);
  const placeOf = (vertex: number): FacesScene['corners'][number] => ({
    position: pointAt(surface.positions, vertex),
    normal: pointAt(normals, vertex),
  });
  const borders = pathSegments(surface.positions, segmentation.borders);
  return {
    subject,
    triangleMeshes,
    corners: Array.from(segmentation.corners, placeOf),
    extent: shallowRef(thinned(surface.positions)),
    markers: faceNames.map((label, face) => ({ ...placeOf(middleOf(segmentation, face)), label, tone: 'name' })),
    layers: computed(() => faceLayers(triangleMeshes, borders, display.meshEdges ? EDGE_STRENGTH : 0)),
  };
}

/** The boundary on its way between the model and the cube, with the cube's parameter lines on it. */
export function cubeScene(subject: Subject, segmentation: Segmentation, { display }: SceneContext): Scene {
  const { surface, cubeCoordinates } = segmentation;
  const cube = cubeCoordinates.map((value) => CUBE_SIZE * (value - 0.5));
  const grid = cubeCoordinates.map((value) => CUBE_LINES * value);
  const positions = computed(() => blendPoints(surface.positions, cube, display.towardsCube));
  const triangleMeshes = computed(() =>
    faceMeshes(
      { ...segmentation, surface: { ...surface, positions: positions.value } },
      display.meshEdges ? undefined : grid,
    ),
  );
  const borders = computed(() => pathSegments(positions.value, segmentation.borders));
  return {
    subject,
    extent: computed(() => [...thinned(positions.value), ...borders.value]),
    markers: [],
    layers: computed(() => faceLayers(triangleMeshes.value, borders.value, 0.4)),
  };
}

/**
 * A straightened shape or its boxes, coloured by the way that each part faces.
 * @param boxPoints frame both pictures, so that one can be compared with the other
 */
export function polycubeScene(
  subject: Subject & { kind: 'polycube' },
  triangleMeshes: TriangleMesh[],
  outlines: Float32Array,
  boxPoints: Float64Array,
  { display }: SceneContext,
): Scene {
  const edges = computed(() => (display.meshEdges && subject.view === 'straightened' ? EDGE_STRENGTH : 0));
  return {
    subject,
    extent: shallowRef(boxPoints),
    markers: [],
    layers: computed(() => faceLayers(triangleMeshes, outlines, edges.value)),
  };
}

export function subVolumesScene(
  subject: Subject,
  triangleMeshes: TriangleMesh[],
  layout: BlockLayout,
  { display }: SceneContext,
): SubVolumesScene {
  const samples = triangleMeshes.map(({ positions }) => thinned(positions));
  const centres = samples.map((points) => {
    const all = Array.from({ length: points.length / 3 }, (_, at) => pointAt(points, at));
    return scale(all.reduce(add, [0, 0, 0]), 1 / (all.length || 1));
  });
  const offsets = computed(() =>
    centres.map((centre) => scale(normalize(add(centre, scale(centres[0], -1))), EXPLOSION_DISTANCE * display.spread)),
  );
  return {
    subject,
    rows: patchRows(triangleMeshes.length, layout.boundaries),
    extent: computed(() => samples.flatMap((points, block) => points.map((x, at) => x + offsets.value[block][at % 3]))),
    markers: [],
    layers: computed(() =>
      triangleMeshes.flatMap((triangleMesh, block): Layer[] =>
        display.hidden.includes(block)
          ? []
          : [{ key: `block ${block}`, triangleMesh, paint: categoryColour(block), offset: offsets.value[block] }],
      ),
    ),
  };
}
