/** A whole knot vector: `pointCount + degree + 1` values that never fall. */
export interface KnotVector {
  degree: number;
  knots: Float64Array;
}

/** The degree of every solid that Pillowfit makes. Solids from elsewhere may have others. */
export const CUBIC = 3;

export const pointCount = ({ degree, knots }: KnotVector): number => knots.length - degree - 1;

/** Cubic knots with Bézier ends. @param breaks the distinct knots, rising, ends included */
export function knotsFromBreaks(breaks: readonly number[]): KnotVector {
  const ends = (value: number): number[] => new Array<number>(CUBIC).fill(value);
  return { degree: CUBIC, knots: Float64Array.from([...ends(breaks[0]), ...breaks, ...ends(breaks.at(-1)!)]) };
}

/** Evenly spaced cubic knots on [0, 1] for `count` control points, at least 4. */
export function uniformKnots(count: number): KnotVector {
  const spans = count - CUBIC;
  return knotsFromBreaks(Array.from({ length: spans + 1 }, (_, i) => i / spans));
}

/** Each i for which [knots[i], knots[i + 1]] is a non-empty span of the domain. Points i - degree to i act on it. */
export function knotSpans(vector: KnotVector): number[] {
  const spans: number[] = [];
  for (let i = vector.degree; i < pointCount(vector); i++) if (vector.knots[i + 1] > vector.knots[i]) spans.push(i);
  return spans;
}

/** The distinct knots of the domain, ends included. */
export function breaksOf(vector: KnotVector): number[] {
  return [...knotSpans(vector).map((span) => vector.knots[span]), vector.knots[pointCount(vector)]];
}

/** The non-empty span that holds `t`, or the nearest one. */
export function findSpan({ degree, knots }: KnotVector, t: number): number {
  let low = degree;
  let high = knots.length - degree - 2;
  while (knots[low + 1] === knots[low]) low++;
  while (knots[high + 1] === knots[high]) high--;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (t >= knots[middle]) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The Greville abscissae: the parameter that each control point stands for. */
export function grevilleOf(vector: KnotVector): Float64Array {
  const { degree, knots } = vector;
  return Float64Array.from(
    { length: pointCount(vector) },
    (_, i) => knots.subarray(i + 1, i + 1 + degree).reduce((sum, knot) => sum + knot) / degree,
  );
}

/** Writes the values and slopes at `t` of the degree + 1 basis functions that live on `span` (Cox and de Boor). */
export function evaluateBasis(
  { degree, knots }: KnotVector,
  span: number,
  t: number,
  values: Float64Array,
  slopes: Float64Array,
): void {
  values[0] = 1;
  slopes[0] = 0;
  for (let order = 1; order <= degree; order++) {
    let carriedValue = 0;
    let carriedSlope = 0;
    for (let i = 0; i < order; i++) {
      const start = knots[span + i + 1 - order];
      const end = knots[span + i + 1];
      const ratio = values[i] / (end - start);
      values[i] = carriedValue + (end - t) * ratio;
      slopes[i] = carriedSlope - order * ratio;
      carriedValue = (t - start) * ratio;
      carriedSlope = order * ratio;
    }
    values[order] = carriedValue;
    slopes[order] = carriedSlope;
  }
}

/** The knots of the same curve, run backwards. */
export function mirrored({ degree, knots }: KnotVector): KnotVector {
  const [start, end] = [knots[0], knots.at(-1)!];
  return { degree, knots: knots.map((knot) => start + (end - knot)).reverse() };
}

/** Whether the last layer of control points at this end (0 or 1) is the patch's side. */
export function isClamped({ degree, knots }: KnotVector, end: number): boolean {
  const knot = (at: number): number => knots[end ? knots.length - 1 - at : at];
  return knot(1) === knot(degree) && knot(degree) !== knot(degree + 1);
}

export const hasClampedEnds = (vector: KnotVector): boolean => isClamped(vector, 0) && isClamped(vector, 1);

/** The blossom of a span at the `degree` parameters from `first` on, as weights of the span's control points. */
export function blossom(
  { degree, knots }: KnotVector,
  span: number,
  parameters: Float64Array,
  first: number,
): Float64Array {
  const weights = new Float64Array(degree + 1).fill(1, 0, 1);
  for (let order = 1; order <= degree; order++) {
    const t = parameters[first + order - 1];
    let carried = 0;
    for (let i = 0; i < order; i++) {
      const [start, end] = [knots[span + i + 1 - order], knots[span + i + 1]];
      const ratio = weights[i] / (end - start);
      weights[i] = carried + (end - t) * ratio;
      carried = (t - start) * ratio;
    }
    weights[order] = carried;
  }
  return weights;
}

/** The first and the last parameter of a spline. */
export const domainOf = (vector: KnotVector): number[] => [
  vector.knots[vector.degree],
  vector.knots[pointCount(vector)],
];
