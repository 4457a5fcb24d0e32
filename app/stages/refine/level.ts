import type { Solid } from '../../spline/solid';
import type { Optimiser } from '../optimise/optimiser';
import { crossingsOf, partWalls } from './crossings';
import { FAR_OFF, gapOf, hasStalled, settle, type Aim } from './settle';

/** A proved solid and how far it is from what was asked. */
export interface Checkpoint {
  solid: Solid;
  rms: number;
  lowest: number;
  /** How many times too far from the surface it is; at most 1 when it is near enough. */
  farness: number;
  /** 0 when every demand is met; otherwise lower is better. */
  shortfall: number;
  /** Whether the boundary passes through itself. Absent until a full search is made or a crossing is seen. */
  crosses?: boolean;
}

/** The least scaled Jacobian that a result should have. */
const GOOD = 0.385;
/** Shares of the tolerance. The distances here are sampled more thinly than the report's, so they leave a margin. */
const ENOUGH = 0.6;
const RMS_LIMIT = 0.85;
const MAX_LIMIT = 10;
/** A boundary that crosses itself counts as this much further from the surface, as a logarithm. */
const CROSSING_CHARGE = 2;
const MOST_REPAIRS = 12;
/** Further off than this RMS distance, a crossing is not that of two walls in a narrow gap, and no repair parts it. */
export const BEYOND_REPAIR = 6e-3;
/** Steps along a side in the search for crossings on a net that will be refined further. */
const ROUGH_STEPS = 32;
/** While the distance is under this share of its limit, the goal is raised in steps. */
const SPARE = 0.9;
const RAISES = 8;
const RAISE = 0.08;
/** Four patches meet at each corner of the core, so no pillow can pass 0.77. */
const HIGHEST_GOAL = 0.74;
/** A boundary that stalls far off on a net of this size is stuck, not short of points, and is pressed harder. */
const LEAST_PRESSED = 2000;
const PRESSURE_GROWTH = 1.4;
const MOST_PRESSURE = 4;
const LEAST_ROUNDS = 4;
const MOST_ROUNDS = 24;
/** A finer net starts nearer its optimum, and gets fewer rounds: 12 at 45,000 points. */
const ROUND_BUDGET = 870;

function checkpointOf(optimiser: Optimiser, tolerance: number): Checkpoint {
  const { rms, max, lowest } = optimiser;
  const excesses = [rms / (RMS_LIMIT * tolerance), max / (MAX_LIMIT * tolerance), GOOD / Math.max(lowest, 0)];
  const [rmsExcess, maxExcess, qualityExcess] = excesses.map((ratio) => Math.max(0, Math.log(ratio)));
  return {
    solid: optimiser.solid(),
    rms,
    lowest,
    farness: Math.max(excesses[0], excesses[1]),
    shortfall: rmsExcess + 0.75 * maxExcess + 3 * qualityExcess,
  };
}

/**
 * Works on one net until it meets the demands or stalls, and returns its best round.
 * @param isLast no finer net will follow, so this one is finished with care even if it falls short
 */
export function workLevel(
  optimiser: Optimiser,
  tolerance: number,
  isLast: boolean,
  onRound: (fraction: number, energy: number) => void,
): Checkpoint {
  const points = optimiser.problem.solid.points.length / 3;
  const mostRounds = Math.max(LEAST_ROUNDS, Math.round(Math.min(MOST_ROUNDS, ROUND_BUDGET / points ** 0.4)));
  const aim: Aim = { enough: ENOUGH * tolerance, isFinishing: false };
  const gaps: number[] = [];
  optimiser.holdPlanes(1e-6);
  optimiser.match();
  let best = checkpointOf(optimiser, tolerance);
  let latest = best;
  const step = (): void => {
    onRound(Math.min(1, gaps.length / mostRounds), settle(optimiser, aim));
    latest = checkpointOf(optimiser, tolerance);
    gaps.push(gapOf(optimiser));
    if ((latest.shortfall - best.shortfall || best.lowest - latest.lowest) <= 0) best = latest;
  };
  while (gaps.length < mostRounds) {
    step();
    if (gaps.length < LEAST_ROUNDS) continue;
    if (points > LEAST_PRESSED && gapOf(optimiser) > FAR_OFF && latest.farness > 1 && gaps.length < 0.75 * mostRounds) {
      if (hasStalled(gaps)) aim.pressure = Math.min(MOST_PRESSURE, PRESSURE_GROWTH * (aim.pressure ?? 1));
      continue;
    }
    aim.pressure = Math.max(1, (aim.pressure ?? 1) / PRESSURE_GROWTH);
    const isStalled = hasStalled(gaps);
    if (
      best.shortfall === 0 ||
      (isStalled && aim.isFinishing && latest.farness > 1 && (!isLast || optimiser.lowest > GOOD))
    )
      break;
    aim.isFinishing ||= isStalled || latest.farness < 1 || gaps.length > 0.6 * mostRounds;
  }

  // Accuracy to spare is spent on the worst Jacobian.
  for (let round = 0; round < RAISES && latest.shortfall === 0 && latest.farness < SPARE; round++) {
    aim.goal = Math.min(HIGHEST_GOAL, optimiser.lowest + RAISE);
    step();
  }

  const steps = isLast || best.rms < tolerance ? undefined : ROUGH_STEPS;
  if (best !== latest) {
    optimiser.moveTo(best.solid.points);
    optimiser.match();
  }
  let crossings = crossingsOf(best.solid, steps);
  latest = best;
  const repairs = best.rms < BEYOND_REPAIR || optimiser.keepsApart ? MOST_REPAIRS : 0;
  for (let repair = 0; repair < repairs && crossings.length; repair++) {
    partWalls(optimiser.problem.ties!, crossings, optimiser.rms);
    step();
    step();
    crossings = crossingsOf(latest.solid, steps);
  }
  if (crossings.length) return { ...latest, shortfall: latest.shortfall + CROSSING_CHARGE, crosses: true };
  return steps ? latest : { ...latest, crosses: false };
}
