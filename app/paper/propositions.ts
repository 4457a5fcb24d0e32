/**
 * The sufficient conditions for validity of Lin, Huang and Hu, each on the unit legs of one knot span's control points.
 * A leg of no length is the zero vector, which fails them all.
 */
import { stridesOf } from '../spline/solid';
import { add, cross, dot, normalize, scale, subtract, type Vector } from '../vector';
import { indicesIn, type Counts, type Range } from './grid';

/** The unit differences along `axis` between the control points in a range of a net. */
export function unitLegs(
  points: Float64Array,
  pointIds: Uint32Array,
  counts: Counts,
  { first, last }: Range,
  axis: number,
): Vector[] {
  const stride = stridesOf(counts)[axis];
  const tails = indicesIn(counts, { first, last: last.with(axis, last[axis] - 1) as Counts });
  const legs: Vector[] = [];
  for (let leg = 0; leg < tails.length; leg++) {
    const tail = 3 * pointIds[tails[leg]];
    const head = 3 * pointIds[tails[leg] + stride];
    const x = points[head] - points[tail];
    const y = points[head + 1] - points[tail + 1];
    const z = points[head + 2] - points[tail + 2];
    const inverse = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    legs.push([x * inverse, y * inverse, z * inverse]);
  }
  return legs;
}

/** The full opening angle of the narrowest circular cone around a few unit vectors; π or more if no half-space holds them. */
export function coneAperture(legs: readonly Vector[]): number {
  // The narrowest cone touches two or three of the vectors, and its axis is equally far from those.
  const axes = legs.flatMap((a, i) =>
    legs.slice(i).flatMap((b, j) => {
      const normals = legs.slice(i + j + 1).map((c) => cross(subtract(b, a), subtract(c, a)));
      return [add(a, b), ...normals.map((normal) => scale(normal, dot(normal, a)))].map(normalize);
    }),
  );
  const cosine = Math.max(...axes.map((axis) => Math.min(...legs.map((leg) => dot(leg, axis)))));
  return 2 * Math.acos(Math.min(1, cosine));
}

/** Proposition 1: a curve's derivative cannot vanish where its legs fit a cone narrower than a right angle. */
export const curveCondition = (legs: readonly Vector[]): boolean => coneAperture(legs) < Math.PI / 2;

/**
 * Proposition 2: a surface's normal cannot vanish where each leg leans to its own family's axis more than to the other's.
 * The paper also asks that no leg lean away from the other axis, which rejects a grid sheared one way. Its proof needs
 * only the magnitude, and holds for any two axes; these are the mean directions.
 */
export function surfaceCondition(legsU: readonly Vector[], legsV: readonly Vector[]): boolean {
  const [axisU, axisV] = [legsU, legsV].map((legs) => normalize(legs.reduce(add)));
  return (
    legsU.every((leg) => dot(leg, axisU) > Math.abs(dot(leg, axisV))) &&
    legsV.every((leg) => dot(leg, axisV) > Math.abs(dot(leg, axisU)))
  );
}

/** Proposition 3: det J is positive where every choice of one leg from each family is right-handed. */
export function solidCondition(legsU: readonly Vector[], legsV: readonly Vector[], legsW: readonly Vector[]): boolean {
  const us = Float64Array.from(legsU.flat());
  for (const v of legsV)
    for (const w of legsW) {
      const x = v[1] * w[2] - v[2] * w[1];
      const y = v[2] * w[0] - v[0] * w[2];
      const z = v[0] * w[1] - v[1] * w[0];
      for (let at = 0; at < us.length; at += 3) if (!(x * us[at] + y * us[at + 1] + z * us[at + 2] > 0)) return false;
    }
  return true;
}
