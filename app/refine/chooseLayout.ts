import type { Candidate } from '../layout/candidate';
import { pointTotal, type Solid } from '../spline/solid';
import { isBetter } from './checkpoint';
import { distanceRatio, workLimit, type Demands } from './demands';
import type { Effort, Refinement } from './levels';
import { gapOf } from './round';
import type { Trial } from './trialFigures';
import { LAYOUTS } from './tuning';

/** A layout that can be refined. Whoever makes it decides where the work runs. */
export interface Refinable {
  /** @param from a solid of this layout to go on from, in place of the trial's */
  refine(options: Effort & { from?: Solid }): Promise<Refinement>;
}

export interface Tried {
  candidate: Pick<Candidate, 'missed'>;
  trial: Trial;
}

export interface Choice {
  layout: Refinable;
  result: Refinement;
}

/** The cost of a layout that meets the demands on this many points. */
const sizeCost = ({ patches }: Solid, points: number): number =>
  Math.log(points) + LAYOUTS.patchCharge * Math.log(patches.length);

/** What a layout is charged for the creases that it rounds. */
const roundingCost = ({ missed }: Pick<Candidate, 'missed'>): number =>
  LAYOUTS.roundingCharge * Math.sqrt(missed?.creases ?? 0);

/**
 * Tries layouts, the cheapest first, while any is left that could cost less than the best so far. The waves are fixed, so
 * the outcome does not depend on threads.
 * @returns the trials, by the layouts' numbers
 */
export async function tryInWaves<T extends Trial>(
  candidates: readonly Candidate[],
  demands: Demands,
  tryOne: (layout: number) => Promise<T>,
): Promise<Map<number, T>> {
  const trials = new Map<number, T>();
  const leastCosts = candidates.map((own) => sizeCost(own.reference, pointTotal(own.reference)) + roundingCost(own));
  const ranked = [...candidates.keys()].sort((a, b) => leastCosts[a] - leastCosts[b]);
  for (let [best, patches] = [Infinity, 0]; patches < LAYOUTS.patchBudget;) {
    const wave = ranked.filter((layout) => !trials.has(layout) && leastCosts[layout] < best).slice(0, LAYOUTS.wave);
    if (wave.length === 0) break;
    // The largest begins first, so that no thread is left alone with it.
    const tried = await Promise.all(wave.reverse().map(async (layout) => [layout, await tryOne(layout)] as const));
    for (const [layout, trial] of tried) {
      trials.set(layout, trial);
      best = Math.min(best, likelyCost({ trial, candidate: candidates[layout] }, demands) + LAYOUTS.doubt);
      patches += trial.solid.patches.length;
    }
  }
  return trials;
}

/** What a layout is likely to cost the analyst once it meets the demands; lower is better. */
export function likelyCost({ trial, candidate }: Tried, demands: Demands): number {
  const { solid, rmsDistance, maxDistance, minScaledJacobian } = trial;
  if (!(minScaledJacobian > 0)) return Infinity;
  // Knots do little for a layout that lacks a limb.
  const order =
    LAYOUTS.likelyOrder / Math.max(1, Math.sqrt(gapOf({ rms: rmsDistance, max: maxDistance }) / LAYOUTS.hopelessGap));
  const [ofRms, ofBoth] = [0, maxDistance].map((max) => distanceRatio(rmsDistance, max, demands.tolerance));
  const growth = Math.max(1, ofBoth ** LAYOUTS.maxShare * ofRms ** (1 - LAYOUTS.maxShare)) ** (1 / order);
  const points = growth * pointTotal(solid);
  // Beyond the points that are allowed, nearness is all that counts.
  const excess = Math.max(0, Math.log(points / demands.maxPoints));
  return (
    sizeCost(solid, points) +
    roundingCost(candidate) +
    (trial.crosses ? LAYOUTS.crossingCharge : 0) +
    LAYOUTS.excessCharge * excess +
    LAYOUTS.qualityCharge * Math.max(0, demands.minQuality - minScaledJacobian)
  );
}

/**
 * Refines the likeliest layouts in turn until one meets the demands, or else finishes the nearest.
 * @param earlier a layout that was refined before these, and fell short
 */
export async function refineLikeliest(
  layouts: readonly (Refinable & Tried)[],
  demands: Demands,
  earlier?: Choice,
): Promise<Choice> {
  const costs = new Map(layouts.map((layout) => [layout, likelyCost(layout, demands)]));
  const ranked = layouts.toSorted((a, b) => costs.get(a)! - costs.get(b)!).slice(0, LAYOUTS.mostAttempts);
  const isRival = (layout: Refinable & Tried): boolean =>
    costs.get(layout)! <= costs.get(ranked[0])! + LAYOUTS.fallbackMargin;
  let [best, spent] = [earlier, earlier?.result.work ?? 0];
  for (const layout of ranked) {
    if (!isRival(layout) && !best?.result.crosses) break;
    const result = await layout.refine({ mayGiveUp: best !== undefined || ranked.length > 1, spent });
    if (!best || isBetter(result, best.result)) best = { layout, result };
    spent += result.work;
    if (best.result.shortfall === 0 || spent > LAYOUTS.attemptsShare * workLimit(demands)) break;
  }
  const { layout, result } = best!;
  return result.gaveUp
    ? { layout, result: await layout.refine({ mayGiveUp: false, spent, from: result.solid }) }
    : best!;
}
