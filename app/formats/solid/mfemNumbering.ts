import { InputError } from '../../errors';
import { DisjointSets } from '../../mesh/disjointSets';
import { CORNERS, NEIGHBOURS } from '../../spline/hexahedron';
import { mirrored, pointCount, type KnotVector } from '../../spline/knots';
import { stridesOf } from '../../spline/solid';
import { perAxis, type Triple } from '../../vector';
import { netSize, requireFewPoints } from './patchChecks';

export interface PatchTopology {
  /** Eight vertex numbers each, in the order of CORNERS. */
  elements: number[][];
  /** Rows of a knot vector's number and the two vertices that it runs between. There may be none. */
  edges: number[][];
  vertexCount: number;
}

/** A hexahedron's edges and faces, as MFEM orders and directs them. */
const EDGES = ['01', '12', '32', '03', '45', '56', '76', '47', '04', '15', '26', '37'].map((ends) =>
  [...ends].map(Number),
);
const FACES = ['3210', '0154', '1265', '2376', '3047', '4567'].map((corners) => [...corners].map(Number));

const keyOf = (vertices: number[]): string => vertices.toSorted().join();
const axisBetween = (a: number, b: number): number => NEIGHBOURS[a].indexOf(b);

/** The rows that MFEM makes up when a file lists none: patch axes that share an edge share a knot vector. */
function impliedEdges(elements: number[][]): number[][] {
  // Member 2a is axis a forwards, and 2a + 1 backwards.
  const senses = new DisjointSets(6 * elements.length);
  const found = new Map<string, { member: number; ends: number[] }>();
  elements.forEach((vertices, patch) => {
    for (const [a, b] of EDGES) {
      const [member, ends] = [6 * patch + 2 * axisBetween(a, b), [vertices[a], vertices[b]]];
      const first = found.get(keyOf(ends)) ?? { member, ends };
      found.set(keyOf(ends), first);
      for (const sense of [0, 1])
        senses.join(first.member + sense, member + (sense ^ Number(first.ends[0] !== ends[0])));
    }
  });
  const roots = [...new Set([...found.values()].map(({ member }) => senses.find(member) >> 1))].sort((a, b) => a - b);
  const numbers = new Map(roots.map((root, at) => [root, at]));
  return [...found.values()].map(({ member, ends }) => {
    const root = senses.find(member);
    return [numbers.get(root >> 1)!, ...(root & 1 ? ends.toReversed() : ends)];
  });
}

/**
 * Each patch's knots and node numbers, u fastest. MFEM numbers the vertices, then the inner nodes of each edge from its
 * lower vertex on, then those of each face as the first element that has it runs, and last those of each element.
 * @param requireRoom told how many nodes there are at least, before they take any memory
 */
export function numberNodes(
  { elements, edges, vertexCount }: PatchTopology,
  vectors: readonly KnotVector[],
  requireRoom: (nodes: number) => void,
): { patches: { knotVectors: Triple<KnotVector>; ids: Uint32Array }[]; total: number } {
  if (!elements.flat().every((vertex) => Number.isInteger(vertex) && vertex >= 0 && vertex < vertexCount))
    throw new InputError(`An element names a vertex that is not among the ${vertexCount} of the mesh.`);
  let total = vertexCount;
  const reserve = (count: number): number => (total += count) - count;

  const edgeAt = new Map<string, { vector: KnotVector; start: number; first: number }>();
  for (const [number, ...ends] of edges.length > 0 ? edges : impliedEdges(elements)) {
    const vector = vectors[number] as KnotVector | undefined;
    if (!vector) throw new InputError(`An edge has knot vector ${number}, but there are ${vectors.length}.`);
    edgeAt.set(keyOf(ends), { vector, start: ends[0], first: reserve(pointCount(vector) - 2) });
  }
  const mirrors = new Map(vectors.map((vector) => [vector, mirrored(vector)]));
  const knots = elements.map((vertices, patch) => {
    const own = EDGES.map(([a, b]) => {
      const edge = edgeAt.get(keyOf([vertices[a], vertices[b]]));
      if (edge) return { ...edge, axis: axisBetween(a, b), isForwards: edge.start === vertices[a] };
      throw new InputError(`Patch ${patch} has the edge ${vertices[a]} ${vertices[b]}, which "edges" does not list.`);
    });
    return perAxis((axis) => {
      const [{ vector, isForwards }, ...others] = own.filter((edge) => edge.axis === axis);
      if (others.some((other) => other.vector !== vector))
        throw new InputError(`The edges of patch ${patch} along ${'uvw'[axis]} have different knot vectors.`);
      return isForwards ? vector : mirrors.get(vector)!;
    });
  });
  requireFewPoints(knots.reduce((sum, own) => sum + netSize(own), 0));

  const faceAt = new Map<string, { vertices: number[]; first: number }>();
  elements.forEach((vertices, patch) => {
    for (const corners of FACES) {
      const own = corners.map((corner) => vertices[corner]);
      const [m, n] = [1, 3].map((next) => pointCount(knots[patch][axisBetween(corners[0], corners[next])]) - 2);
      if (!faceAt.has(keyOf(own))) faceAt.set(keyOf(own), { vertices: own, first: reserve(m * n) });
    }
  });
  const interiors = knots.map((own) => reserve(own.reduce((size, vector) => size * (pointCount(vector) - 2), 1)));
  requireRoom(total);

  const patches = elements.map((vertices, patch) => {
    const counts = knots[patch].map(pointCount);
    const strides = stridesOf(counts);
    const ids = new Uint32Array(netSize(knots[patch]));
    /** Numbers the inner nodes of the box that one corner spans with some of its neighbours, the first fastest. */
    const fill = (first: number, origin: number, ...neighbours: number[]): void => {
      let places = [CORNERS[origin].reduce((sum, end, axis) => sum + end * (counts[axis] - 1) * strides[axis], 0)];
      for (const neighbour of neighbours) {
        const axis = axisBetween(origin, neighbour);
        if (axis < 0) throw new InputError(`Patch ${patch} has the corners of another's side in a crossed order.`);
        const [step, before] = [CORNERS[origin][axis] ? -strides[axis] : strides[axis], places];
        places = Array.from({ length: counts[axis] - 2 }, (_, at) =>
          before.map((place) => place + (at + 1) * step),
        ).flat();
      }
      places.forEach((place, at) => (ids[place] = first + at));
    };
    vertices.forEach((vertex, corner) => fill(vertex, corner));
    for (const [a, b] of EDGES) {
      const { first } = edgeAt.get(keyOf([vertices[a], vertices[b]]))!;
      if (vertices[a] < vertices[b]) fill(first, a, b);
      else fill(first, b, a);
    }
    for (const corners of FACES) {
      const face = faceAt.get(keyOf(corners.map((corner) => vertices[corner])))!;
      const [origin, along, , across] = face.vertices.map((vertex) => vertices.indexOf(vertex));
      fill(face.first, origin, along, across);
    }
    fill(interiors[patch], 0, ...NEIGHBOURS[0]);
    return { knotVectors: knots[patch], ids };
  });
  return { patches, total };
}
