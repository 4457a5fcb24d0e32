import { markUsed, numbersWhere, pickRows, pickTriangles } from './cells';
import type { CellSize } from './facets';
import type { Body, LabelledSurface } from './mesh';
import { comparePoints } from './parts';

/**
 * Drops unused vertices and sorts the rest by position, the boundary's first; then sorts the cells by their vertices.
 * Every later stage so gives the same bits for a model, whatever its file format and numbering.
 */
export function inCanonicalOrder(boundary: LabelledSurface, tetrahedra: Uint32Array): Omit<Body, 'labelNames'> {
  const count = boundary.positions.length / 3;
  const onBoundary = markUsed(boundary.triangles, count);
  const inVolume = markUsed(tetrahedra, count);
  const sorted = (test: (vertex: number) => boolean): Uint32Array =>
    numbersWhere(count, test).sort((a, b) => comparePoints(boundary.positions, a, b));
  const outer = sorted((vertex) => onBoundary[vertex] === 1);
  const inner = sorted((vertex) => inVolume[vertex] > onBoundary[vertex]);
  const order = new Uint32Array(outer.length + inner.length);
  order.set(outer);
  order.set(inner, outer.length);
  const numbers = new Uint32Array(count);
  for (let number = 0; number < order.length; number++) numbers[order[number]] = number;

  const positions = pickRows(boundary.positions, 3, order);
  const triangles = renumber(boundary.triangles, 3, numbers);
  const cells = renumber(tetrahedra, 4, numbers);
  return {
    ...pickTriangles({ ...boundary, positions, triangles }, cellOrder(triangles, 3, order.length)),
    tetrahedra: pickRows(cells, 4, cellOrder(cells, 4, order.length)),
    boundaryVertexCount: outer.length,
  };
}

/** Also brings each cell's lowest corners to its front, by permutations that keep its orientation. */
function renumber(cells: Uint32Array, size: CellSize, numbers: Uint32Array): Uint32Array {
  const result = new Uint32Array(cells.length);
  for (let first = 0; first < cells.length; first += size) {
    let lowest = 0;
    for (let corner = 1; corner < size && size === 4; corner++)
      if (numbers[cells[first + corner]] < numbers[cells[first + lowest]]) lowest = corner;
    // On four corners, k -> k xor lowest swaps two pairs, which is even.
    for (let corner = 0; corner < size; corner++) result[first + corner] = numbers[cells[first + (corner ^ lowest)]];
    const at = first + size - 3;
    while (result[at] > result[at + 1] || result[at] > result[at + 2]) {
      const front = result[at];
      result[at] = result[at + 1];
      result[at + 1] = result[at + 2];
      result[at + 2] = front;
    }
  }
  return result;
}

/** A radix sort on all corners but the last, which the others fix in a manifold. */
function cellOrder(cells: Uint32Array, size: CellSize, vertexCount: number): Uint32Array {
  let order = new Uint32Array(cells.length / size).map((_, cell) => cell);
  let spare = new Uint32Array(order.length);
  for (let corner = size - 2; corner >= 0; corner--) {
    const starts = new Uint32Array(vertexCount + 1);
    for (let at = corner; at < cells.length; at += size) starts[cells[at] + 1]++;
    for (let vertex = 0; vertex < vertexCount; vertex++) starts[vertex + 1] += starts[vertex];
    for (let at = 0; at < order.length; at++) spare[starts[cells[size * order[at] + corner]]++] = order[at];
    [order, spare] = [spare, order];
  }
  return order;
}
