import { pointAt, type Vector } from '../vector';
import { GrowingList } from './growingList';
import type { LabelledSurface } from './mesh';

/** The numbers below `count` that pass a test. */
export function numbersWhere(count: number, test: (number: number) => boolean): Uint32Array {
  const passed = new GrowingList(Uint32Array);
  for (let number = 0; number < count; number++) if (test(number)) passed.push(number);
  return passed.toArray();
}

/** The listed rows of an array that has `size` values per row. */
export function pickRows<Values extends Uint32Array | Int32Array | Float64Array>(
  values: Values,
  size: number,
  rows: ArrayLike<number>,
): Values {
  const picked = new (values.constructor as new (length: number) => Values)(size * rows.length);
  for (let row = 0; row < rows.length; row++)
    for (let column = 0; column < size; column++) picked[size * row + column] = values[size * rows[row] + column];
  return picked;
}

export function pickTriangles(surface: LabelledSurface, rows: Uint32Array): LabelledSurface {
  const triangles = pickRows(surface.triangles, 3, rows);
  return { positions: surface.positions, triangles, triangleLabels: pickRows(surface.triangleLabels, 1, rows) };
}

/** Per vertex, 1 if a cell uses it. */
export function markUsed(cells: Uint32Array, vertexCount: number): Uint8Array {
  const used = new Uint8Array(vertexCount);
  for (let at = 0; at < cells.length; at++) used[cells[at]] = 1;
  return used;
}

export function usedVertices(cells: Uint32Array, vertexCount: number): Uint32Array {
  const used = markUsed(cells, vertexCount);
  return numbersWhere(vertexCount, (vertex) => used[vertex] === 1);
}

export function centreOf(positions: Float64Array, vertices: ArrayLike<number>): Vector {
  const points = Array.from(vertices, (vertex) => pointAt(positions, vertex));
  return [0, 1, 2].map((axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length) as Vector;
}

/** Six times the signed volume of the tetrahedron abcd: positive when d is on the side from which abc is anticlockwise. */
export function sixVolumes(positions: Float64Array, a: number, b: number, c: number, d: number): number {
  const x = positions[3 * a];
  const y = positions[3 * a + 1];
  const z = positions[3 * a + 2];
  const bx = positions[3 * b] - x;
  const by = positions[3 * b + 1] - y;
  const bz = positions[3 * b + 2] - z;
  const cx = positions[3 * c] - x;
  const cy = positions[3 * c + 1] - y;
  const cz = positions[3 * c + 2] - z;
  return (
    (positions[3 * d] - x) * (by * cz - bz * cy) +
    (positions[3 * d + 1] - y) * (bz * cx - bx * cz) +
    (positions[3 * d + 2] - z) * (bx * cy - by * cx)
  );
}

/** Reverses a cell's orientation by swapping its first two corners. */
export function turnOver(cells: Uint32Array, size: number, cell: number): void {
  const first = cells[size * cell];
  cells[size * cell] = cells[size * cell + 1];
  cells[size * cell + 1] = first;
}
