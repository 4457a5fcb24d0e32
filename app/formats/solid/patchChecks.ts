import { InputError } from '../../errors';
import { pointCount, type KnotVector } from '../../spline/knots';

const MAX_READ_DEGREE = 10;

export const netSize = (knotVectors: readonly KnotVector[]): number =>
  knotVectors.reduce((size, vector) => size * pointCount(vector), 1);

/** Why these are not the knots of a continuous spline, or undefined if they are. */
export function knotFault(vector: KnotVector): string | undefined {
  const { degree, knots } = vector;
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_READ_DEGREE)
    return `the degree is ${degree}, but must be from 1 to ${MAX_READ_DEGREE}`;
  const count = pointCount(vector);
  if (count <= degree) return `degree ${degree} needs at least ${2 * degree + 2} knots, but there are ${knots.length}`;
  if (knots.some((knot, at) => at > 0 && !(knot >= knots[at - 1]))) return 'the knots are not in rising order';
  const [start, end] = [knots[degree], knots[count]];
  if (start === end || !Number.isFinite(knots[knots.length - 1] - knots[0])) return 'the knots span no finite interval';
  const torn = knots.find((knot, at) => knot > start && knot < end && knot === knots[at + degree]);
  if (torn !== undefined) return `the knot ${torn} is repeated more often than the degree, which tears the patch`;
  return undefined;
}

export function checkedKnots(vector: KnotVector, place: string): KnotVector {
  const fault = knotFault(vector);
  if (fault) throw new InputError(`${place}: ${fault}.`);
  return vector;
}

export function requireUnitWeights(weights: ArrayLike<number>, place: string): void {
  for (let at = 0; at < weights.length; at++)
    if (weights[at] !== 1)
      throw new InputError(
        `${place} is rational (it has a weight of ${weights[at]}). Pillowfit proves polynomial B-splines only, ` +
          'so every weight must be 1.',
      );
}

/** xyz from rows of x, y, z and weight. */
export function withoutWeights(rows: Float64Array, place: string): Float64Array {
  requireUnitWeights(
    rows.filter((_, at) => at % 4 === 3),
    place,
  );
  return rows.filter((_, at) => at % 4 !== 3);
}
