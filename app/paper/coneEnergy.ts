import { stridesOf } from '../spline/solid';
import { add, distanceBetween, dot, length, normalize, scale, subtract, type Vector } from '../vector';
import type { EnergyTerm } from './energy';
import { indicesIn, type Counts } from './grid';

/** The legs of a net along one axis. */
interface Family {
  /** The point at which each leg starts. */
  tails: Uint32Array;
  stride: number;
  /** Per leg: its unit vector T, and 1 / its length. */
  legs: Float64Array;
}

/** Stores the family's legs. @returns the sum of their unit vectors */
function measure({ tails, stride, legs }: Family, points: Float64Array): Vector {
  let sumX = 0;
  let sumY = 0;
  let sumZ = 0;
  for (let leg = 0; leg < tails.length; leg++) {
    const tail = 3 * tails[leg];
    const head = tail + 3 * stride;
    const x = points[head] - points[tail];
    const y = points[head + 1] - points[tail + 1];
    const z = points[head + 2] - points[tail + 2];
    const inverse = 1 / (Math.sqrt(x * x + y * y + z * z) || Infinity);
    sumX += legs[4 * leg] = x * inverse;
    sumY += legs[4 * leg + 1] = y * inverse;
    sumZ += legs[4 * leg + 2] = z * inverse;
    legs[4 * leg + 3] = inverse;
  }
  return [sumX, sumY, sumZ];
}

/** Carries g = dE/dT, which is the same for every leg, to the points: dE/dhead = (g - (g.T) T) / length. */
function spread({ tails, stride, legs }: Family, [gx, gy, gz]: Vector, gradient: Float64Array): void {
  for (let leg = 0; leg < tails.length; leg++) {
    const tail = 3 * tails[leg];
    const head = tail + 3 * stride;
    const along = gx * legs[4 * leg] + gy * legs[4 * leg + 1] + gz * legs[4 * leg + 2];
    const x = (gx - along * legs[4 * leg]) * legs[4 * leg + 3];
    const y = (gy - along * legs[4 * leg + 1]) * legs[4 * leg + 3];
    const z = (gz - along * legs[4 * leg + 2]) * legs[4 * leg + 3];
    gradient[head] += x;
    gradient[head + 1] += y;
    gradient[head + 2] += z;
    gradient[tail] -= x;
    gradient[tail + 1] -= y;
    gradient[tail + 2] -= z;
  }
}

/**
 * The paper's validity energies for a curve, a surface or a solid. With S the sum of a family's N unit legs and
 * A = S / |S| its axis: `aperture` x the sum of mean(1 - T.A) = 1 - |S| / N over the families, and
 * `orthogonality` x the sum of (A.A')^2 over their pairs.
 */
export class ConeEnergy implements EnergyTerm {
  private readonly families: Family[];

  constructor(
    counts: Counts,
    private readonly aperture: number,
    private readonly orthogonality: number,
  ) {
    this.families = [0, 1, 2]
      .filter((axis) => counts[axis] > 1)
      .map((axis) => {
        const last = counts.map((count, other) => count - (other === axis ? 2 : 1)) as Counts;
        const tails = indicesIn(counts, { first: [0, 0, 0], last });
        return { tails, stride: stridesOf(counts)[axis], legs: new Float64Array(4 * tails.length) };
      });
  }

  evaluate(points: Float64Array, gradient: Float64Array): number {
    const sums = this.families.map((family) => measure(family, points));
    const axes = sums.map(normalize);
    let energy = 0;
    this.families.forEach((family, own) => {
      const size = length(sums[own]);
      energy += this.aperture * (1 - size / family.tails.length);
      let slope = scale(axes[own], -this.aperture / family.tails.length);
      for (const other of axes.toSpliced(own, 1)) {
        const cosine = dot(axes[own], other);
        energy += (this.orthogonality * cosine ** 2) / 2; // Each pair is met twice.
        const across = subtract(other, scale(axes[own], cosine));
        slope = add(slope, scale(across, (2 * this.orthogonality * cosine) / (size || Infinity)));
      }
      spread(family, slope, gradient);
    });
    return energy;
  }

  addStiffness(points: Float64Array, stiffness: Float64Array): void {
    for (const { tails, stride } of this.families)
      for (const tail of tails) {
        const squared = distanceBetween(points, tail, tail + stride) ** 2 || Infinity;
        const spring = (this.aperture + this.orthogonality) / (tails.length * squared);
        stiffness[tail] += spring;
        stiffness[tail + stride] += spring;
      }
  }
}
