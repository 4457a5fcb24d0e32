import type { KnotVector } from '../spline/knots';
import { perAxis, type Triple, type Vector } from '../vector';

const bits = new DataView(new ArrayBuffer(8));

/** Finite doubles as whole numbers, all multiplied by one power of two. */
export function toIntegers(values: ArrayLike<number>): bigint[] {
  const parts = Array.from(values, (value) => {
    bits.setFloat64(0, value);
    const biased = (bits.getUint16(0) >> 4) & 0x7ff;
    const digits = BigInt.asUintN(52, bits.getBigUint64(0)) | (biased > 0 ? 1n << 52n : 0n);
    return { digits: value < 0 ? -digits : digits, exponent: Math.max(biased, 1) };
  });
  const lowest = parts.reduce((least, { digits, exponent }) => (digits ? Math.min(least, exponent) : least), 2047);
  return parts.map(({ digits, exponent }) => digits << BigInt(exponent - lowest));
}

/** The values and the slopes of a span's basis functions at `parameter`, each list times a positive number. */
function exactBasis({ degree, knots }: KnotVector, span: number, parameter: number): [bigint[], bigint[]] {
  const [t, ...near] = toIntegers([parameter, ...knots.subarray(span + 1 - degree, span + 1 + degree)]);
  let values = [1n];
  let slopes = [0n];
  for (let order = 1; order <= degree; order++) {
    const starts = near.slice(degree - order, degree);
    const ends = near.slice(degree, degree + order);
    const denominator = ends.reduce((product, end, i) => product * (end - starts[i]), 1n);
    const ratios = values.map((value, i) => value * (denominator / (ends[i] - starts[i])));
    values = [...ratios.map((ratio, i) => (ends[i] - t) * ratio), 0n];
    ratios.forEach((ratio, i) => (values[i + 1] += (t - starts[i]) * ratio));
    slopes = values.map((_, i) => (ratios[i - 1] ?? 0n) - (ratios[i] ?? 0n));
  }
  return [values, slopes];
}

/** A rational cell's weights, and whether its net is already multiplied by them. */
export interface CellWeights {
  values: Float64Array;
  areApplied: boolean;
}

/**
 * The sign of det J at one point of a cell, with no rounding at all.
 * @param net the cell's control points: every x, then every y, then every z; u fastest
 * @param spans the cell's span in each knot vector
 */
export function exactSign(
  net: Float64Array,
  knots: Triple<KnotVector>,
  spans: Triple<number>,
  at: Vector,
  weights?: CellWeights,
): number {
  const bases = perAxis((axis) => exactBasis(knots[axis], spans[axis], at[axis]));
  const size = bases.reduce((product, [values]) => product * values.length, 1);
  const valueOf = (row: bigint[], derivative?: number): bigint =>
    bases.reduce((rest, basis, axis) => contract(rest, basis[Number(axis === derivative)]), row)[0];
  const ws = weights && toIntegers(weights.values);
  const rows = perAxis((coordinate) => {
    const row = toIntegers(net.subarray(coordinate * size, (coordinate + 1) * size));
    return ws && !weights.areApplied ? row.map((value, n) => value * ws[n]) : row;
  });
  // The quotient rule, without its positive denominator.
  const slopeOf = (row: bigint[], axis: number): bigint =>
    ws ? valueOf(row, axis) * valueOf(ws) - valueOf(row) * valueOf(ws, axis) : valueOf(row, axis);
  const [u, v, w] = perAxis((axis) => rows.map((row) => slopeOf(row, axis)));
  const determinant =
    u[0] * (v[1] * w[2] - v[2] * w[1]) + u[1] * (v[2] * w[0] - v[0] * w[2]) + u[2] * (v[0] * w[1] - v[1] * w[0]);
  return Number(determinant > 0n) - Number(determinant < 0n);
}

/** Sums along the fastest axis. */
const contract = (values: bigint[], weights: bigint[]): bigint[] =>
  Array.from({ length: values.length / weights.length }, (_, line) =>
    weights.reduce((sum, weight, i) => sum + weight * values[line * weights.length + i], 0n),
  );
