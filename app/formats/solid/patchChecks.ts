import { InputError } from '../../errors';
import type { LoosePatch } from '../../spline/assemble';
import { pointCount, type KnotVector } from '../../spline/knots';

export const MAX_READ_DEGREE = 10;
export const MAX_PATCHES = 100_000;
/** Counted in every patch that has them. */
const MAX_POINTS = 20e6;
/** So that no product or quotient of a weight and a coordinate leaves the range of doubles. */
const WEIGHT_RANGE = 1e30;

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

export function requireFewPoints(count: number): void {
  if (count > MAX_POINTS)
    throw new InputError(`The solid has more than the limit of ${MAX_POINTS / 1e6} million control points.`);
}

/** xyz triples from every x, then every y, then every z. */
export const interleaved = (columns: Float64Array): Float64Array =>
  columns.map((_, at) => columns[(at % 3) * (columns.length / 3) + Math.floor(at / 3)]);

/** From rows of three coordinates and a weight. */
export function fromRows(rows: Float64Array): Pick<LoosePatch, 'points' | 'weights'> {
  const [points, weights] = [new Float64Array(0.75 * rows.length), new Float64Array(rows.length / 4)];
  for (let row = 0; row < weights.length; row++) {
    for (let x = 0; x < 3; x++) points[3 * row + x] = rows[4 * row + x];
    weights[row] = rows[4 * row + 3];
  }
  return { points, weights };
}

/**
 * A patch whose points and weights fit its knots. It is polynomial if every weight is 1.
 * @param areWeighted the points given are wx, wy and wz
 */
export function checkedPatch(
  place: string,
  { knotVectors, points, weights }: LoosePatch,
  areWeighted = false,
): LoosePatch {
  const size = netSize(knotVectors);
  if (points.length !== 3 * size)
    throw new InputError(`${place} has ${points.length} coordinates, but its knots call for ${3 * size}.`);
  if (weights && weights.length !== size)
    throw new InputError(`${place} has ${weights.length} weights, but its knots call for ${size}.`);
  if (!weights || weights.every((weight) => weight === 1)) return { knotVectors, points };
  const odd = weights.find((weight) => !(weight >= 1 / WEIGHT_RANGE && weight <= WEIGHT_RANGE));
  if (odd !== undefined)
    throw new InputError(`${place} has a weight of ${odd}. Weights must be positive, from 1e-30 to 1e30.`);
  if (!areWeighted) return { knotVectors, points, weights };
  const quotients = points.map((value, at) => value / weights[Math.floor(at / 3)]);
  if (!quotients.every(Number.isFinite))
    throw new InputError(`${place} has a point that is too far away for its weight.`);
  return { knotVectors, points: quotients, weights, weightedPoints: points };
}
