import { memoised } from '../memoised';
import { knotSpans, type KnotVector } from '../spline/knots';

/** The highest degree that a kernel takes, and the highest that is proved at all. */
export const KERNEL_DEGREE = 5;
export const MAX_DEGREE = 8;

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

/** The same matrix as its rows. @param degree the vector's own for points, and one less for a derivative */
export function extractionOf({ knots }: KnotVector, span: number, degree: number): Float64Array[] {
  const count = degree + 1;
  const matrix = new Float64Array(count * count);
  writeExtraction(knots, span, degree, matrix);
  return Array.from({ length: count }, (_, row) => matrix.subarray(row * count, (row + 1) * count));
}

export function legScale({ degree, knots }: KnotVector, span: number, leg: number): number {
  const scale = degree * ((knots[span + 1] - knots[span]) / (knots[span + leg + 1] - knots[span + leg + 1 - degree]));
  return scale > SMALLEST_SCALE ? scale : NaN;
}

export function spanTable(vector: KnotVector, span: number): Float64Array {
  const { degree, knots } = vector;
  const table = new Float64Array(SpanTable.length);
  for (let leg = 0; leg < degree; leg++) table[SpanTable.legScales + leg] = legScale(vector, span, leg);
  writeExtraction(knots, span, degree, table.subarray(SpanTable.pointExtraction));
  writeExtraction(knots, span, degree - 1, table.subarray(SpanTable.legExtraction));
  return table;
}

/** The table of each non-empty span. Many batches and patches share a vector. */
export const spanTables = memoised((vector: KnotVector) => knotSpans(vector).map((span) => spanTable(vector, span)));
