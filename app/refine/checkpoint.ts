import type { Optimiser } from '../optimise/optimiser';
import { meanOf } from '../optimise/scanPlan';
import { pointTotal, type Solid } from '../spline/solid';
import { distanceRatio, type Demands } from './demands';
import { GROWTH, LEVEL } from './tuning';

/** A solid and how far it is from what was asked. One that leaves its level is proved. */
export interface Checkpoint {
  solid: Solid;
  rms: number;
  max: number;
  lowest: number;
  /** The distance to the surface over its limit; at most 1 when it is near enough. */
  distanceRatio: number;
  /** 0 when every demand is met; otherwise lower is better. */
  shortfall: number;
  /** The part of it that is the scaled Jacobian's. */
  qualityShortfall: number;
  /** Whether the boundary passes through itself. Absent until a full search is made or a crossing is seen. */
  crosses?: boolean;
}

/** What a low mean of the scaled Jacobian adds to a shortfall. */
export const meanShortfall = ({ problem }: Optimiser): number =>
  LEVEL.meanCharge * (Math.max(0, LEVEL.leastMean - meanOf(problem.scan)) || 0);

/** @param isLast no finer net will follow */
export function checkpointOf(optimiser: Optimiser, { tolerance, minQuality }: Demands, isLast: boolean): Checkpoint {
  // The descent learns to hide dips between samples, so a solid that may be the result gets a closer look.
  const mayDo = distanceRatio(optimiser.rms, optimiser.max, tolerance) <= 1 && optimiser.lowest >= minQuality;
  if (isLast || mayDo) optimiser.scanDensely();
  const { rms, max, lowest } = optimiser;
  const ratios = [
    rms / (LEVEL.rmsLimit * tolerance),
    max / (LEVEL.maxLimit * tolerance),
    minQuality / Math.max(lowest, 0),
  ];
  const [rmsExcess, maxExcess, qualityExcess] = ratios.map((ratio) => Math.max(0, Math.log(ratio)));
  const qualityShortfall = LEVEL.qualityCharge * qualityExcess;
  const excess = rmsExcess + LEVEL.maxCharge * maxExcess + qualityShortfall;
  return {
    solid: optimiser.draft(),
    rms,
    max,
    lowest,
    distanceRatio: distanceRatio(rms, max, tolerance),
    shortfall: lowest > 0 ? excess + (isLast ? meanShortfall(optimiser) : 0) : Infinity,
    qualityShortfall: lowest > 0 ? qualityShortfall : 0,
  };
}

/** A solid as one to go on from. Further rounds mend a poor cell sooner than they regain lost distance. */
export const asStart = (own: Checkpoint): Checkpoint => ({
  ...own,
  shortfall: own.shortfall - LEVEL.forgiven * own.qualityShortfall,
});

/** Whether a result is to be preferred to another. Short of the demands, a larger one must be clearly nearer them. */
export function isBetter(result: Checkpoint, other: Checkpoint): boolean {
  const charge =
    result.shortfall > 0 ? GROWTH.sizeCharge * Math.log(pointTotal(result.solid) / pointTotal(other.solid)) : 0;
  return result.shortfall + charge < other.shortfall;
}
