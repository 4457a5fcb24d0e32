import { powerOfTwoNear } from '../spline/scale';
import type { Solid } from '../spline/solid';
import { alongAxes } from '../spline/tensor';
import { perAxis, type Triple } from '../vector';
import { PatchCells } from './cells';
import { UNDERFLOW } from './kernel';
import { extractionOf, legScale } from './spanTable';

/**
 * 8 unit roundoffs. A rational point gets at most one from each of: a file's wx over w, an export's x times w, a
 * common factor of the weights, the move to the cell's origin, and its own product with w.
 */
const POINT_ROUNDING = 2 ** -50;

/** What a span of degree p gives, with its parameter running from 0 to 1. No entry is negative. */
interface Span {
  /** p factors that turn differences of neighbouring control points into the derivative's control points. */
  legScales: number[];
  /** Control points to Bézier points, and the same for the derivative. */
  points: Float64Array[];
  legs: Float64Array[];
}

/** One cell as the polynomial map H = (w, wx, wy, wz), moved to the origin and scaled to a size near 1. */
export interface HomogeneousCell {
  spans: Triple<Span>;
  /** The control values of each of H's four parts, u fastest. */
  net: Float64Array[];
  /** Per part, a bound on the error of each value. */
  errors: number[];
  /** The length in the solid that 1 stands for. */
  unit: number;
}

export function largestMagnitude(values: Float64Array): number {
  let most = 0;
  for (let at = 0; at < values.length; at++) most = Math.max(most, Math.abs(values[at]));
  return most;
}

/** The cells of a solid's first patch, which may be rational and of any degree. */
export class HomogeneousCells {
  private readonly spans: Triple<Span[]> = [[], [], []];

  constructor(
    private readonly solid: Solid,
    private readonly cells = new PatchCells(solid, 0),
  ) {}

  cellAt(...indices: Triple<number>): HomogeneousCell {
    const { cells, solid } = this;
    const size = cells.pointCount;
    const given = solid.patches[0].weights;
    const weights = given ? cells.select(given, ...indices) : new Float64Array(size).fill(1);
    const weightUnit = powerOfTwoNear(largestMagnitude(weights));
    for (let at = 0; at < size; at++) weights[at] /= weightUnit;

    const points = new Float64Array(3 * size);
    cells.gather(solid.points, ...indices, points);
    const planes = perAxis((x) => points.subarray(x * size, (x + 1) * size));
    const origin = planes.map((plane) => plane[size >> 1]);
    for (let x = 0; x < 3; x++) for (let at = 0; at < size; at++) planes[x][at] -= origin[x];
    const unit = powerOfTwoNear(largestMagnitude(points));
    const errors = planes.map((plane, x) => {
      // Only a rational point is rounded before the move.
      const reach = largestMagnitude(plane) + (given ? Math.abs(origin[x]) : 0);
      for (let at = 0; at < size; at++) plane[at] = (plane[at] / unit) * weights[at];
      return largestMagnitude(weights) * POINT_ROUNDING * (reach / unit) + UNDERFLOW;
    });
    const spans = perAxis((axis) => this.spanAt(axis, indices[axis]));
    return { spans, net: [weights, ...planes], errors: [given ? POINT_ROUNDING : 0, ...errors], unit };
  }

  private spanAt(axis: number, index: number): Span {
    const vector = this.solid.knotVectors[this.solid.patches[0].knotClasses[axis]];
    const span = this.cells.spans[axis][index];
    return (this.spans[axis][index] ??= {
      legScales: Array.from({ length: vector.degree }, (_, leg) => legScale(vector, span, leg)),
      points: extractionOf(vector, span, vector.degree),
      legs: extractionOf(vector, span, vector.degree - 1),
    });
  }
}

/** The control values of the derivative along an axis. */
export function legsOf(values: Float64Array, { spans }: HomogeneousCell, axis: number): Float64Array {
  const scales = spans[axis].legScales;
  const stride = spans.slice(0, axis).reduce((product, { points }) => product * points.length, 1);
  const legs = new Float64Array((values.length / (scales.length + 1)) * scales.length);
  for (let from = 0, to = 0; from < values.length; from += stride)
    for (const scale of scales)
      for (const end = from + stride; from < end; from++) legs[to++] = (values[from + stride] - values[from]) * scale;
  return legs;
}

/** Bézier points from control values. @param derivativeAxis the axis along which they are legs, if they are */
export const bezierOf = (values: Float64Array, { spans }: HomogeneousCell, derivativeAxis?: number): Float64Array =>
  alongAxes(
    values,
    spans.map(({ points, legs }, axis) => (axis === derivativeAxis ? legs : points)),
  );
