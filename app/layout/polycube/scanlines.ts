import type { Surface } from '../../mesh/mesh';
import { axesOfSide, stridesOf } from '../../spline/solid';
import { cross, normalize, pointAt, subtract, type Triple, type Vector } from '../../vector';

/** Cubic cells, x fastest. Cell (i, j, k) begins at origin + step * (i, j, k). */
export interface Grid {
  origin: Vector;
  step: number;
  counts: Triple<number>;
}

export const cellTotal = ({ counts }: Pick<Grid, 'counts'>): number => counts[0] * counts[1] * counts[2];

/** The two axes other than this one. */
export const axesAcross = (axis: number): [number, number] => axesOfSide(2 * axis);

/** Where a line through a row of cell centres passes through a surface. */
export interface Crossing {
  /** In cells from the grid's origin. */
  position: number;
  /** 1 where the line enters the solid, and -1 where it leaves. */
  sign: number;
  /** The surface's unit normal. */
  normal: Vector;
  triangle: number;
}

/** Moves the lines off the vertices and edges that a regular model would put on them. */
const NUDGES = [1.37e-6, 2.71e-6];

/** The crossings of each row along an axis, in rising order, by the number of the row's first cell. */
export function scanlines(
  { positions, triangles }: Surface,
  { origin, step, counts }: Grid,
  axis: number,
): Map<number, Crossing[]> {
  const [first, second] = axesAcross(axis);
  const strides = stridesOf(counts);
  const rows = new Map<number, Crossing[]>();
  const p = positions.map((value, at) => (value - origin[at % 3]) / step);
  const [offsetU, offsetV] = NUDGES.map((nudge) => 0.5 + nudge);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at], b = 3 * triangles[at + 1], c = 3 * triangles[at + 2]; // prettier-ignore
    const au = p[a + first] - offsetU, bu = p[b + first] - offsetU, cu = p[c + first] - offsetU; // prettier-ignore
    const av = p[a + second] - offsetV, bv = p[b + second] - offsetV, cv = p[c + second] - offsetV; // prettier-ignore
    const area = (bu - au) * (cv - av) - (cu - au) * (bv - av);
    let normal: Vector | undefined;
    for (let j = Math.ceil(Math.min(av, bv, cv)); j <= Math.max(av, bv, cv); j++)
      for (let i = Math.ceil(Math.min(au, bu, cu)); i <= Math.max(au, bu, cu); i++) {
        const ofA = ((bu - i) * (cv - j) - (cu - i) * (bv - j)) / area;
        const ofB = ((cu - i) * (av - j) - (au - i) * (cv - j)) / area;
        const ofC = ((au - i) * (bv - j) - (bu - i) * (av - j)) / area;
        if (!(ofA >= 0 && ofB >= 0 && ofC >= 0)) continue;
        const corner = pointAt(p, a / 3);
        normal ??= normalize(cross(subtract(pointAt(p, b / 3), corner), subtract(pointAt(p, c / 3), corner)));
        const row = i * strides[first] + j * strides[second];
        if (!rows.has(row)) rows.set(row, []);
        const position = ofA * p[a + axis] + ofB * p[b + axis] + ofC * p[c + axis];
        rows.get(row)!.push({ position, sign: -Math.sign(normal[axis]), normal, triangle: at / 3 });
      }
  }
  for (const crossings of rows.values()) crossings.sort((a, b) => a.position - b.position);
  return rows;
}

/** 1 for each cell whose centre lies inside the surface. @param rows the scanlines along x */
export function insideCells(grid: Grid, rows: Map<number, Crossing[]>): Uint8Array {
  const inside = new Uint8Array(cellTotal(grid));
  for (const [row, crossings] of rows)
    for (let at = 0, winding = 0; at + 1 < crossings.length; at++)
      if ((winding += crossings[at].sign) > 0)
        inside.fill(1, row + Math.round(crossings[at].position), row + Math.round(crossings[at + 1].position));
  return inside;
}

/** A cell's place along each axis. */
export const indicesOf = (cell: number, counts: readonly number[]): Vector => [
  cell % counts[0],
  Math.floor(cell / counts[0]) % counts[1],
  Math.floor(cell / (counts[0] * counts[1])),
];

/** And back: the number of the cell that holds a place. */
export const cellAt = (place: Vector, strides: Vector): number =>
  (Math.floor(place[0]) + Math.floor(place[1]) * strides[1] + Math.floor(place[2]) * strides[2]) | 0;

/** Visits the cells from `low` up to `high`. */
export function forEachCell(low: Vector, high: Vector, strides: Vector, visit: (cell: number) => void): void {
  for (let k = low[2]; k < high[2]; k++)
    for (let j = low[1]; j < high[1]; j++)
      for (let i = low[0]; i < high[0]; i++) visit(i + j * strides[1] + k * strides[2]);
}
