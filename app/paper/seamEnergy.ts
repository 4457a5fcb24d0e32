import { seamLegs } from '../spline/seams';
import type { Solid } from '../spline/solid';
import { add, distanceBetween, normalize, pointAt, scale, subtract } from '../vector';
import type { EnergyTerm } from './energy';

/**
 * One patch's share of E_smooth, the sum of 1 - T.T' over the pairs of unit legs that cross the seams. With M the mean
 * of a pair in the given solid, 1 - T.T' <= |T - M|² + |T' - M|², with equal value and gradient there. So each patch
 * can lower its own sum of |T - M|² without looking at the others, and the two sides share the bend.
 */
export class SeamEnergy implements EnergyTerm {
  /** Per leg: its point on the seam and its inner point, as indices in the patch's net. */
  private readonly ends: Uint32Array;
  /** M per leg, pointing into the patch. */
  private readonly means: Float64Array;

  /** @param weight of each leg */
  constructor(
    solid: Solid,
    patch: number,
    private readonly weight: number,
  ) {
    const indexOf = new Uint32Array(solid.points.length / 3);
    solid.patches[patch].pointIds.forEach((point, at) => (indexOf[point] = at));
    const legs = solid.interfaces
      .flatMap(({ first, second }) => [
        { first, second },
        { first: second, second: first },
      ])
      .filter(({ second }) => second.patch === patch)
      .flatMap((sides) => seamLegs(solid, sides));
    this.ends = new Uint32Array((2 * legs.length) / 3);
    this.means = new Float64Array(legs.length);
    for (let leg = 0; leg < legs.length / 3; leg++) {
      const ids = pointAt(legs, leg);
      const [behind, seam, beyond] = ids.map((point) => pointAt(solid.points, point));
      this.ends.set([indexOf[ids[1]], indexOf[ids[2]]], 2 * leg);
      this.means.set(scale(add(normalize(subtract(seam, behind)), normalize(subtract(beyond, seam))), 0.5), 3 * leg);
    }
  }

  evaluate(points: Float64Array, gradient: Float64Array): number {
    const { ends, means, weight } = this;
    let energy = 0;
    for (let leg = 0; leg < ends.length / 2; leg++) {
      const tail = 3 * ends[2 * leg];
      const head = 3 * ends[2 * leg + 1];
      const inverse = 1 / (distanceBetween(points, ends[2 * leg], ends[2 * leg + 1]) || Infinity);
      let along = 0;
      for (let axis = 0; axis < 3; axis++)
        along += inverse * (points[head + axis] - points[tail + axis]) * means[3 * leg + axis];
      for (let axis = 0; axis < 3; axis++) {
        const unit = inverse * (points[head + axis] - points[tail + axis]);
        const slope = 2 * weight * inverse * (along * unit - means[3 * leg + axis]);
        energy += (unit - means[3 * leg + axis]) ** 2;
        gradient[head + axis] += slope;
        gradient[tail + axis] -= slope;
      }
    }
    return weight * energy;
  }

  addStiffness(points: Float64Array, stiffness: Float64Array): void {
    const { ends, weight } = this;
    for (let at = 0; at < ends.length; at += 2)
      stiffness[ends[at + 1]] += (2 * weight) / (distanceBetween(points, ends[at], ends[at + 1]) ** 2 || Infinity);
  }
}
