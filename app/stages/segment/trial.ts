import { insertKnots } from '../../spline/insertKnots';
import { uniformKnots } from '../../spline/knots';
import { cubeSolid, pillowLayout, singleBlockLayout } from '../../spline/layout';
import type { Solid } from '../../spline/solid';
import { perAxis } from '../../vector';
import { Optimiser, type Workshop } from '../optimise/optimiser';
import { targetOf, type Target } from '../optimise/target';
import { chooseKnots } from '../refine/chooseKnots';
import { gapOf, meritOf, settle } from '../refine/settle';
import type { FitSettings } from '../settings';
import type { Segmentation } from '../snapshots';
import { blendFaces, boxAmongCorners } from '../start/blend';
import { drawTowards } from '../start/draw';
import { COARSE_POINTS, netFor, proportionsOf } from '../start/net';

/** A proved solid on a coarse net, with its sampled figures. */
export interface Trial {
  solid: Solid;
  minScaledJacobian: number;
  rmsDistance: number;
  /** Lower is better. It compares trials on nets of one size. */
  merit: number;
}

export interface TrialPlan extends Pick<FitSettings, 'layout' | 'coreSize'> {
  /** The shells' thickness over the shortest side, where no core size is set. */
  thickness: number;
}

/** A coarse net cannot see thin parts and narrow gaps, so the best trials go on to this many points. */
const FINER_POINTS = 2600;
/** A trial is not pressed closer than this. */
export const CLOSE_ENOUGH = 3e-4;
const SPRING_WEIGHTS = [30, 120, 480];
const COARSE_ROUNDS = 5;
const FINER_ROUNDS = 7;
const GAINING = 0.88;

function conclude(optimiser: Optimiser, rounds: number): Trial {
  optimiser.match();
  const gaps: number[] = [];
  // A trial that is still gaining fast, as when a web is drawn back, may take twice as long.
  while (gaps.length < rounds || (gaps.length < 2 * rounds && gaps.at(-1)! < GAINING * (gaps.at(-3) ?? 0))) {
    settle(optimiser, { enough: CLOSE_ENOUGH, isFinishing: gaps.length >= rounds - 2 });
    gaps.push(gapOf(optimiser));
  }
  const merit = meritOf(optimiser, CLOSE_ENOUGH);
  optimiser.close();
  return { solid: optimiser.solid(), minScaledJacobian: optimiser.lowest, rmsDistance: optimiser.rms, merit };
}

/** A quick fit to one choice of faces. It starts from a box, so it always gives a valid solid. */
export function tryFaces(workshop: Workshop, faces: Segmentation, plan: TrialPlan): Trial {
  const proportions = proportionsOf(faces);
  const thickness = plan.thickness * Math.min(...proportions);
  const core = plan.coreSize ?? perAxis((axis) => 1 - (2 * thickness) / proportions[axis]);
  const isBlock = plan.layout === 'block';
  const layout = isBlock ? singleBlockLayout(faces.faceNames) : pillowLayout(core, faces.faceNames);
  const cube = cubeSolid(layout, netFor(proportions, COARSE_POINTS, isBlock ? undefined : 4).map(uniformKnots));
  const target = workshop.arena.copy(targetOf(faces));
  const optimiser = new Optimiser(workshop, boxAmongCorners(faces, cube, proportions), target);
  drawTowards(optimiser, blendFaces(faces, cube).points, SPRING_WEIGHTS);
  return conclude(optimiser, COARSE_ROUNDS);
}

/** A trial of any valid coarse solid. */
export const trySolid = (workshop: Workshop, target: Target, solid: Solid, rounds = COARSE_ROUNDS): Trial =>
  conclude(new Optimiser(workshop, solid, target), rounds);

/** Carries a trial on to a finer net. */
export function tryFiner(workshop: Workshop, faces: Segmentation, { solid, rmsDistance }: Trial): Trial {
  const target = workshop.arena.copy(targetOf(faces));
  const coarse = new Optimiser(workshop, solid, target, rmsDistance);
  coarse.match();
  const knots = chooseKnots(coarse, FINER_POINTS);
  coarse.close();
  return conclude(new Optimiser(workshop, insertKnots(solid, knots), target, rmsDistance), FINER_ROUNDS);
}
