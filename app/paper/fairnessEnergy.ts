import { evaluateBasis, knotSpans, pointCount, type KnotVector } from '../spline/knots';
import { stridesOf } from '../spline/solid';
import { perAxis, type Triple } from '../vector';
import type { EnergyTerm } from './energy';
import { sizeOf, type Counts } from './grid';

/** A cubic basis function overlaps three others on each side. */
const BAND = 7;

/** Gauss's four-point rule on [-1, 1], as (node, weight): exact for a product of two cubics. */
const GAUSS = [-1, 1].flatMap((sign) =>
  [-1, 1].map((pair) => [sign * Math.sqrt((3 + 2 * pair * Math.sqrt(1.2)) / 7), (18 - pair * Math.sqrt(30)) / 36]),
);

/** For derivatives of order 0, 1 and 2: the integral of the product of functions i and j, at BAND x i + 3 + j - i. */
function gramMatrices(vector: KnotVector): Triple<Float64Array> {
  const grams = perAxis(() => new Float64Array(BAND * pointCount(vector)));
  const [values, slopes, before, after] = [0, 1, 2, 3].map(() => new Float64Array(4));
  for (const span of knotSpans(vector)) {
    const half = (vector.knots[span + 1] - vector.knots[span]) / 2;
    for (const [node, weight] of GAUSS) {
      const t = vector.knots[span] + half * (1 + node);
      // A cubic's slope is quadratic, so its central difference is exact.
      evaluateBasis(vector, span, t - half, values, before);
      evaluateBasis(vector, span, t + half, values, after);
      evaluateBasis(vector, span, t, values, slopes);
      const bends = after.map((slope, i) => (slope - before[i]) / (2 * half));
      [values, slopes, bends].forEach((basis, order) => {
        for (let i = 0; i < 4; i++)
          for (let j = 0; j < 4; j++)
            grams[order][BAND * (span - 3 + i) + 3 + j - i] += half * weight * basis[i] * basis[j];
      });
    }
  }
  return grams;
}

/** to += factor x gram x from, along an axis of `count` points that lie `stride` numbers apart. */
function addProduct(gram: Float64Array, stride: number, factor: number, from: Float64Array, to: Float64Array): void {
  const count = gram.length / BAND;
  for (let block = 0; block < from.length; block += count * stride)
    for (let i = 0; i < count; i++) {
      const start = block + i * stride;
      if (i < 3 || i >= count - 3) {
        for (let j = Math.max(-3, -i); j <= Math.min(3, count - 1 - i); j++) {
          const entry = factor * gram[BAND * i + 3 + j];
          for (let at = start; at < start + stride; at++) to[at] += entry * from[at + j * stride];
        }
        continue;
      }
      const row = BAND * i;
      for (let at = start; at < start + stride; at++)
        to[at] +=
          factor *
          (gram[row] * from[at - 3 * stride] +
            gram[row + 1] * from[at - 2 * stride] +
            gram[row + 2] * from[at - stride] +
            gram[row + 3] * from[at] +
            gram[row + 4] * from[at + stride] +
            gram[row + 5] * from[at + 2 * stride] +
            gram[row + 6] * from[at + 3 * stride]);
    }
}

/** The orders of derivative along v and w in each term; the rest of the 2 is along u. A mixed term counts twice. */
const TERMS = [0, 1, 2].flatMap((w) => [0, 1, 2].slice(0, 3 - w).map((v) => [2 - v - w, v, w]));
const multiplicity = (orders: number[]): number => (orders.includes(2) ? 1 : 2);

/** E_fair of one patch: the integral of |Huu|² + |Hvv|² + |Hww|² + 2|Huv|² + 2|Huw|² + 2|Hvw|², exactly. */
export class FairnessEnergy implements EnergyTerm {
  private readonly grams: Triple<Triple<Float64Array>>;
  private readonly counts: Counts;
  private readonly afterW: Float64Array;
  /** By the order that is left for u. */
  private readonly afterV: Triple<Float64Array>;

  constructor(
    knots: readonly KnotVector[],
    private readonly weight: number,
  ) {
    this.grams = perAxis((axis) => gramMatrices(knots[axis]));
    this.counts = perAxis((axis) => pointCount(knots[axis]));
    this.afterW = new Float64Array(3 * sizeOf(this.counts));
    this.afterV = perAxis(() => this.afterW.slice());
  }

  evaluate(points: Float64Array, gradient: Float64Array): number {
    const { grams, afterW, afterV, weight } = this;
    const strides = stridesOf(this.counts).map((stride) => 3 * stride);
    for (const partial of afterV) partial.fill(0);
    for (const orders of TERMS) {
      const [u, v, w] = orders;
      if (v === 0) addProduct(grams[2][w], strides[2], 1, points, afterW.fill(0));
      addProduct(grams[1][v], strides[1], multiplicity(orders), afterW, afterV[u]);
    }
    const product = afterW.fill(0);
    afterV.forEach((partial, u) => addProduct(grams[0][u], strides[0], weight, partial, product));
    let energy = 0;
    for (let at = 0; at < points.length; at++) {
      energy += points[at] * product[at];
      gradient[at] += 2 * product[at];
    }
    return energy;
  }

  addStiffness(_points: Float64Array, stiffness: Float64Array): void {
    const { grams, counts } = this;
    for (const orders of TERMS) {
      const [alongU, alongV, alongW] = orders.map((order, axis) => grams[axis][order]);
      const factor = 2 * this.weight * multiplicity(orders);
      for (let k = 0, at = 0; k < counts[2]; k++)
        for (let j = 0; j < counts[1]; j++)
          for (let i = 0; i < counts[0]; i++)
            stiffness[at++] += factor * alongU[BAND * i + 3] * alongV[BAND * j + 3] * alongW[BAND * k + 3];
    }
  }
}
