import type { Surface } from '../mesh/mesh';
import { evaluateBasis, knotSpans, pointCount, type KnotVector } from '../spline/knots';
import { axesOfSide, freeSides, knotsOf, sidePointIds, type PatchSide, type Solid } from '../spline/solid';

/** The least number of steps along a side, and within a knot span, behind the figures of a report. */
const SIDE_STEPS = 96;
const SPAN_STEPS = 3;
const FEW_SIDES = 6;
const LEAST_SHARE = 1 / 6;

/** The basis at one step: the values of the functions from `first` on. */
interface Station {
  first: number;
  values: Float64Array;
}

function stationsOf(vector: KnotVector, sideSteps: number): Station[] {
  const spans = knotSpans(vector);
  const steps = Math.max(SPAN_STEPS, Math.ceil(sideSteps / spans.length));
  const slopes = new Float64Array(vector.degree + 1);
  return Array.from({ length: spans.length * steps + 1 }, (_, station) => {
    const index = Math.min(Math.floor(station / steps), spans.length - 1);
    const span = spans[index];
    const [start, end] = vector.knots.subarray(span);
    const values = new Float64Array(vector.degree + 1);
    evaluateBasis(vector, span, start + (end - start) * (station / steps - index), values, slopes);
    return { first: span - vector.degree, values };
  });
}

/** A side's control net and the stations along its two axes. */
interface SideGrid {
  side: PatchSide;
  ids: Uint32Array;
  width: number;
  columns: Station[];
  rows: Station[];
}

function gridsOf(solid: Solid, mostSteps: number): SideGrid[] {
  const sides = freeSides(solid);
  // Many sides are small ones, so each takes fewer steps and the whole about as many triangles.
  const steps = mostSteps * Math.min(1, Math.max(LEAST_SHARE, Math.sqrt(FEW_SIDES / sides.length)));
  return sides.map((side): SideGrid => {
    const [first, second] = axesOfSide(side.side).map((axis) => knotsOf(solid, side.patch)[axis]);
    const [columns, rows] = [stationsOf(first, steps), stationsOf(second, steps)];
    return { side, ids: sidePointIds(solid, side), width: pointCount(first), columns, rows };
  });
}

/** A name for a grid point on the rim of a side, which every side that shares the point gives it too. */
function rimName({ ids, width, columns, rows }: SideGrid, column: number, row: number): string | undefined {
  const [lastColumn, lastRow] = [columns.length - 1, rows.length - 1];
  const [atColumnEnd, atRowEnd] = [column % lastColumn === 0, row % lastRow === 0];
  if (!atColumnEnd && !atRowEnd) return undefined;
  const start = (column === lastColumn ? width - 1 : 0) + (row === lastRow ? ids.length - width : 0);
  if (atColumnEnd && atRowEnd) return `${ids[start]}`;
  const [stride, reach, step, last] = atRowEnd
    ? [1, width - 1, column, lastColumn]
    : [width, ids.length - width, row, lastRow];
  return ids[start] < ids[start + reach]
    ? `${ids[start]} ${ids[start + stride]} ${step}`
    : `${ids[start + reach]} ${ids[start + reach - stride]} ${last - step}`;
}

/** Writes the control points of the side's curve at one row. */
function writeRowCurve(points: Float64Array, { ids, width }: SideGrid, row: Station, curve: Float64Array): void {
  curve.fill(0);
  for (let n = 0; n < row.values.length; n++)
    for (let i = 0; i < width; i++) {
      const from = 3 * ids[(row.first + n) * width + i];
      for (let axis = 0; axis < 3; axis++) curve[3 * i + axis] += row.values[n] * points[from + axis];
    }
}

/**
 * The free sides of a solid as one surface, with the vertices that sides share welded. It faces outwards where
 * det J > 0. The knots must have Bézier ends. @param steps the least number along each side of a solid that has few
 */
export function tessellateBoundary(solid: Solid, steps = SIDE_STEPS): Surface {
  const grids = gridsOf(solid, steps);
  const room = grids.reduce((sum, { columns, rows }) => sum + columns.length * rows.length, 0);
  const positions = new Float64Array(3 * room);
  const triangles = new Uint32Array(6 * room);
  const rimVertices = new Map<string, number>();
  let vertexCount = 0;
  let filled = 0;
  for (const grid of grids) {
    const { columns, rows, side } = grid;
    const curve = new Float64Array(3 * grid.width);
    const vertices = new Uint32Array(columns.length * rows.length);
    // The cross product of a side's two axes points outwards at u = 1, v = 0 and w = 1.
    const facesOut = side.side === 1 || side.side === 2 || side.side === 5;
    const [second, third] = facesOut ? [1, 2] : [2, 1];
    for (let row = 0, at = 0; row < rows.length; row++) {
      writeRowCurve(solid.points, grid, rows[row], curve);
      for (let column = 0; column < columns.length; column++, at++) {
        const name = rimName(grid, column, row);
        const known = name === undefined ? undefined : rimVertices.get(name);
        vertices[at] = known ?? vertexCount++;
        if (known === undefined) {
          if (name !== undefined) rimVertices.set(name, vertices[at]);
          const { first, values } = columns[column];
          for (let n = 0; n < values.length; n++)
            for (let axis = 0; axis < 3; axis++)
              positions[3 * vertices[at] + axis] += values[n] * curve[3 * (first + n) + axis];
        }
        if (row === 0 || column === 0) continue;
        triangles[filled] = triangles[filled + 3] = vertices[at - columns.length - 1];
        triangles[filled + second] = vertices[at - columns.length];
        triangles[filled + third] = triangles[filled + 3 + second] = vertices[at];
        triangles[filled + 3 + third] = vertices[at - 1];
        filled += 6;
      }
    }
  }
  return { positions: positions.slice(0, 3 * vertexCount), triangles: triangles.slice(0, filled) };
}

/** Gives the control points that shape a triangle of `tessellateBoundary` with the same steps. */
export function controlPointsUnder(solid: Solid, steps: number): (triangle: number) => number[] {
  const grids = gridsOf(solid, steps);
  const quadsOf = ({ columns, rows }: SideGrid): number => (columns.length - 1) * (rows.length - 1);
  return (triangle) => {
    let [grid, quad] = [0, triangle >> 1];
    while (quad >= quadsOf(grids[grid])) quad -= quadsOf(grids[grid++]);
    const { ids, width, columns, rows } = grids[grid];
    const [column, row] = [columns[quad % (columns.length - 1)], rows[Math.floor(quad / (columns.length - 1))]];
    return [...row.values.keys()].flatMap((n) => {
      const start = (row.first + n) * width + column.first;
      return [...ids.subarray(start, start + column.values.length)];
    });
  };
}
