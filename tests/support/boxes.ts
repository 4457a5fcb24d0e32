import type { Segmentation } from '../../app/layout/pillow/faces';
import type { Body } from '../../app/mesh/mesh';
import { DEFAULT_FACE_NAMES } from '../../app/spline/layout';
import { perAxis, pointAt, type Vector } from '../../app/vector';

const CELL = [0, 1, 3, 7, 0, 3, 2, 7, 0, 2, 6, 7, 0, 6, 4, 7, 0, 4, 5, 7, 0, 5, 1, 7];
const OUTWARD_FACETS = [
  [1, 2, 3],
  [0, 3, 2],
  [0, 1, 3],
  [0, 2, 1],
];

/** The facets that belong to one tetrahedron only, facing outwards. */
export function freeFacets(tetrahedra: Uint32Array) {
  const facets = new Map<string, number[]>();
  for (let at = 0; at < tetrahedra.length; at += 4)
    for (const corners of OUTWARD_FACETS) {
      const facet = corners.map((corner) => tetrahedra[at + corner]);
      const key = facet.toSorted().join();
      if (!facets.delete(key)) facets.set(key, facet);
    }
  return [...facets.values()];
}

/** The image of a meshed unit cube under `warp`, with the segmentation that undoes the warp on the boundary. */
export function warpedCube(cells: number, warp: (point: Vector) => Vector): { body: Body; segmentation: Segmentation } {
  const side = cells + 1;
  const placeOf = (node: number) => perAxis((axis) => Math.floor(node / side ** axis) % side);
  const isInner = (node: number) => placeOf(node).every((step) => step % cells > 0);
  const all = Array.from({ length: side ** 3 }, (_, node) => node);
  const nodes = [...all.filter((node) => !isInner(node)), ...all.filter(isInner)];
  const vertexOf = new Map(nodes.map((node, vertex) => [node, vertex]));
  const offsetOf = (corner: number) => (corner & 1) + side * ((corner >> 1) & 1) + side ** 2 * (corner >> 2);
  const tetrahedra = Uint32Array.from(
    all
      .filter((node) => !placeOf(node).includes(cells))
      .flatMap((node) => CELL.map((corner) => vertexOf.get(node + offsetOf(corner))!)),
  );
  const cube = Float64Array.from(nodes.flatMap(placeOf), (step) => step / cells);
  const positions = Float64Array.from(nodes.flatMap((_, vertex) => warp(pointAt(cube, vertex))));
  const facets = freeFacets(tetrahedra);
  const triangles = Uint32Array.from(facets.flat());
  const boundaryVertexCount = side ** 3 - (side - 2) ** 3;
  const corners = [0, 1, 2, 3, 4, 5, 6, 7];
  const border = (corner: number, bit: number) =>
    Uint32Array.from({ length: side }, (_, step) => vertexOf.get(cells * offsetOf(corner) + step * offsetOf(bit))!);
  const triangleLabels = new Int32Array(facets.length);
  return {
    body: {
      positions,
      triangles,
      tetrahedra,
      triangleLabels,
      labelNames: {},
      boundaryVertexCount,
      genus: 0,
      shells: 1,
    },
    segmentation: {
      source: 'labels',
      surface: { positions: positions.slice(0, 3 * boundaryVertexCount), triangles },
      splits: new Uint32Array(),
      triangleFaces: Uint8Array.from(facets, (facet) =>
        [0, 1, 2, 3, 4, 5].findIndex((face) => facet.every((vertex) => cube[3 * vertex + (face >> 1)] === face % 2)),
      ),
      corners: Uint32Array.from(corners, (corner) => vertexOf.get(cells * offsetOf(corner))!),
      borders: [1, 2, 4].flatMap((bit) => corners.filter((at) => !(at & bit)).map((corner) => border(corner, bit))),
      cubeCoordinates: cube.slice(0, 3 * boundaryVertexCount),
      faceNames: [...DEFAULT_FACE_NAMES],
    },
  };
}
