import { insertKnots } from '../../spline/insertKnots';
import { pointCount } from '../../spline/knots';
import type { Solid } from '../../spline/solid';
import { formatCount } from '../../words';
import type { PieceProgress } from '../events';
import { Optimiser, type Workshop } from '../optimise/optimiser';
import { targetOf, type Target } from '../optimise/target';
import { trySolid } from '../segment/trial';
import type { FitSettings } from '../settings';
import type { SegmentResult } from '../snapshots';
import { isWithin, pointsOnNet } from '../start/net';
import { chooseKnots } from './chooseKnots';
import { workLevel, type Checkpoint } from './level';
import { FAR_OFF } from './settle';

export type RefineProgress = { best: Solid } | (PieceProgress & { fraction: number });

type Report = (progress: RefineProgress) => void;
type RefineSettings = Pick<FitSettings, 'tolerance' | 'maxPoints' | 'net'>;

export interface RefineInput extends Omit<SegmentResult, 'candidates'> {
  settings: RefineSettings;
}

/** From one net to the next the points grow by a factor between these, as the remaining error suggests. */
const LEAST_GROWTH = 1.7;
const MOST_GROWTH = 2.8;
/** A net that cannot grow by this factor is the last. */
const WORTHWHILE_GROWTH = 1.25;

/** A coarse trial within this many times the tolerance may yet be brought within it. */
const COARSE_REACH = 2;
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
interface Outset {
  solid: Solid;
  rms: number;
  waiting?: Solid;
}

function distanceOf(workshop: Workshop, target: Target, solid: Solid, guess: number): number {
  const optimiser = new Optimiser(workshop, solid, target, guess);
  optimiser.match();
  optimiser.close();
  return optimiser.rms;
}

/**
 * Frees the interior and lets the boundary slide, from coarse to fine, until the smallest net that meets the tolerance
 * and the quality. Knot insertion is exact, so each net starts valid. If none meets them, it returns the nearest.
 */
function climb(workshop: Workshop, target: Target, outset: Outset, settings: RefineSettings, report: Report): Solid {
  const exactNet = settings.net?.slice(0, outset.solid.knotVectors.length);
  const mostPoints = exactNet ? pointsOnNet(exactNet) : settings.maxPoints;
  let { solid, rms, waiting } = outset;
  let fruitless = 0;
  let best: Checkpoint | undefined;
  const reachedAt = (points: number): number => Math.log(points / 500) / Math.log(Math.max(mostPoints, 1000) / 400);
  for (;;) {
    const points = sizeOf(solid);
    const isLast = points * (exactNet ? 1 : WORTHWHILE_GROWTH) >= mostPoints;
    const optimiser = new Optimiser(workshop, solid, target, rms);
    let progress = { piece: `${formatCount(points)} points`, iteration: 0, energy: 0, fraction: 0 };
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
    if (isLast || (!exactNet && isFinal(best!, fruitless, settings.tolerance))) return best!.solid;

    const knots = chooseKnots(optimiser, nextBudget(checkpoint, mostPoints), exactNet);
    optimiser.close();
    if (pointsOnNet(knots.map(pointCount)) === points) return best!.solid;
    // The trial that chose the faces may have done the work of the second net already.
    const isAhead = waiting && distanceOf(workshop, target, waiting, rms) < HEAD_START * checkpoint.rms;
    solid = isAhead ? waiting! : insertKnots(checkpoint.solid, knots);
    [rms, waiting] = [checkpoint.rms, undefined];
  }
}

/** Refines the better of the coarse trial and what the paper's stages made. */
export function refine(workshop: Workshop, input: RefineInput & { solid: Solid }, report: Report): Solid {
  const { segmentation, trial, finerTrial, settings } = input;
  const target = workshop.arena.copy(targetOf(segmentation));
  const isAllowed = (solid: Solid | undefined): solid is Solid => solid !== undefined && isWithin(solid, settings);
  const [{ solid, rmsDistance }] = [trial, input.solid]
    .filter(isAllowed)
    .map((solid) => trySolid(workshop, target, solid, solid === trial ? 1 : undefined))
    .sort((a, b) => a.merit - b.merit);
  const waiting = isAllowed(finerTrial) ? finerTrial : undefined;
  return climb(workshop, target, { solid, rms: rmsDistance, waiting }, settings, report);
}

/** Refines the finer trial, unless a coarse net might do. This need not wait for the paper's stages. */
export function refineFinerTrial(workshop: Workshop, input: RefineInput, report: Report): Solid | undefined {
  const { segmentation, trial, finerTrial, settings } = input;
  if (!trial || !finerTrial || !isWithin(finerTrial, settings)) return undefined;
  const target = workshop.arena.copy(targetOf(segmentation));
  const rms = distanceOf(workshop, target, trial, FAR_OFF);
  if (rms < COARSE_REACH * settings.tolerance) return undefined;
  return climb(workshop, target, { solid: finerTrial, rms: rms / 2 }, settings, report);
}
