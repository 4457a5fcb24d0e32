import { distanceBetween } from '../vector';
import type { Mesh } from './mesh';

const mixIn = (hash: number, word: number): number => Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);

/** Per vertex, the first vertex at exactly its position. */
export function firstAtSamePosition(positions: Float64Array): Uint32Array {
  const first = new Uint32Array(positions.length / 3);
  const shift = Math.clz32(first.length | 1) - 1;
  const slots = new Int32Array(2 ** (32 - shift)).fill(-1);
  const point = new Float64Array(3);
  const words = new Int32Array(point.buffer);
  for (let vertex = 0, from = 0; vertex < first.length; vertex++, from += 3) {
    // Adding zero gives -0 the bits of 0.
    const x = (point[0] = positions[from] + 0), y = (point[1] = positions[from + 1] + 0), z = (point[2] = positions[from + 2] + 0); // prettier-ignore
    let slot =
      mixIn(mixIn(mixIn(mixIn(0, words[0] ^ words[1]), words[2] ^ words[3]), words[4] ^ words[5]), 0) >>> shift;
    for (let at; (at = 3 * slots[slot]) >= 0; slot = (slot + 1) & (slots.length - 1))
      if (positions[at] === x && positions[at + 1] === y && positions[at + 2] === z) break;
    if (slots[slot] < 0) slots[slot] = vertex;
    first[vertex] = slots[slot];
  }
  return first;
}

/** The distinct xyz triples in order of first appearance, and the number among them of each that was given. */
export function distinctPoints(given: Float64Array): { positions: Float64Array; numbers: Uint32Array } {
  const numbers = firstAtSamePosition(given);
  const positions = new Float64Array(given.length);
  let count = 0;
  for (let point = 0; point < numbers.length; point++) {
    if (numbers[point] !== point) {
      numbers[point] = numbers[numbers[point]];
      continue;
    }
    const from = 3 * point, to = 3 * (numbers[point] = count++); // prettier-ignore
    positions[to] = given[from] + 0;
    positions[to + 1] = given[from + 1] + 0;
    positions[to + 2] = given[from + 2] + 0;
  }
  return { positions: positions.slice(0, 3 * count), numbers };
}

/** Keeps one vertex of each position. */
export function weldMesh(mesh: Mesh): Mesh {
  const { positions, numbers } = distinctPoints(mesh.positions);
  const renumber = (cells: Uint32Array): Uint32Array => cells.map((vertex) => numbers[vertex]);
  return { ...mesh, positions, triangles: renumber(mesh.triangles), tetrahedra: renumber(mesh.tetrahedra) };
}

/** Per vertex, itself; or for one of `candidates`, an earlier candidate within `reach` that stays. */
export function firstNearby(positions: Float64Array, candidates: Uint32Array, reach: number): Uint32Array {
  const first = new Uint32Array(positions.length / 3).map((_, vertex) => vertex);
  const shift = Math.clz32(candidates.length | 1) - 1;
  const heads = new Int32Array(2 ** (32 - shift)).fill(-1);
  const earlier = new Int32Array(first.length);
  const origin = 3 * candidates[0];
  // Grid cells are twice the reach wide, so the cube round a vertex meets only those that hold its eight corners.
  const bucket = (vertex: number, corner: number, offset: number): number => {
    let hash = 0;
    for (let axis = 0; axis < 3; axis++) {
      const along = positions[3 * vertex + axis] - positions[origin + axis] + ((corner >> axis) & 1 ? offset : -offset);
      hash = mixIn(hash, Math.floor(along / (2 * reach)));
    }
    return mixIn(hash, 0) >>> shift;
  };
  for (const vertex of candidates) {
    for (let corner = 0; corner < 8 && first[vertex] === vertex; corner++)
      for (let other = heads[bucket(vertex, corner, reach)]; other >= 0; other = earlier[other])
        if (distanceBetween(positions, vertex, other) <= reach) first[vertex] = other;
    if (first[vertex] !== vertex) continue;
    const home = bucket(vertex, 0, 0);
    earlier[vertex] = heads[home];
    heads[home] = vertex;
  }
  return first;
}
