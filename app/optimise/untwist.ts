import { addTriple } from '../arrays';
import { BLOCK_CORNERS } from '../spline/block';
import type { Hexahedra } from './hexahedra';

/** Passes that spread each hexahedron's turn to its neighbours, and steps towards the nearest rotation. */
const SPREADING = 6;
const POLAR_STEPS = 8;

/** A hexahedron's twelve edges, each as its first corner and its axis. */
const EDGES = [0, 1, 2].flatMap((axis) =>
  BLOCK_CORNERS.filter((corner) => !((corner >> axis) & 1)).map((corner) => [corner, axis]),
);
const [EDGE_STARTS, EDGE_AXES] = [0, 1].map((column) => Uint8Array.from(EDGES, (edge) => edge[column]));

/** The unit vector of each hexahedron's twelve edges. */
function edgeDirections({ ids }: Hexahedra, x: Float64Array): Float64Array {
  const edges = new Float64Array((36 * ids.length) / 8);
  for (let first = 0, at = 0; first < ids.length; first += 8)
    for (let edge = 0; edge < 12; edge++, at += 3) {
      const tail = 3 * ids[first + EDGE_STARTS[edge]], head = 3 * ids[first + EDGE_STARTS[edge] + (1 << EDGE_AXES[edge])]; // prettier-ignore
      const dx = x[head] - x[tail], dy = x[head + 1] - x[tail + 1], dz = x[head + 2] - x[tail + 2]; // prettier-ignore
      const size = Math.sqrt(dx * dx + dy * dy + dz * dz) || 1;
      edges[at] = dx / size;
      edges[at + 1] = dy / size;
      edges[at + 2] = dz / size;
    }
  return edges;
}

/**
 * Turns a rotation, by columns, towards the nearest to the matrix at `at` (Müller et al., A Robust Method to Extract the
 * Rotational Part of Deformations).
 */
function approachRotation(r: Float64Array, m: Float64Array, at: number): void {
  for (let step = 0; step < POLAR_STEPS; step++) {
    let x = 0, y = 0, z = 0, along = 0; // prettier-ignore
    for (let i = 0, j = at; i < 9; i += 3, j += 3) {
      x += r[i + 1] * m[j + 2] - r[i + 2] * m[j + 1];
      y += r[i + 2] * m[j] - r[i] * m[j + 2];
      z += r[i] * m[j + 1] - r[i + 1] * m[j];
      along += r[i] * m[j] + r[i + 1] * m[j + 1] + r[i + 2] * m[j + 2];
    }
    const torque = Math.sqrt(x * x + y * y + z * z), size = Math.sqrt(torque * torque + along * along); // prettier-ignore
    if (!(torque > 0) || torque < 0.05 * along) return;
    // Rodrigues' formula about the torque, by the angle whose tangent is torque / along.
    const cosine = along / size, axial = (1 - cosine) / (torque * torque); // prettier-ignore
    for (let i = 0; i < 9; i += 3) {
      const a = r[i], b = r[i + 1], c = r[i + 2], height = axial * (a * x + b * y + c * z); // prettier-ignore
      r[i] = cosine * a + (y * c - z * b) / size + height * x;
      r[i + 1] = cosine * b + (z * a - x * c) / size + height * y;
      r[i + 2] = cosine * c + (x * b - y * a) / size + height * z;
    }
  }
}

/** Per hexahedron, the sum of direction * edgeᵀ over its unit edges. */
function turnsOf(directions: Float64Array, edges: Float64Array): Float64Array {
  const turns = new Float64Array(edges.length / 4);
  for (let at = 0; at < edges.length; at += 3)
    for (let axis = 0, to = 9 * ((at / 36) | 0); axis < 3; axis++, to += 3) {
      turns[to] += directions[at + axis] * edges[at];
      turns[to + 1] += directions[at + axis] * edges[at + 1];
      turns[to + 2] += directions[at + axis] * edges[at + 2];
    }
  return turns;
}

/** For each corner, adds the nine numbers of its hexahedron to those of its point, or the other way round. */
function addAtCorners(ids: Uint32Array, from: Float64Array, to: Float64Array, isToPoints: boolean): void {
  to.fill(0);
  for (let corner = 0; corner < ids.length; corner++) {
    const ofPoint = 9 * ids[corner], ofHexahedron = 9 * (corner >> 3); // prettier-ignore
    const source = isToPoints ? ofHexahedron : ofPoint, sum = isToPoints ? ofPoint : ofHexahedron; // prettier-ignore
    for (let entry = 0; entry < 9; entry++) to[sum + entry] += from[source + entry];
  }
}

function turnDirections(directions: Float64Array, turns: Float64Array): Float64Array {
  const r = Float64Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  for (let at = 0; at < directions.length; at += 3) {
    if (at % 36 === 0) approachRotation(r, turns, at / 4);
    const a = directions[at], b = directions[at + 1], c = directions[at + 2]; // prettier-ignore
    for (let axis = 0; axis < 3; axis++) directions[at + axis] = a * r[axis] + b * r[3 + axis] + c * r[6 + axis];
  }
  return directions;
}

/**
 * The direction that each edge should have: the reference's, turned as the neighbourhood has turned between the reference
 * and the net. A twist is a turn that no neighbour shares, so these directions have none.
 * @returns a unit vector for each of a hexahedron's twelve edges
 */
export function untwistedDirections(hexahedra: Hexahedra, reference: Float64Array, x: Float64Array): Float64Array {
  const directions = edgeDirections(hexahedra, reference);
  const [turns, atPoints] = [turnsOf(directions, edgeDirections(hexahedra, x)), new Float64Array(3 * x.length)];
  for (let pass = 0; pass < SPREADING; pass++) {
    addAtCorners(hexahedra.ids, turns, atPoints, true);
    addAtCorners(hexahedra.ids, atPoints, turns, false);
  }
  return turnDirections(directions, turns);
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
