import { pointTotal, type Solid } from '../spline/solid';
import { distanceRatio, type Demands } from './demands';
import { isBetter } from './level';
import type { Refinement } from './levels';
import { gapOf } from './round';
import type { Trial } from './trialFigures';
import { LAYOUTS } from './tuning';

/** A layout that can be refined. Whoever makes it decides where the work runs. */
export interface Refinable {
  /** @param from a solid of this layout to go on from, in place of the trial's */
  refine(options: { mayGiveUp: boolean; from?: Solid }): Promise<Refinement>;
}

export interface Choice {
  layout: Refinable;
  result: Refinement;
}

/**
 * Tries layouts, the simplest first, until one is good. The waves are fixed, so the outcome does not depend on threads.
 * @returns the trials of the first layouts
 */
export async function tryInWaves<T extends Trial>(count: number, tryOne: (layout: number) => Promise<T>): Promise<T[]> {
  const isGood = ({ rmsDistance: rms, maxDistance: max, minScaledJacobian }: Trial): boolean =>
    gapOf({ rms, max }) < LAYOUTS.goodGap && minScaledJacobian > LAYOUTS.goodQuality;
  const trials: T[] = [];
  const patchesTried = (): number => trials.reduce((sum, { solid }) => sum + solid.patches.length, 0);
  while (trials.length < count && !trials.some(isGood) && patchesTried() < LAYOUTS.patchBudget) {
    const wave = Array.from({ length: Math.min(LAYOUTS.wave, count - trials.length) }, (_, at) => trials.length + at);
    trials.push(...(await Promise.all(wave.map(tryOne))));
  }
  return trials;
}

/** What a layout is likely to cost the analyst once it meets the demands; lower is better. */
export function likelyCost({ solid, rmsDistance, maxDistance, minScaledJacobian }: Trial, demands: Demands): number {
  const growth = Math.max(1, distanceRatio(rmsDistance, maxDistance, demands.tolerance)) ** (1 / LAYOUTS.likelyOrder);
  const points = growth * pointTotal(solid);
  // Beyond the points that are allowed, nearness is all that counts.
  const excess = Math.max(0, Math.log(points / demands.maxPoints));
  return (
    Math.log(points) +
    2 * excess +
    LAYOUTS.patchCharge * Math.log(solid.patches.length) +
    LAYOUTS.qualityCharge * Math.max(0, demands.minQuality - minScaledJacobian)
  );
}

/**
 * Refines the likeliest layouts in turn until one meets the demands, or else finishes the nearest.
 * @param earlier a layout that was refined before these, and fell short
 */
export async function refineLikeliest(
  layouts: readonly (Refinable & { trial: Trial })[],
  demands: Demands,
  earlier?: Choice,
): Promise<Choice> {
  const ranked = layouts.toSorted((a, b) => likelyCost(a.trial, demands) - likelyCost(b.trial, demands));
  let [best, work] = [earlier, 0];
  for (const layout of ranked.slice(0, LAYOUTS.mostAttempts)) {
    const result = await layout.refine({ mayGiveUp: true });
    if (!best || isBetter(result, best.result)) best = { layout, result };
    if (best.result.shortfall === 0 || (work += result.work) > LAYOUTS.workBudget) break;
  }
  const { layout, result } = best!;
  return result.gaveUp ? { layout, result: await layout.refine({ mayGiveUp: false, from: result.solid }) } : best!;
}
