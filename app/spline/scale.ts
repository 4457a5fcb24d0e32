import { boundingBox } from '../vector';
import type { Solid } from './solid';

/** Within 2 to this power of 1, products of six lengths are far from underflow and overflow. */
const PLAIN_EXPONENT = 32;

/** A power of two within a factor of two of `size`, whose inverse is a double too; 1 for a size of 0. */
export const powerOfTwoNear = (size: number): number =>
  size > 0 ? 2 ** Math.max(-1022, Math.min(1022, Math.floor(Math.log2(size)))) : 1;

/**
 * A very small or large solid in a unit near its own size. The unit is a power of two, so no bit is lost.
 * Any other solid comes back as it is, with a unit of 1.
 */
export function inOwnUnit(solid: Solid): { solid: Solid; unit: number } {
  const unit = powerOfTwoNear(boundingBox(solid.points).diagonal);
  if (Math.abs(Math.log2(unit)) <= PLAIN_EXPONENT) return { solid, unit: 1 };
  const points = solid.points.map((value) => value / unit);
  const isExact = points.every((value, at) => value * unit === solid.points[at]);
  return isExact ? { solid: { ...solid, points }, unit } : { solid, unit: 1 };
}
