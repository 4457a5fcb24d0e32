import { chainKnots, chainsOf } from '../spline/chains';
import { pointCount } from '../spline/knots';
import { pointTotal, type Solid } from '../spline/solid';
import { GROWTH, LAYOUTS, LEVEL } from './tuning';

/** What the user asks of a solid. */
export interface Demands {
  /** The RMS distance to reach, over the box diagonal. */
  tolerance: number;
  /** The least scaled Jacobian to reach. */
  minQuality: number;
  maxPoints: number;
  /** The exact control points along each chain, in place of `maxPoints`. */
  net?: readonly number[];
}

/** Control points along each chain. */
export const netOf = (solid: Solid): number[] => chainKnots(solid, chainsOf(solid)).map(pointCount);

/** Whether a solid is nowhere finer than the net asked for or, if none was, has few enough points. */
export const isWithin = (solid: Solid, { net, maxPoints }: Pick<Demands, 'net' | 'maxPoints'>): boolean =>
  net ? netOf(solid).every((count, chain) => count <= net[chain]) : pointTotal(solid) <= maxPoints;

/** The distance to the surface over its limit, in the mean or at worst; at most 1 when it is near enough. */
export const distanceRatio = (rms: number, max: number, tolerance: number): number =>
  Math.max(rms / LEVEL.rmsLimit, max / LEVEL.maxLimit) / tolerance;

/** Whether a solid at this RMS distance could yet come within the tolerance, if it falls as the points to the power `order`. */
export const canReach = (
  solid: Solid,
  rms: number,
  { tolerance, maxPoints }: Demands,
  order = LAYOUTS.bestOrder,
): boolean => rms * Math.min(1, pointTotal(solid) / maxPoints) ** order <= tolerance;

/** The work, in points summed over rounds, after which refinement ends even short of the demands. */
export const workLimit = ({ net, maxPoints }: Demands): number =>
  net ? Infinity : Math.max(GROWTH.leastWork, GROWTH.workPerPoint * maxPoints);
