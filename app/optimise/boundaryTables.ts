import { CUBIC, evaluateBasis, knotSpans, pointCount, type KnotVector } from '../spline/knots';
import type { Boundary } from './boundary';

/** A boundary as the kernels read it. */
export interface BoundaryTables {
  /**
   * Twelve numbers per side: its first span and its number of spans along u, the same along v, its first point, its
   * sense, two spares, and for each edge 8 x side + 2 x edge + reversed of the one beyond.
   */
  sides: Int32Array;
  /** Twenty per span: the four basis functions' coefficients of 1, t, t² and t³; then its start, and one over its width. */
  spans: Float32Array;
  ids: Uint32Array;
}

const SPAN_SIZE = 20;

/** A cubic in t from 0 to 1 follows from its values and slopes at both ends. */
function writeSpan(vector: KnotVector, span: number, table: Float32Array): void {
  const [start, end] = [vector.knots[span], vector.knots[span + 1]];
  const [[low, lowSlopes], [high, highSlopes]] = [start, end].map((t) => {
    const [values, slopes] = [new Float64Array(CUBIC + 1), new Float64Array(CUBIC + 1)];
    evaluateBasis(vector, span, t, values, slopes);
    return [values, slopes];
  });
  for (let tap = 0; tap <= CUBIC; tap++) {
    const [rise, first, last] = [high[tap] - low[tap], (end - start) * lowSlopes[tap], (end - start) * highSlopes[tap]];
    table[tap] = low[tap];
    table[4 + tap] = first;
    table[8 + tap] = 3 * rise - 2 * first - last;
    table[12 + tap] = first + last - 2 * rise;
  }
  table.set([start, 1 / (end - start)], 16);
}

export function boundaryTables({ sides, ids }: Boundary, knotVectors: readonly KnotVector[]): BoundaryTables {
  const firsts = [0];
  for (const vector of knotVectors) firsts.push(firsts.at(-1)! + pointCount(vector) - CUBIC);
  const spans = new Float32Array(SPAN_SIZE * firsts.at(-1)!);
  knotVectors.forEach((vector, knotClass) =>
    knotSpans(vector).forEach((span, at) =>
      writeSpan(vector, span, spans.subarray(SPAN_SIZE * (firsts[knotClass] + at))),
    ),
  );
  const rows = sides.flatMap(({ knotClasses, counts, first, sense, neighbours }) => [
    ...knotClasses.flatMap((knotClass, axis) => [firsts[knotClass], counts[axis] - CUBIC]),
    ...[first, sense, 0, 0],
    ...neighbours.map(({ side, edge, reversed }) => 8 * side + 2 * edge + Number(reversed)),
  ]);
  return { sides: Int32Array.from(rows), spans, ids };
}
