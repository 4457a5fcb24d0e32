import { sixVolumes } from '../mesh/cells';
import type { Bounds } from '../mesh/inspection';
import type { Mesh } from '../mesh/mesh';
import { add, length, perAxis, pointAt, scale, subtract, type Vector } from '../vector';
import type { Field } from './fields';
import { meshOfCells } from './meshOfCells';

/** A lattice point moves onto the surface if that cuts one of its edges within this share of the edge's length. */
const SNAP = 0.32;

/**
 * Fills the inside of a field with tetrahedra, by isosurface stuffing (Labelle and Shewchuk): a body-centred cubic
 * lattice, warped to the surface where that is near and cut by it elsewhere.
 */
export function meshField(field: Field, bounds: Bounds, spacing: number): Mesh {
  const { points, values, cells } = latticeInside(field, bounds, spacing);
  const crossing = (inside: number, outside: number): Vector =>
    surfacePoint(field, pointAt(points, inside), pointAt(points, outside));
  const cuts = new Map<number, number>();
  const once = (inside: number, outside: number, make: () => number): number => {
    const key = inside * values.length + outside;
    return cuts.get(key) ?? cuts.set(key, make()).get(key)!;
  };

  const snaps = new Map<number, { point: Vector; share: number }>();
  for (const cell of cells)
    for (const outside of cell.filter((vertex) => values[vertex] > 0))
      for (const inside of cell.filter((vertex) => values[vertex] < 0))
        once(inside, outside, () => {
          const point = crossing(inside, outside);
          const edge = length(subtract(pointAt(points, inside), pointAt(points, outside)));
          for (const end of [inside, outside]) {
            const share = length(subtract(pointAt(points, end), point)) / edge;
            if (share < (snaps.get(end)?.share ?? SNAP)) snaps.set(end, { point, share });
          }
          return 0;
        });
  for (const [vertex, { point }] of snaps) {
    point.forEach((value, axis) => (points[3 * vertex + axis] = value));
    values[vertex] = 0;
  }

  cuts.clear();
  const cut = (inside: number, outside: number): number =>
    once(inside, outside, () => points.push(...crossing(inside, outside)) / 3 - 1);
  const pieces = cells.flatMap((cell) => clip(cell, values, cut));
  const positions = Float64Array.from(points);
  const positive = ([a, b, c, d]: number[]): number[] =>
    sixVolumes(positions, a, b, c, d) > 0 ? [a, b, c, d] : [b, a, c, d];
  return meshOfCells(positions, Uint32Array.from(pieces.flatMap(positive)));
}

/** The whole lattice with the field's values, and those of its tetrahedra that have a corner inside. */
function latticeInside(
  field: Field,
  { low, high }: Bounds,
  spacing: number,
): { points: number[]; values: number[]; cells: number[][] } {
  const counts = perAxis((axis) => Math.ceil((high[axis] - low[axis]) / spacing) + 1);
  // Even numbers are the corners of cubes, and each odd one is the centre of the cube that starts just before it.
  const steps = [2, 2 * counts[0], 2 * counts[0] * counts[1]];
  const points: number[] = [];
  const values: number[] = [];
  for (let vertex = 0; vertex < steps[2] * counts[2]; vertex++) {
    const place = perAxis((axis) => (Math.floor(vertex / steps[axis]) % counts[axis]) + (vertex % 2) / 2);
    const point = add(low, scale(place, spacing));
    points.push(...point);
    values.push(field(...point));
  }
  const cells: number[][] = [];
  for (let corner = steps[2]; corner + 2 * steps[2] < values.length; corner += 2)
    for (let axis = 0; axis < 3 && values[corner] < 3 * spacing; axis++) {
      const [u, v] = [steps[(axis + 1) % 3], steps[(axis + 2) % 3]];
      const square = [corner, corner + u, corner + u + v, corner + v];
      for (let side = 0; side < 4; side++) {
        const cell = [corner + 1 - steps[axis], corner + 1, square[side], square[(side + 1) % 4]];
        if (cell.some((vertex) => values[vertex] < 0)) cells.push(cell);
      }
    }
  return { points, values, cells };
}

/** By false position. */
function surfacePoint(field: Field, inside: Vector, outside: Vector): Vector {
  let [below, above] = [field(...inside), field(...outside)];
  for (let step = 0; ; step++) {
    const point = add(inside, scale(subtract(outside, inside), below / (below - above)));
    const value = field(...point);
    if (step === 2 || value === 0) return point;
    if (value < 0) [inside, below] = [point, value];
    else [outside, above] = [point, value];
  }
}

/** The part of a tetrahedron where the values are negative, as tetrahedra. */
function clip(cell: number[], values: number[], cut: (inside: number, outside: number) => number): number[][] {
  const [a, b, c] = cell.filter((vertex) => values[vertex] < 0) as (number | undefined)[];
  const [p, q] = cell.filter((vertex) => values[vertex] > 0) as (number | undefined)[];
  if (a === undefined) return [];
  if (p === undefined) return [cell];
  if (b === undefined) return [cell.map((vertex) => (values[vertex] > 0 ? cut(a, vertex) : vertex))];
  if (c !== undefined) return splitPrism([a, b, c], [cut(a, p), cut(b, p), cut(c, p)]);
  if (q !== undefined) return splitPrism([a, cut(a, p), cut(a, q)], [b, cut(b, p), cut(b, q)]);
  return cone(
    cell.find((vertex) => values[vertex] === 0)!,
    [a, b, cut(b, p), cut(a, p)],
  );
}

function splitPrism(bottom: number[], top: number[]): number[][] {
  const sides = [0, 1, 2].map((at) => [bottom[at], bottom[(at + 1) % 3], top[(at + 1) % 3], top[at]]);
  const apex = Math.min(...bottom, ...top);
  return [bottom, top, ...sides].filter((face) => !face.includes(apex)).flatMap((face) => cone(apex, face));
}

/** A quadrilateral is always split from its lowest-numbered corner, so that the cells on its two sides agree. */
function cone(apex: number, base: number[]): number[][] {
  const first = base.indexOf(Math.min(...base));
  const corner = (step: number): number => base[(first + step) % base.length];
  return base.slice(2).map((_, fan) => [apex, corner(0), corner(fan + 1), corner(fan + 2)]);
}
