import type { Solid } from '../../spline/solid';
import { distanceBetween, normalize, pointAt, subtract } from '../../vector';
import type { EnergyTerm } from './energy';
import { seamLegs } from './seams';

/** E_smooth as one patch sees it, with its neighbours held: the sum of 1 - T.T' over the legs that cross its seams. */
export class SeamEnergy implements EnergyTerm {
  /** Per leg: its point on the seam and its inner point, as indices in the patch's net. */
  private readonly ends: Uint32Array;
  /** Per leg: the unit leg with which the neighbour arrives at the seam. */
  private readonly arrivals: Float64Array;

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
    this.arrivals = new Float64Array(legs.length);
    for (let leg = 0; leg < legs.length / 3; leg++) {
      const [behind, seam, beyond] = pointAt(legs, leg);
      this.ends[2 * leg] = indexOf[seam];
      this.ends[2 * leg + 1] = indexOf[beyond];
      this.arrivals.set(normalize(subtract(pointAt(solid.points, seam), pointAt(solid.points, behind))), 3 * leg);
    }
  }

  evaluate(points: Float64Array, gradient: Float64Array): number {
    const { ends, arrivals, weight } = this;
    let energy = 0;
    for (let leg = 0; leg < ends.length / 2; leg++) {
      const tail = 3 * ends[2 * leg];
      const head = 3 * ends[2 * leg + 1];
      const inverse = 1 / (distanceBetween(points, ends[2 * leg], ends[2 * leg + 1]) || Infinity);
      let cosine = 0;
      for (let axis = 0; axis < 3; axis++)
        cosine += inverse * (points[head + axis] - points[tail + axis]) * arrivals[3 * leg + axis];
      energy += 1 - cosine;
      for (let axis = 0; axis < 3; axis++) {
        const unit = inverse * (points[head + axis] - points[tail + axis]);
        const slope = weight * inverse * (cosine * unit - arrivals[3 * leg + axis]);
        gradient[head + axis] += slope;
        gradient[tail + axis] -= slope;
      }
    }
    return weight * energy;
  }

  addStiffness(points: Float64Array, stiffness: Float64Array): void {
    const { ends, weight } = this;
    for (let at = 0; at < ends.length; at += 2)
      stiffness[ends[at + 1]] += weight / (distanceBetween(points, ends[at], ends[at + 1]) ** 2 || Infinity);
  }
}
