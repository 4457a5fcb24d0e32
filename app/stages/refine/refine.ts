import { insertKnots } from '../../spline/insertKnots';
import { pointCount } from '../../spline/knots';
import type { Solid } from '../../spline/solid';
import type { PieceProgress } from '../events';
import { knob } from '../optimise/knob';
import { Optimiser, type Workshop } from '../optimise/optimiser';
import { targetOf } from '../optimise/target';
import { trySolid } from '../segment/trial';
import type { FitSettings } from '../settings';
import type { SegmentResult } from '../snapshots';
import { isWithin, pointsOnNet } from '../start/net';
import { chooseKnots } from './chooseKnots';
import { workLevel, type Checkpoint } from './level';

export type RefineProgress = { best: Solid } | (PieceProgress & { fraction: number });

export interface RefineInput extends Omit<SegmentResult, 'candidates'> {
  /** What the paper's stages made, on a coarse net. */
  solid: Solid;
  settings: Pick<FitSettings, 'tolerance' | 'maxPoints' | 'net'>;
}

/** From one net to the next the points grow by a factor between these, as the remaining error suggests. */
const LEAST_GROWTH = 1.7;
const MOST_GROWTH = knob('LG', 2.8);
/** A net that cannot grow by this factor is the last. */
const WORTHWHILE_GROWTH = 1.25;

const sizeOf = ({ points }: Solid): number => points.length / 3;

/** The most points for the net after this one. */
function nextBudget({ solid, farness }: Checkpoint, mostPoints: number): number {
  const budget = sizeOf(solid) * Math.min(MOST_GROWTH, Math.max(LEAST_GROWTH, (1.2 * farness) ** 1.3));
  return 1.5 * budget > mostPoints ? mostPoints : budget;
}

/**
 * Frees the interior and lets the boundary slide, from coarse to fine, until the smallest net that meets the tolerance
 * and the quality. Knot insertion is exact, so each net starts valid. If none meets them, it returns the nearest.
 */
export function refine(workshop: Workshop, input: RefineInput, report: (progress: RefineProgress) => void): Solid {
  const { segmentation, trial, finerTrial, settings } = input;
  const target = workshop.arena.copy(targetOf(segmentation));
  const exactNet = settings.net?.slice(0, input.solid.knotVectors.length);
  const mostPoints = exactNet ? pointsOnNet(exactNet) : settings.maxPoints;
  const isAllowed = (solid: Solid | undefined): solid is Solid => solid !== undefined && isWithin(solid, settings);
  const [first] = [trial, input.solid]
    .filter(isAllowed)
    .map((solid) => trySolid(workshop, target, solid))
    .sort((a, b) => a.merit - b.merit);

  let [solid, rms] = [first.solid, first.rmsDistance];
  let waiting = isAllowed(finerTrial) ? finerTrial : undefined;
  let best: Checkpoint | undefined;
  const reachedAt = (points: number): number => Math.log(points / 500) / Math.log(Math.max(mostPoints, 1000) / 400);
  for (;;) {
    const points = sizeOf(solid);
    const isLast = points * (exactNet ? 1 : WORTHWHILE_GROWTH) >= mostPoints;
    const optimiser = new Optimiser(workshop, solid, target, rms);
    let progress = { piece: `${points.toLocaleString('en')} points`, iteration: 0, energy: 0, fraction: 0 };
    const checkpoint = workLevel(optimiser, settings.tolerance, isLast, (share, energy) => {
      const fraction = Math.max(0, reachedAt(points * MOST_GROWTH ** (share - 1)));
      report({
        ...(progress = { ...progress, iteration: progress.iteration + 1, energy, fraction }),
        state: 'running',
      });
    });
    report({ ...progress, state: 'done' });
    if (knob('LV', 0))
      console.log(
        `  ${points}: ${progress.iteration} rounds D ${optimiser.distortion.toFixed(3)} ${optimiser.lowest.toFixed(2)} ${optimiser.rms.toExponential(1)} ${optimiser.max.toExponential(1)} short ${checkpoint.shortfall.toFixed(2)} ${(process.cpuUsage().user / 1e6).toFixed(1)}`,
      ); // DEBUG
    if (!best || checkpoint.shortfall < best.shortfall || (exactNet && checkpoint.shortfall < Infinity)) {
      best = checkpoint;
      report({ best: best.solid });
    }
    if (isLast || (!exactNet && best.shortfall === 0)) return best.solid;

    const knots = chooseKnots(optimiser, nextBudget(checkpoint, mostPoints), exactNet);
    optimiser.close();
    if (pointsOnNet(knots.map(pointCount)) === points) return best.solid;
    // The trial that chose the faces has done the work of the second net already.
    solid = waiting ?? insertKnots(checkpoint.solid, knots);
    [rms, waiting] = [checkpoint.rms, undefined];
  }
}
