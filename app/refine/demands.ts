import { chainKnots, chainsOf } from '../spline/chains';
import { pointCount } from '../spline/knots';
import { pointTotal, type Solid } from '../spline/solid';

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
