import { MOST_POINTS } from '../arena';
import type { Team } from '../optimise/jobs';
import { Optimiser, type Setup } from '../optimise/optimiser';
import { chainsOf, PointCounter } from '../spline/chains';
import { insertKnots } from '../spline/insertKnots';
import { pointTotal, type Solid } from '../spline/solid';
import { formatCount } from '../words';
import { asStart, isBetter, meanShortfall, type Checkpoint } from './checkpoint';
import { chooseKnots } from './chooseKnots';
import { canReach, distanceRatio, workLimit, type Demands } from './demands';
import { fitLevel, type LevelOptions } from './level';
import { CROSSINGS, GROWTH, LAYOUTS, LEVEL } from './tuning';

/** A better solid, or one round on one net. `fraction` is the share of the whole refinement that is done. */
export type RefineProgress =
  | { best: Checkpoint }
  | { piece: string; state: 'running' | 'done'; iteration: number; energy: number; fraction: number };

export interface Effort {
  /** Other layouts are waiting, so this one is given up once the tolerance is out of its reach. */
  mayGiveUp?: boolean;
  /** The work that other layouts have taken. */
  spent?: number;
}

/** The best that refinement reached. */
export interface Refinement extends Checkpoint {
  /** It ended early, since the tolerance was out of reach or the boundary crossed itself. */
  gaveUp: boolean;
  /** Control points, summed over all rounds. */
  work: number;
  /** The best solid in which no crossing was seen. */
  clear?: Solid;
}

/** Whether the tolerance would be missed even if the distance fell twice as fast as it last did. */
function isOutOfReach({ solid, rms }: Checkpoint, previous: Checkpoint, demands: Demands): boolean {
  const order = Math.log(previous.rms / rms) / Math.log(pointTotal(solid) / pointTotal(previous.solid));
  return (
    rms > GROWTH.reach * demands.tolerance && !canReach(solid, rms, demands, Math.min(LAYOUTS.bestOrder, 2 * order))
  );
}

/** The most points for the net after this one. */
function nextBudget({ solid, rms, distanceRatio: ratio }: Checkpoint, tolerance: number, mostPoints: number): number {
  // The largest distance is a local matter, which a few knots mend.
  const excess = Math.max(distanceRatio(rms, 0, tolerance), Math.sqrt(ratio));
  const least = Math.min(GROWTH.least, 1 + GROWTH.amplePoints / pointTotal(solid));
  const budget = pointTotal(solid) * Math.min(GROWTH.most, Math.max(least, (1.2 * excess) ** 1.3));
  return 1.5 * budget > mostPoints ? mostPoints : budget;
}

/**
 * Frees the interior and lets the boundary slide, from coarse to fine, until the smallest net that meets the demands.
 * Knot insertion is exact, so each net starts valid. If none meets them, it returns the nearest.
 */
export function fitLevels(
  team: Team,
  start: Setup & Effort,
  demands: Demands,
  report: (progress: RefineProgress) => void,
): Refinement {
  const { net: exactNet, minQuality, tolerance } = demands;
  const { keepsApart } = start;
  const mostPoints = exactNet
    ? new PointCounter(start.solid, chainsOf(start.solid)).count(exactNet)
    : Math.min(demands.maxPoints, MOST_POINTS);
  const reachedAt = (points: number): number => Math.log(points / 500) / Math.log(Math.max(mostPoints, 1000) / 400);
  let best: Checkpoint | undefined;
  let clear: Checkpoint | undefined;
  let previous: Checkpoint | undefined;
  /** The best solid to go on from, until it has been finished. */
  let leader: Checkpoint | undefined;
  /** The last net's result. Only such solids have figures that can be compared with a finished leader's. */
  let finished: Checkpoint | undefined;
  let [fruitless, work, gaveUp] = [0, 0, false];
  const roundsLeftOn = (points: number): number => (workLimit(demands) - (start.spent ?? 0) - work) / points;

  const fitOne = (optimiser: Optimiser, isLast: boolean, shouldEnd?: LevelOptions['shouldEnd']): Checkpoint => {
    const points = pointTotal(optimiser.problem.solid);
    const notes = [keepsApart && 'kept apart', previous && points <= pointTotal(previous.solid) && 'finished'];
    const piece = [`${formatCount(points)} points`, ...notes].filter(Boolean).join(', ');
    let progress = { piece, iteration: 0, energy: 0, fraction: 0 };
    const onRound = (share: number, energy: number): void => {
      const fraction = Math.max(0, reachedAt(points * GROWTH.most ** (share - 1)));
      progress = { piece, iteration: progress.iteration + 1, energy, fraction };
      report({ ...progress, state: 'running' });
    };
    const fitted = fitLevel(optimiser, demands, { isLast, roundsLeft: roundsLeftOn(points), onRound, shouldEnd });
    report({ ...progress, state: 'done' });
    work += points * progress.iteration;
    // A finer net raises the mean sooner than rounds do, so only the last net's rounds take notice of it.
    const reached = isLast ? fitted : { ...fitted, shortfall: fitted.shortfall + meanShortfall(optimiser) };
    if (!best || (exactNet ? reached.lowest > 0 : isBetter(reached, best))) report({ best: (best = reached) });
    if (!reached.crosses && (!clear || isBetter(reached, clear))) clear = reached;
    return reached;
  };

  /** Returns the next level, if there is to be one. */
  const fitNext = (optimiser: Optimiser): Setup | undefined => {
    const points = pointTotal(optimiser.problem.solid);
    const isLast = points * (exactNet ? 1 : GROWTH.worthwhile) >= mostPoints || roundsLeftOn(points) < LEVEL.mostRounds;
    const reached = fitOne(optimiser, isLast);
    if (!leader || isBetter(asStart(reached), asStart(leader))) [leader, fruitless] = [reached, 0];
    else fruitless++;
    const isTangled = reached.crosses && reached.rms > CROSSINGS.beyondRepair && !keepsApart;
    // A sharp tip may keep any net from meeting the demands on the worst point.
    const isDone = best!.shortfall === 0 || fruitless >= (keepsApart || leader.rms < tolerance ? 1 : 2);
    gaveUp =
      !isLast && !!start.mayGiveUp && (reached.crosses || (!!previous && isOutOfReach(reached, previous, demands)));
    previous = reached;
    if (isLast) [finished, leader] = [reached, best === reached ? undefined : leader];
    if (isLast || isTangled || gaveUp || (isDone && !exactNet)) return undefined;
    const solid = insertKnots(
      reached.solid,
      chooseKnots(optimiser, nextBudget(reached, tolerance, mostPoints), exactNet),
    );
    return pointTotal(solid) > points ? { ...start, solid, rms: reached.rms } : undefined;
  };
  for (let level: Setup | undefined = start; level;) level = Optimiser.use(team, { ...level, minQuality }, fitNext);
  if (leader && best!.shortfall > 0 && !gaveUp && !leader.crosses) {
    // What was left for a finer net has had no care for its worst cells, nor a close look at them.
    const { solid, rms } = leader;
    let strayed = 0;
    // Its quality is being bought with the tolerance, and another layout may give both.
    const givesUp = (latest: number): boolean => {
      strayed = latest > GROWTH.reach * tolerance ? strayed + 1 : 0;
      return (gaveUp = !!start.mayGiveUp && rms <= tolerance && strayed >= LEVEL.mostStrayed);
    };
    best = finished;
    Optimiser.use(team, { ...start, solid, rms, minQuality }, (optimiser) => fitOne(optimiser, true, givesUp));
  }
  return { ...best!, gaveUp, work, clear: clear?.solid };
}
