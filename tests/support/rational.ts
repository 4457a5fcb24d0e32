import { knotsOf, type Solid } from '../../app/spline/solid';
import { perAxis } from '../../app/vector';

// det J in exact fractions, by another route than the product's: de Boor's algorithm on differenced control points.

export type Fraction = [numerator: bigint, denominator: bigint];

function reduced(top: bigint, bottom: bigint): Fraction {
  let [a, b] = [top < 0n ? -top : top, bottom < 0n ? -bottom : bottom];
  while (b) [a, b] = [b, a % b];
  return bottom < 0n ? [-top / a, -bottom / a] : [top / a, bottom / a];
}

export function fraction(value: number): Fraction {
  let bottom = 1n;
  for (; !Number.isInteger(value); value *= 2) bottom *= 2n;
  return [BigInt(value), bottom];
}

export const plus = ([a, b]: Fraction, [c, d]: Fraction): Fraction =>
  b === d ? [a + c, b] : reduced(a * d + c * b, b * d);
export const minus = (x: Fraction, [c, d]: Fraction) => plus(x, [-c, d]);
export const times = ([a, b]: Fraction, [c, d]: Fraction): Fraction => [a * c, b * d];
const over = ([a, b]: Fraction, [c, d]: Fraction) => reduced(a * d, b * c);
export const signOf = ([top]: Fraction) => (top > 0n ? 1 : top < 0n ? -1 : 0);
export const toNumber = ([top, bottom]: Fraction) => Number((top << 400n) / bottom) / 2 ** 400;

function deBoor(points: Fraction[], knots: Float64Array, span: number, t: Fraction): Fraction {
  const degree = points.length - 1;
  const row = [...points];
  for (let level = 1; level <= degree; level++)
    for (let j = degree; j >= level; j--) {
      const [start, end] = [fraction(knots[span - degree + j]), fraction(knots[span + 1 + j - level])];
      row[j] = plus(row[j - 1], times(over(minus(t, start), minus(end, start)), minus(row[j], row[j - 1])));
    }
  return row[degree];
}

/** The value and the slope at t of each basis function of a span, which has unit width. */
function basisAt(knots: Float64Array, degree: number, span: number, t: Fraction): Fraction[][] {
  const units = Array.from({ length: degree + 1 }, (_, one) =>
    Array.from({ length: degree + 1 }, (_, i) => fraction(+(i === one))),
  );
  const gap = (from: number, to: number) => minus(fraction(knots[to]), fraction(knots[from]));
  const legs = (points: Fraction[]) =>
    points.slice(1).map((point, i) => {
      const scale = over(times(fraction(degree), gap(span, span + 1)), gap(span - degree + i + 1, span + i + 1));
      return times(scale, minus(point, points[i]));
    });
  return [units.map((unit) => deBoor(unit, knots, span, t)), units.map((unit) => deBoor(legs(unit), knots, span, t))];
}

/** Whole numbers over one denominator, which spares the long sums their divisions. */
function overOne(list: Fraction[]): [bigint[], bigint] {
  const common = list.reduce((product, [, bottom]) => product * reduced(product, bottom)[1], 1n);
  return [list.map(([top, bottom]) => top * (common / bottom)), common];
}

/**
 * det J of patch 0 in the cell of `spans`, with respect to the cell's own parameters.
 * @param power for a rational patch, of the weight that multiplies it
 */
export function exactDeterminant(solid: Solid, spans: number[], at: Fraction[], power = 0): Fraction {
  const vectors = knotsOf(solid, 0);
  const [width, height] = vectors.map(({ degree, knots }) => knots.length - degree - 1);
  const [p, q, r] = vectors.map(({ degree }) => degree);
  const bases = vectors.map(({ knots, degree }, axis) => basisAt(knots, degree, spans[axis], at[axis]).map(overOne));
  const places = Array.from({ length: (p + 1) * (q + 1) * (r + 1) }, (_, n) => [
    n % (p + 1),
    Math.floor(n / (p + 1)) % (q + 1),
    Math.floor(n / (p + 1) / (q + 1)),
  ]);
  const ids = places.map(([i, j, k]) => ((spans[2] - r + k) * height + spans[1] - q + j) * width + spans[0] - p + i);
  const { pointIds, weights, weightedPoints } = solid.patches[0];
  const weightOf = (id: number) => fraction(weights?.[id] ?? 1);
  const coordinateOf = (id: number, x: number) =>
    weightedPoints
      ? fraction(weightedPoints[3 * id + x])
      : times(weightOf(id), fraction(solid.points[3 * pointIds[id] + x]));
  /** A spline's slope along each axis, and then its value. */
  const jetOf = (values: Fraction[]) => {
    const [row, common] = overOne(values);
    return [0, 1, 2, 3].map((along): Fraction => {
      const [U, V, W] = bases.map((basis, axis) => basis[+(axis === along)]);
      const sum = places.reduce((sum, [i, j, k], n) => sum + row[n] * U[0][i] * V[0][j] * W[0][k], 0n);
      return [sum, common * U[1] * V[1] * W[1]];
    });
  };
  // Without `reduced`, which would take longer than all else.
  const less = ([a, b]: Fraction, [c, d]: Fraction): Fraction => (b === d ? [a - c, b] : [a * d - c * b, b * d]);
  const weight = jetOf(ids.map(weightOf));
  const inverse: Fraction = [weight[3][1], weight[3][0]];
  const [x, y, z] = [0, 1, 2].map((coordinate) => {
    const jet = jetOf(ids.map((id) => coordinateOf(id, coordinate)));
    if (!weights) return jet;
    return [0, 1, 2].map((axis) => times(less(jet[axis], times(times(jet[3], inverse), weight[axis])), inverse));
  });
  const term = (a: number, b: number, c: number) => times(x[a], less(times(y[b], z[c]), times(y[c], z[b])));
  const determinant = less(less(term(0, 1, 2), term(1, 0, 2)), term(2, 1, 0));
  return Array.from({ length: power }, () => weight[3]).reduce(times, determinant);
}

const choose = (n: number, k: number): number => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);

/** The polynomial that computed coefficients stand for, in exact arithmetic at eighths. */
export function bernsteinValue(coefficients: Float64Array, counts: number[], eighths: number[]) {
  const weights = counts.map((count, axis) => {
    const [n, t] = [count - 1, BigInt(eighths[axis])];
    return Array.from({ length: n + 1 }, (_, i) => BigInt(choose(n, i)) * t ** BigInt(i) * (8n - t) ** BigInt(n - i));
  });
  let [sum, at] = [0n, 0];
  for (const w of weights[2])
    for (const v of weights[1]) for (const u of weights[0]) sum += BigInt(coefficients[at++] * 2 ** 400) * u * v * w;
  return [sum, 2n ** 400n * 8n ** BigInt(counts[0] + counts[1] + counts[2] - 3)] as [bigint, bigint];
}

export const parameterAt = (solid, spans, eighths) =>
  perAxis((axis) => {
    const [start, end] = [0, 1].map((step) => fraction(solid.knotVectors[axis].knots[spans[axis] + step]));
    return plus(start, times(minus(end, start), [BigInt(eighths[axis]), 8n]));
  });
