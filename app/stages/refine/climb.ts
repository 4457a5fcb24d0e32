import { insertKnots } from '../../spline/insertKnots';
import { pointCount } from '../../spline/knots';
import type { Solid } from '../../spline/solid';
import { formatCount } from '../../words';
import type { PieceProgress } from '../events';
import { MOST_POINTS } from '../optimise/arena';
import { Optimiser, type Workshop } from '../optimise/optimiser';
import type { Target } from '../optimise/target';
import type { FitSettings } from '../settings';
import { pointsOnNet } from '../start/net';
import { chooseKnots } from './chooseKnots';
import { BEYOND_REPAIR, workLevel, type Checkpoint } from './level';

export type RefineProgress = { best: Solid } | (PieceProgress & { fraction: number });

export type Report = (progress: RefineProgress) => void;
export type RefineSettings = Pick<FitSettings, 'tolerance' | 'maxPoints' | 'net'>;

/** From one net to the next the points grow by a factor between these, as the remaining error suggests. */
const LEAST_GROWTH = 1.7;
const MOST_GROWTH = 2.8;
/** A net that cannot grow by this factor is the last. */
const WORTHWHILE_GROWTH = 1.25;

/** A finer trial is taken over if it is nearer than this share of the coarse net's distance. */
const HEAD_START = 0.85;
/** Where no net meets the demands, one of e times the points must fall this much less short to be preferred. */
const SIZE_CHARGE = 0.08;
const NEARLY = 0.2;

const sizeOf = ({ points }: Solid): number => points.length / 3;

/** Whether to stop at the best so far. A sharp tip may keep any net from meeting the demands on the worst point. */
function isFinal({ shortfall, rms }: Checkpoint, fruitlessNets: number, tolerance: number): boolean {
  return shortfall === 0 || fruitlessNets >= (rms < tolerance && shortfall < NEARLY ? 1 : 2);
}

/** The most points for the net after this one. */
function nextBudget({ solid, farness }: Checkpoint, mostPoints: number): number {
  const budget = sizeOf(solid) * Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, (1.2 * farness) ** 1.3));
  return 1.5 * budget > mostPoints ? mostPoints : budget;
}

/** Where refinement begins, and a finer trial that may take over after the first net. */
export interface Outset {
  solid: Solid;
  rms: number;
  waiting?: Solid;
  /** The boundary is clear of itself, and the guard is to keep it so. */
  keepsApart?: boolean;
}

/** The RMS distance of a solid's boundary from the surface. */
export function distanceOf(workshop: Workshop, target: Target, solid: Solid, guess: number): number {
  const optimiser = new Optimiser(workshop, solid, target, guess);
  optimiser.match();
  optimiser.close();
  return optimiser.rms;
}

/**
 * Frees the interior and lets the boundary slide, from coarse to fine, until the smallest net that meets the tolerance
 * and the quality. Knot insertion is exact, so each net starts valid. If none meets them, it returns the nearest.
 */
export function climb(
  workshop: Workshop,
  target: Target,
  outset: Outset,
  settings: RefineSettings,
  report: Report,
): Checkpoint {
  const exactNet = settings.net?.slice(0, outset.solid.knotVectors.length);
  const mostPoints = exactNet ? pointsOnNet(exactNet) : Math.min(settings.maxPoints, MOST_POINTS);
  const { keepsApart = false } = outset;
  let { solid, rms, waiting } = outset;
  let fruitless = 0;
  let best: Checkpoint | undefined;
  const reachedAt = (points: number): number => Math.log(points / 500) / Math.log(Math.max(mostPoints, 1000) / 400);
  for (;;) {
    const points = sizeOf(solid);
    const isLast = points * (exactNet ? 1 : WORTHWHILE_GROWTH) >= mostPoints;
    const optimiser = new Optimiser(workshop, solid, target, rms);
    optimiser.keepsApart = keepsApart;
    const piece = `${formatCount(points)} points${keepsApart ? ', kept apart' : ''}`;
    let progress = { piece, iteration: 0, energy: 0, fraction: 0 };
    const checkpoint = workLevel(optimiser, settings.tolerance, isLast, (share, energy) => {
      const fraction = Math.max(0, reachedAt(points * MOST_GROWTH ** (share - 1)));
      report({
        ...(progress = { ...progress, iteration: progress.iteration + 1, energy, fraction }),
        state: 'running',
      });
    });
    report({ ...progress, state: 'done' });
    const charge = best && checkpoint.shortfall > 0 ? SIZE_CHARGE * Math.log(points / sizeOf(best.solid)) : 0;
    const isBetter = !best || (exactNet ? checkpoint.lowest > 0 : checkpoint.shortfall + charge < best.shortfall);
    if (isBetter) {
      best = checkpoint;
      report({ best: best.solid });
    }
    fruitless = isBetter ? 0 : fruitless + 1;
    const isTangled = checkpoint.crosses && checkpoint.rms > BEYOND_REPAIR && !keepsApart;
    const isDone = (keepsApart && fruitless > 0) || isFinal(best!, fruitless, settings.tolerance);
    if (isLast || isTangled || (isDone && !exactNet)) {
      optimiser.close();
      return isTangled && exactNet ? checkpoint : best!;
    }

    const knots = chooseKnots(optimiser, nextBudget(checkpoint, mostPoints), exactNet);
    optimiser.close();
    if (pointsOnNet(knots.map(pointCount)) === points) return best!;
    // The trial that chose the faces may have done the work of the second net already.
    const isAhead = waiting && distanceOf(workshop, target, waiting, rms) < HEAD_START * checkpoint.rms;
    solid = isAhead ? waiting! : insertKnots(checkpoint.solid, knots);
    [rms, waiting] = [checkpoint.rms, undefined];
  }
}
