import type { KnotVector } from '../spline/knots';

export const MAX_DEGREE = 5;

/**
 * A span table holds what the proof needs of one knot span of degree p, with the span's parameter running from 0 to 1.
 * These are the offsets of its parts. The matrices are dense and row-major, and no entry is negative.
 */
export const SpanTable = {
  /** p factors that turn the differences of neighbouring control points into the derivative's control points. */
  legScales: 0,
  /** (p + 1) x (p + 1): control points to Bézier points. */
  pointExtraction: 6,
  /** p x p: the same for the derivative. */
  legExtraction: 42,
  length: 68,
} as const;

/** Below this a factor may have lost its relative accuracy, so the span is left undecided. */
const SMALLEST_SCALE = 1e-100;

/**
 * Row m is the blossom at (start x (degree - m), end x m). Knots are subtracted only from knots, and all else is sums
 * and products of non-negative numbers, so every entry has a small relative error however uneven the knots are.
 */
function writeExtraction(knots: Float64Array, span: number, degree: number, matrix: Float64Array): void {
  for (let m = 0; m <= degree; m++) {
    const row = matrix.subarray(m * (degree + 1));
    row[0] = 1;
    for (let order = 1; order <= degree; order++) {
      const t = knots[order <= m ? span + 1 : span];
      let carried = 0;
      for (let i = 0; i < order; i++) {
        const start = knots[span + i + 1 - order];
        const end = knots[span + i + 1];
        const weight = row[i];
        row[i] = carried + weight * ((end - t) / (end - start));
        carried = weight * ((t - start) / (end - start));
      }
      row[order] = carried;
    }
  }
}

export function spanTable({ degree, knots }: KnotVector, span: number): Float64Array {
  const table = new Float64Array(SpanTable.length);
  for (let i = 0; i < degree; i++) {
    const scale = degree * ((knots[span + 1] - knots[span]) / (knots[span + i + 1] - knots[span + i + 1 - degree]));
    table[SpanTable.legScales + i] = scale > SMALLEST_SCALE ? scale : NaN;
  }
  writeExtraction(knots, span, degree, table.subarray(SpanTable.pointExtraction));
  writeExtraction(knots, span, degree - 1, table.subarray(SpanTable.legExtraction));
  return table;
}
