import { length, pointAt, type Vector } from '../vector';
import { measureShells } from './boundaryTopology';
import { centreOf, numbersWhere, pickTriangles } from './cells';
import { facetVertex, findComponents, matchFacets, type Components, type FacetRings } from './facets';
import { triangleOf } from './halfEdgeSurface';
import { areaVectors } from './measures';
import type { LabelledSurface, Surface } from './mesh';

export const edgeRings = ({ positions, triangles }: Surface): FacetRings =>
  matchFacets(triangles, 3, positions.length / 3);

/** The edges with a triangle on one side only. */
export const openEdges = ({ next }: FacetRings): Uint32Array =>
  numbersWhere(next.length, (edge) => next[edge] === edge);

export const isClosedManifold = ({ next }: FacetRings): boolean =>
  next.every((other, edge) => other !== edge && next[other] === edge);

/** For each edge that more than two triangles share, its number in each of them. */
export function crowdedEdges({ next }: FacetRings): number[][] {
  // A ring descends but for one step, which counts each crowded edge once.
  const lowest = numbersWhere(next.length, (edge) => next[next[edge]] !== edge && next[edge] > edge);
  return Array.from(lowest, (first) => {
    const ring = [first];
    for (let edge = next[first]; edge !== first; edge = next[edge]) ring.push(edge);
    return ring;
  });
}

export const endsOf = ({ triangles }: Surface, edge: number): [number, number] => [
  facetVertex(triangles, 3, edge, 0),
  facetVertex(triangles, 3, edge, 1),
];

export const middleOf = (surface: Surface, edge: number): Vector => centreOf(surface.positions, endsOf(surface, edge));

/** Sheets are the pieces that are joined through edges of just two triangles, across which a winding carries over. */
export function findSheets({ next, direction }: FacetRings): Components {
  return findComponents({ next: next.map((other, edge) => (next[other] === edge ? other : edge)), direction }, 3);
}

/** Per piece, 1 if it has one of these edges. */
export function piecesWith(edges: Iterable<number>, { count, componentOf }: Components): Uint8Array {
  const has = new Uint8Array(count);
  for (const edge of edges) has[componentOf[triangleOf(edge)]] = 1;
  return has;
}

export interface PieceMeasures {
  areas: Float64Array;
  /** The length of the sum of the area vectors, over the area: 0 for a closed piece, and 1 for a flat one. */
  flatness: Float64Array;
  /** Signed, of the cone from `apex`, or without it from one of the piece's own vertices. */
  volumes: Float64Array;
  /** One of its vertices. */
  anchors: Int32Array;
}

/** Measures each piece as if the triangles that are `reversed` had been turned over. */
export function measurePieces(surface: Surface, pieces: Components, apex?: Vector): PieceMeasures {
  const { positions, triangles } = surface;
  const { count, componentOf, reversed } = pieces;
  const vectors = areaVectors(surface);
  const [areas, volumes, sums] = [count, count, 3 * count].map((size) => new Float64Array(size));
  const anchors = new Int32Array(count).fill(-1);
  componentOf.forEach((piece, triangle) => {
    const at = 3 * triangle;
    if (anchors[piece] < 0) anchors[piece] = triangles[at];
    areas[piece] += Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) / 2;
    for (let axis = 0; axis < 3; axis++) {
      const along = vectors[at + axis] / (reversed[triangle] ? -2 : 2);
      const from = apex ? apex[axis] : positions[3 * anchors[piece] + axis];
      sums[3 * piece + axis] += along;
      volumes[piece] += (along * (positions[3 * triangles[at] + axis] - from)) / 3;
    }
  });
  return { areas, volumes, anchors, flatness: areas.map((area, piece) => length(pointAt(sums, piece)) / (area || 1)) };
}

/** The pieces that are joined through any edge, with their areas. */
export function connectedAreas(surface: Surface, rings: FacetRings): Components & { areas: Float64Array } {
  const pieces = findComponents(rings, 3);
  return { ...pieces, areas: measurePieces(surface, pieces).areas };
}

export const withoutTriangles = (surface: LabelledSurface, isDropped: (triangle: number) => boolean): LabelledSurface =>
  pickTriangles(
    surface,
    numbersWhere(surface.triangleLabels.length, (triangle) => !isDropped(triangle)),
  );

export const sumOf = (values: ArrayLike<number> & Iterable<number>): number => {
  let sum = 0;
  for (const value of values) sum += value;
  return sum;
};

export const largestSize = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** Of a closed surface as it is wound. */
export const enclosedVolume = (surface: Surface): number =>
  sumOf(measureShells(surface, findComponents(edgeRings(surface), 3)).volumes);
