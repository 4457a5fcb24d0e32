import { addTriple } from '../arrays';
import { BLOCK_CORNERS } from '../spline/block';
import { add, cross, dot, length, normalize, perAxis, pointAt, rotate, type Triple, type Vector } from '../vector';
import type { Hexahedra } from './hexahedra';

/** Passes that spread each hexahedron's turn to its neighbours, and steps towards the nearest rotation. */
const SPREADING = 6;
const POLAR_STEPS = 8;

/** A hexahedron's twelve edges, each as its first corner and its axis. */
const EDGES = [0, 1, 2].flatMap((axis) =>
  BLOCK_CORNERS.filter((corner) => !((corner >> axis) & 1)).map((corner) => [corner, axis]),
);
const [EDGE_STARTS, EDGE_AXES] = [0, 1].map((column) => Uint8Array.from(EDGES, (edge) => edge[column]));

/** xyz of each hexahedron's twelve edges. */
function edgesOf({ ids }: Hexahedra, x: Float64Array): Float64Array {
  const edges = new Float64Array((36 * ids.length) / 8);
  for (let first = 0, at = 0; first < ids.length; first += 8)
    for (let edge = 0; edge < 12; edge++, at += 3) {
      const tail = 3 * ids[first + EDGE_STARTS[edge]], head = 3 * ids[first + EDGE_STARTS[edge] + (1 << EDGE_AXES[edge])]; // prettier-ignore
      addTriple(edges, at, x[head] - x[tail], x[head + 1] - x[tail + 1], x[head + 2] - x[tail + 2]);
    }
  return edges;
}

/** The rotation nearest to a matrix, by columns (Müller et al., A Robust Method to Extract the Rotational Part of Deformations). */
function nearestRotation(columns: Triple<Vector>, guess: Triple<Vector>): Triple<Vector> {
  let rotation = guess;
  for (let step = 0; step < POLAR_STEPS; step++) {
    const torque = rotation.reduce<Vector>((sum, own, axis) => add(sum, cross(own, columns[axis])), [0, 0, 0]);
    const angle = Math.atan2(
      length(torque),
      rotation.reduce((sum, own, axis) => sum + dot(own, columns[axis]), 0),
    );
    if (angle < 0.05) break;
    rotation = perAxis((axis) => rotate(rotation[axis], normalize(torque), angle));
  }
  return rotation;
}

/**
 * The direction that each edge should have: the reference's, turned as the neighbourhood has turned between the reference
 * and the net. A twist is a turn that no neighbour shares, so these directions have none.
 * @returns a unit vector for each of a hexahedron's twelve edges
 */
export function untwistedDirections(hexahedra: Hexahedra, reference: Float64Array, x: Float64Array): Float64Array {
  const { ids } = hexahedra;
  const [directions, edges] = [edgesOf(hexahedra, reference), edgesOf(hexahedra, x)];
  // Per hexahedron, the sum of direction * edgeᵀ over unit vectors.
  const turns = new Float64Array((9 * ids.length) / 8);
  for (let edge = 0; 3 * edge < edges.length; edge++) {
    const [at, to] = [3 * edge, 9 * Math.floor(edge / 12)];
    const before = 1 / (Math.sqrt(directions[at] ** 2 + directions[at + 1] ** 2 + directions[at + 2] ** 2) || 1);
    const after = 1 / (Math.sqrt(edges[at] ** 2 + edges[at + 1] ** 2 + edges[at + 2] ** 2) || 1);
    for (let axis = 0; axis < 3; axis++) {
      const factor = after * (directions[at + axis] *= before);
      addTriple(turns, to + 3 * axis, factor * edges[at], factor * edges[at + 1], factor * edges[at + 2]);
    }
  }
  const atPoints = new Float64Array(3 * x.length);
  for (let pass = 0; pass < SPREADING; pass++) {
    atPoints.fill(0);
    for (let at = 0; at < ids.length; at++)
      for (let entry = 0; entry < 9; entry++) atPoints[9 * ids[at] + entry] += turns[9 * (at >> 3) + entry];
    turns.fill(0);
    for (let at = 0; at < ids.length; at++)
      for (let entry = 0; entry < 9; entry++) turns[9 * (at >> 3) + entry] += atPoints[9 * ids[at] + entry];
  }
  let rotation = perAxis((axis) => perAxis((row) => Number(row === axis)));
  for (let hexahedron = 0; 8 * hexahedron < ids.length; hexahedron++) {
    rotation = nearestRotation(
      perAxis((axis) => pointAt(turns, 3 * hexahedron + axis)),
      rotation,
    );
    const [u, v, w] = rotation;
    for (let at = 36 * hexahedron; at < 36 * (hexahedron + 1); at += 3) {
      const a = directions[at], b = directions[at + 1], c = directions[at + 2]; // prettier-ignore
      for (let axis = 0; axis < 3; axis++) directions[at + axis] = a * u[axis] + b * v[axis] + c * w[axis];
    }
  }
  return directions;
}

/** Sums |edge / rest length - direction|² over all edges. It is convex, so no twist can catch it. */
export function directionEnergy(
  { ids, rest }: Hexahedra,
  directions: Float64Array,
  x: Float64Array,
  gradient: Float64Array,
): number {
  let energy = 0;
  for (let first = 0, at = 0; first < ids.length; first += 8)
    for (let edge = 0; edge < 12; edge++, at += 3) {
      const tail = 3 * ids[first + EDGE_STARTS[edge]], head = 3 * ids[first + EDGE_STARTS[edge] + (1 << EDGE_AXES[edge])]; // prettier-ignore
      const h = rest[(first >> 1) + EDGE_AXES[edge]];
      const dx = h * (x[head] - x[tail]) - directions[at], dy = h * (x[head + 1] - x[tail + 1]) - directions[at + 1], dz = h * (x[head + 2] - x[tail + 2]) - directions[at + 2]; // prettier-ignore
      energy += dx * dx + dy * dy + dz * dz;
      addTriple(gradient, head, 2 * h * dx, 2 * h * dy, 2 * h * dz);
      addTriple(gradient, tail, -2 * h * dx, -2 * h * dy, -2 * h * dz);
    }
  return energy;
}
