import { insertKnots } from '../../spline/insertKnots';
import { pointCount } from '../../spline/knots';
import type { Solid } from '../../spline/solid';
import type { PieceProgress } from '../events';
import { knob } from '../optimise/knob';
import { Optimiser, type Workshop } from '../optimise/optimiser';
import type { Target } from '../optimise/target';
import type { FitSettings } from '../settings';
import { pointsOnNet } from '../start/net';
import { chooseKnots } from './chooseKnots';
import { settle } from './settle';

export type RefineProgress = { best: Solid } | (PieceProgress & { fraction: number });
export type Demands = Pick<FitSettings, 'tolerance' | 'maxPoints' | 'net'>;

const GROWTH = knob('LG', 3);
const GOAL = knob('GOAL', 0.42);

const netOf = ({ knotVectors }: Solid): number[] => knotVectors.map(pointCount);

/** @param start a proved solid on a coarse net */
export function refine(
  workshop: Workshop,
  target: Target,
  start: Solid,
  demands: Demands,
  report: (progress: RefineProgress) => void,
): Solid {
  const { tolerance } = demands;
  const limit = demands.net?.slice(0, start.knotVectors.length);
  const mostPoints = limit ? pointsOnNet(limit) : demands.maxPoints;
  let [best, solid, rms] = [start, start, 0.01];
  for (let level = 0; ; level++) {
    const optimiser = new Optimiser(workshop, solid, target);
    const points = solid.points.length / 3;
    optimiser.rms = rms;
    optimiser.scan();
    optimiser.holdPlanes(1e-6);
    optimiser.match();
    if (knob('DEBUG', 0)) console.log('level', netOf(solid).join('x'), points);
    const rounds = Math.round(Math.min(knob('RMAX', 16), knob('R', 7) * (45000 / points) ** 0.4));
    settle(optimiser, { rounds, iterations: knob('IT', 20), enough: knob('ENOUGH', 0.6) * tolerance, goal: GOAL });
    if (optimiser.lowest > 0) report({ best: (best = optimiser.solid()) });
    rms = optimiser.rms;
    globalThis.lv?.push(`${points}: D ${optimiser.distortion.toFixed(3)} ${optimiser.lowest.toFixed(2)} ${rms.toExponential(1)} ${optimiser.max.toExponential(1)}`);
    if (!limit && rms < 0.9 * tolerance && optimiser.max < 13 * tolerance && optimiser.lowest > 0.38) return best;
    const levelsLeft = Math.max(1, Math.round(Math.log(mostPoints / points) / Math.log(GROWTH)));
    const knots = chooseKnots(
      optimiser,
      levelsLeft === 1 ? mostPoints : points * (mostPoints / points) ** (1 / levelsLeft),
      limit,
    );
    optimiser.close();
    if (pointsOnNet(knots.map(pointCount)) <= (limit ? 1 : 1.2) * points) return best;
    solid = insertKnots(best, knots);
  }
}
