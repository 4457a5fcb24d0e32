import { concatenate } from '../arrays';
import type { Surface } from '../mesh/mesh';
import { domainOf, evaluateBasis, knotSpans, pointCount, type KnotVector } from '../spline/knots';
import { sideNet } from '../spline/sides';
import { freeSides, knotsOf, type PatchSide, type Solid } from '../spline/solid';
import type { Vector } from '../vector';

/** The least number of steps along a side of a solid that has few, and within a knot span. */
export interface Fineness {
  side: number;
  span: number;
}

/** What lies behind the figures of a report. */
export const FINE: Fineness = { side: 96, span: 3 };
const FEW_SIDES = 6;
const LEAST_SHARE = 1 / 6;

/** The basis at one step: the values of the functions from `first` on. */
interface Station {
  parameter: number;
  first: number;
  values: Float64Array;
}

function stationsOf(vector: KnotVector, fineness: Fineness): Station[] {
  const spans = knotSpans(vector);
  const steps = Math.max(fineness.span, Math.ceil(fineness.side / spans.length));
  const slopes = new Float64Array(vector.degree + 1);
  return Array.from({ length: spans.length * steps + 1 }, (_, station) => {
    const index = Math.min(Math.floor(station / steps), spans.length - 1);
    const span = spans[index];
    const [start, end] = [vector.knots[span], vector.knots[span + 1]];
    const values = new Float64Array(vector.degree + 1);
    const parameter = start + (end - start) * (station / steps - index);
    evaluateBasis(vector, span, parameter, values, slopes);
    return { parameter, first: span - vector.degree, values };
  });
}

/** A side's control net and the stations along its two axes. */
interface SideGrid {
  side: PatchSide;
  ids: Uint32Array;
  weights?: Float64Array;
  width: number;
  columns: Station[];
  rows: Station[];
}

function gridsOf(solid: Solid, fineness: number | Fineness): SideGrid[] {
  const { side: mostSteps, span } = typeof fineness === 'number' ? { ...FINE, side: fineness } : fineness;
  const sides = freeSides(solid);
  // Many sides are small ones, so each takes fewer steps and the whole about as many triangles.
  const steps = mostSteps * Math.min(1, Math.max(LEAST_SHARE, Math.sqrt(FEW_SIDES / sides.length)));
  return sides.map((side): SideGrid => {
    const { vectors, pointIds, weights } = sideNet(solid, side);
    const [columns, rows] = vectors.map((vector) => stationsOf(vector, { side: steps, span }));
    return { side, ids: pointIds, weights, width: pointCount(vectors[0]), columns, rows };
  });
}

/** A name for a grid point on the rim of a side, which every side that shares the point gives it too. */
function rimName({ ids, width, columns, rows }: SideGrid, column: number, row: number): string {
  const [lastColumn, lastRow] = [columns.length - 1, rows.length - 1];
  const [atColumnEnd, atRowEnd] = [column % lastColumn === 0, row % lastRow === 0];
  const start = (column === lastColumn ? width - 1 : 0) + (row === lastRow ? ids.length - width : 0);
  if (atColumnEnd && atRowEnd) return `${ids[start]}`;
  const [stride, reach, step, last] = atRowEnd
    ? [1, width - 1, column, lastColumn]
    : [width, ids.length - width, row, lastRow];
  // An edge may end where it starts.
  const runsForwards = (ids[start + reach] - ids[start] || ids[start + reach - stride] - ids[start + stride]) > 0;
  return runsForwards
    ? `${ids[start]} ${ids[start + stride]} ${step}`
    : `${ids[start + reach]} ${ids[start + reach - stride]} ${last - step}`;
}

/** Numbers a side's grid points. Those of its rim may have a number from another side. */
function numberGrid(
  grid: SideGrid,
  rimVertices: Map<string, number>,
  first: number,
): { vertices: Uint32Array; next: number } {
  const [width, height] = [grid.columns.length, grid.rows.length];
  const vertices = new Uint32Array(width * height);
  let next = first;
  for (let row = 0, at = 0; row < height; row++)
    for (let column = 0; column < width; column++, at++) {
      if (row > 0 && row < height - 1 && column > 0 && column < width - 1) {
        vertices[at] = next++;
        continue;
      }
      const name = rimName(grid, column, row);
      if (!rimVertices.has(name)) rimVertices.set(name, next++);
      vertices[at] = rimVertices.get(name)!;
    }
  return { vertices, next };
}

/** Writes wx, wy, wz and w of each control point of the side's curve at one row. */
function writeRowCurve(
  points: Float64Array,
  { ids, weights, width }: SideGrid,
  row: Station,
  curve: Float64Array,
): void {
  curve.fill(0);
  for (let n = 0; n < row.values.length; n++)
    for (let i = 0; i < width; i++) {
      const place = (row.first + n) * width + i;
      const factor = weights ? row.values[n] * weights[place] : row.values[n];
      for (let axis = 0; axis < 3; axis++) curve[4 * i + axis] += factor * points[3 * ids[place] + axis];
      curve[4 * i + 3] += factor;
    }
}

/** Writes the places of those of a row's vertices that are `first` or later. */
function writeRow(
  { columns, weights }: SideGrid,
  curve: Float64Array,
  vertices: Uint32Array,
  first: number,
  positions: Float64Array,
): void {
  for (let column = 0; column < columns.length; column++) {
    if (vertices[column] < first) continue;
    const { values } = columns[column];
    let x = 0, y = 0, z = 0, weight = 0; // prettier-ignore
    for (let n = 0, at = 4 * columns[column].first; n < values.length; n++, at += 4) {
      x += values[n] * curve[at];
      y += values[n] * curve[at + 1];
      z += values[n] * curve[at + 2];
      weight += values[n] * curve[at + 3];
    }
    if (!weights) weight = 1;
    positions[3 * vertices[column]] = x / weight;
    positions[3 * vertices[column] + 1] = y / weight;
    positions[3 * vertices[column] + 2] = z / weight;
  }
}

/** Two triangles for each quadrilateral of a side's grid. */
function gridTriangles({ columns: { length: width }, side: { side } }: SideGrid, vertices: Uint32Array): Uint32Array {
  const triangles = new Uint32Array(6 * (width - 1) * (vertices.length / width - 1));
  // The cross product of a side's two axes points outwards at u = 1, v = 0 and w = 1.
  const second = side === 1 || side === 2 || side === 5 ? 1 : 2, third = 3 - second; // prettier-ignore
  for (let at = width, filled = 0; at < vertices.length; at++) {
    if (at % width === 0) continue;
    triangles[filled] = triangles[filled + 3] = vertices[at - width - 1];
    triangles[filled + second] = vertices[at - width];
    triangles[filled + third] = triangles[filled + 3 + second] = vertices[at];
    triangles[filled + 3 + third] = vertices[at - 1];
    filled += 6;
  }
  return triangles;
}

/**
 * The free sides of a solid as one surface, with the vertices that sides share welded. It faces outwards where
 * det J > 0. The knots must have Bézier ends. @param steps the least number along each side of a solid that has few
 */
export function tessellateBoundary(solid: Solid, steps: number | Fineness = FINE): Surface {
  const grids = gridsOf(solid, steps);
  const room = grids.reduce((sum, { columns, rows }) => sum + columns.length * rows.length, 0);
  const positions = new Float64Array(3 * room);
  const rimVertices = new Map<string, number>();
  let vertexCount = 0;
  const triangles = grids.map((grid) => {
    const [curve, width] = [new Float64Array(4 * grid.width), grid.columns.length];
    const { vertices, next } = numberGrid(grid, rimVertices, vertexCount);
    grid.rows.forEach((row, at) => {
      writeRowCurve(solid.points, grid, row, curve);
      writeRow(grid, curve, vertices.subarray(width * at), vertexCount, positions);
    });
    vertexCount = next;
    return gridTriangles(grid, vertices);
  });
  return { positions: positions.slice(0, 3 * vertexCount), triangles: concatenate(Uint32Array, triangles) };
}

/** The grid that a triangle of `tessellateBoundary` lies in, and the column and row at which its quadrilateral starts. */
function quadOf(grids: SideGrid[], triangle: number): { grid: SideGrid; column: number; row: number } {
  const quadsOf = ({ columns, rows }: SideGrid): number => (columns.length - 1) * (rows.length - 1);
  let [at, quad] = [0, triangle >> 1];
  while (quad >= quadsOf(grids[at])) quad -= quadsOf(grids[at++]);
  const width = grids[at].columns.length - 1;
  return { grid: grids[at], column: quad % width, row: Math.floor(quad / width) };
}

/** Gives the control points that shape a triangle of `tessellateBoundary` with the same steps. */
export function controlPointsUnder(solid: Solid, steps: number): (triangle: number) => number[] {
  const grids = gridsOf(solid, steps);
  return (triangle) => {
    const { grid, ...quad } = quadOf(grids, triangle);
    const [column, row] = [grid.columns[quad.column], grid.rows[quad.row]];
    return [...row.values.keys()].flatMap((n) => {
      const start = (row.first + n) * grid.width + column.first;
      return [...grid.ids.subarray(start, start + column.values.length)];
    });
  };
}

export interface QuadOnPatch extends PatchSide {
  /** In the patch's parameters. */
  corners: Vector[];
}

/** Gives the quadrilateral that such a triangle is half of. */
export function cornersOnPatches(solid: Solid, steps: Fineness): (triangle: number) => QuadOnPatch {
  const grids = gridsOf(solid, steps);
  return (triangle) => {
    const { grid, column, row } = quadOf(grids, triangle);
    const { patch, side } = grid.side;
    const end = domainOf(knotsOf(solid, patch)[side >> 1])[side & 1];
    const corners = [0, 1, 2, 3].map((corner) => {
      const onSide = [grid.columns[column + (corner & 1)].parameter, grid.rows[row + (corner >> 1)].parameter];
      return onSide.toSpliced(side >> 1, 0, end) as Vector;
    });
    return { patch, side, corners };
  };
}
