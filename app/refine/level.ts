import { Optimiser } from '../optimise/optimiser';
import { meanOf } from '../optimise/scanPlan';
import { pointTotal, type Solid } from '../spline/solid';
import { crossingsOf, partWalls } from './crossings';
import { distanceRatio, type Demands } from './demands';
import { fitRound, gapOf, type Aim } from './round';
import { CROSSINGS, GROWTH, LEVEL, ROUND } from './tuning';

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

function checkpointOf(optimiser: Optimiser, { tolerance, minQuality }: Demands, isLast: boolean): Checkpoint {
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

/** The share of the least gap that the last three rounds left. */
const shareLeft = (gaps: readonly number[]): number => Math.min(...gaps.slice(-3)) / Math.min(...gaps.slice(0, -3));

/**
 * Works on one net until it meets the demands or stalls, and returns its best round.
 * @param isLast no finer net will follow, so this one is finished with care even if it falls short
 * @param roundsLeft that the limit on work allows. Crossing walls are parted beyond it.
 */
export function fitLevel(
  optimiser: Optimiser,
  demands: Demands,
  { isLast, roundsLeft }: { isLast: boolean; roundsLeft: number },
  onRound: (fraction: number, energy: number) => void,
): Checkpoint {
  const { tolerance, minQuality } = demands;
  const points = pointTotal(optimiser.problem.solid);
  const mostRounds = Math.max(
    LEVEL.leastRounds,
    Math.round(Math.min(LEVEL.mostRounds, roundsLeft, LEVEL.roundBudget / points ** 0.4)),
  );
  const aim: Aim = { enough: LEVEL.enough * tolerance, minQuality, isFinishing: false };
  const gaps: number[] = [];
  optimiser.holdPlanes(1e-6);
  optimiser.match();
  let best = checkpointOf(optimiser, demands, isLast);
  let latest = best;
  const rank = (own: Checkpoint): number => (isLast ? own : asStart(own)).shortfall;
  const step = (): void => {
    onRound(Math.min(1, gaps.length / mostRounds), fitRound(optimiser, aim));
    latest = checkpointOf(optimiser, demands, isLast);
    gaps.push(gapOf(optimiser));
    if ((rank(latest) - rank(best) || best.lowest - latest.lowest) <= 0) best = latest;
  };
  for (let [leastRounds, lastRound] = [LEVEL.leastRounds, mostRounds]; gaps.length < lastRound;) {
    step();
    if (best.shortfall === 0 && gaps.length >= LEVEL.leastRounds) break;
    if (gaps.length < leastRounds) continue;
    // At this pace the net would stay well short, so it is not worth finishing.
    if (
      !isLast &&
      latest.distanceRatio * shareLeft(gaps) ** LEVEL.foresight > LEVEL.nearMiss &&
      shareLeft(gaps) > LEVEL.gaining
    )
      break;
    const isStalled = shareLeft(gaps) > LEVEL.stalled;
    const needsKnots = isStalled && aim.isFinishing && latest.distanceRatio > 1;
    if (needsKnots && latest.distanceRatio < LEVEL.nearMiss && !aim.isPressed) {
      aim.isPressed = true;
      leastRounds += gaps.length;
    } else if (needsKnots && (!isLast || (optimiser.lowest > minQuality && meanShortfall(optimiser) === 0))) break;
    const isGaining =
      shareLeft(gaps) < LEVEL.gaining ||
      (isLast && best === latest && best.lowest < ROUND.lastGoal - ROUND.floorMargin) ||
      (isLast && meanShortfall(optimiser) > 0);
    if (isGaining && lastRound < Math.min(2 * mostRounds, roundsLeft)) lastRound++;
    aim.isFinishing ||= isStalled || latest.distanceRatio < 1 || lastRound - gaps.length < 0.4 * mostRounds;
    if (!isLast || !aim.isFinishing) continue;
    // A penalty method: no finer net will mend the worst cell, so its charge grows until it outweighs the fit's pull.
    if (aim.goal && optimiser.lowest < aim.goal - ROUND.floorMargin)
      aim.hingeFactor = Math.min(LEVEL.mostHinge, LEVEL.hingeGrowth * (aim.hingeFactor ?? 1));
    aim.goal = Math.min(minQuality + ROUND.goalMargin, ROUND.lastGoal);
  }

  // Accuracy to spare is spent on the worst Jacobian.
  const raises = Math.min(LEVEL.raises, LEVEL.raiseBudget / points);
  for (let round = 0; round < raises && latest.shortfall === 0 && latest.distanceRatio < LEVEL.spare; round++) {
    aim.goal = Math.min(LEVEL.highestGoal, optimiser.lowest + LEVEL.raise);
    step();
  }

  const steps = isLast || best.rms < tolerance ? undefined : CROSSINGS.roughSteps;
  if (best !== latest) {
    optimiser.returnTo(best.solid.points);
    optimiser.match();
  }
  const proved = (checkpoint: Checkpoint): Checkpoint => {
    if (optimiser.prove()) return checkpoint;
    optimiser.match();
    return checkpointOf(optimiser, demands, isLast);
  };
  best = proved(best);
  let crossings = crossingsOf(optimiser.team, best.solid, steps);
  latest = best;
  const repairs = best.rms < CROSSINGS.beyondRepair || optimiser.keepsApart ? CROSSINGS.mostRepairs : 0;
  for (let repair = 0; repair < repairs && crossings.length && latest.rms < CROSSINGS.mostHarm * best.rms; repair++) {
    partWalls(optimiser.problem.matches!, crossings, CROSSINGS.firstDepth * best.rms * CROSSINGS.deepening ** repair);
    optimiser.match();
    step();
    latest = proved(latest);
    crossings = crossingsOf(optimiser.team, latest.solid, steps);
    // Walls that have only just parted may still cross between the samples.
    if (!steps && crossings.length === 0) crossings = crossingsOf(optimiser.team, latest.solid, CROSSINGS.closeLook);
  }
  if (crossings.length) {
    // Repairs that failed have only done harm.
    optimiser.moveTo(best.solid.points);
    optimiser.match();
    return { ...best, shortfall: best.shortfall + LEVEL.crossingCharge, crosses: true };
  }
  return steps ? latest : { ...latest, crosses: false };
}

/** Whether a result is to be preferred to another. Short of the demands, a larger one must be clearly nearer them. */
export function isBetter(result: Checkpoint, other: Checkpoint): boolean {
  const charge =
    result.shortfall > 0 ? GROWTH.sizeCharge * Math.log(pointTotal(result.solid) / pointTotal(other.solid)) : 0;
  return result.shortfall + charge < other.shortfall;
}
