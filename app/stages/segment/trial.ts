import { uniformKnots } from '../../spline/knots';
import { cubeSolid, pillowLayout, singleBlockLayout } from '../../spline/layout';
import type { Solid } from '../../spline/solid';
import { perAxis } from '../../vector';
import { knob } from '../optimise/knob';
import { Optimiser, type Workshop } from '../optimise/optimiser';
import { targetOf, type Target } from '../optimise/target';
import { meritOf, settle, type Effort } from '../refine/settle';
import type { FitSettings } from '../settings';
import type { Segmentation } from '../snapshots';
import { blendFaces, boxAmongCorners } from '../start/blend';
import { COARSE_POINTS, netFor, proportionsOf } from '../start/net';
import { drawTowards } from '../start/draw';

/** A proved solid on a coarse net, with its sampled figures. */
export interface Trial {
  solid: Solid;
  minScaledJacobian: number;
  rmsDistance: number;
  /** Lower is better. */
  merit: number;
}

export interface TrialPlan extends Pick<FitSettings, 'layout' | 'coreSize'> {
  /** The shells' thickness over the shortest side, where no core size is set. */
  thickness?: number;
  net?: number[];
}

export const SHELL_THICKNESS = knob('THICK', 0.25);
const PULLS = [1, 4, 16].map((factor) => factor * knob('PW', 30));
export const TRIAL_EFFORT: Effort = { rounds: knob('TR', 5), iterations: knob('TI', 20), enough: 3e-4, goal: 0.3 };

export const trialOf = (optimiser: Optimiser): Trial => ({
  solid: optimiser.solid(),
  minScaledJacobian: optimiser.lowest,
  rmsDistance: optimiser.rms,
  merit: meritOf(optimiser, TRIAL_EFFORT.enough),
});

/** Settles a solid that is proved valid. The result is proved too: at worst it is the solid as it came. */
export function settleProved(optimiser: Optimiser, effort: Effort): Trial {
  optimiser.match();
  settle(optimiser, effort);
  return trialOf(optimiser);
}

/** A quick fit to one choice of faces. It always gives a valid solid. @param target the faces, in the arena */
export function tryFaces(workshop: Workshop, faces: Segmentation, plan: TrialPlan, target?: Target): Trial {
  const proportions = proportionsOf(faces);
  const thickness = (plan.thickness ?? SHELL_THICKNESS) * Math.min(...proportions);
  const core = plan.coreSize ?? perAxis((axis) => 1 - (2 * thickness) / proportions[axis]);
  const isBlock = plan.layout === 'block';
  const layout = isBlock ? singleBlockLayout(faces.faceNames) : pillowLayout(core, faces.faceNames);
  const net = plan.net ?? netFor(proportions, COARSE_POINTS, isBlock ? undefined : 4);
  const cube = cubeSolid(layout, net.map(uniformKnots));
  const aim = target ?? workshop.arena.copy(targetOf(faces));

  const optimiser = new Optimiser(workshop, boxAmongCorners(faces, cube, proportions), aim);
  drawTowards(optimiser, blendFaces(faces, cube).points, knob('ALL', 1) ? Array.from({length: cube.points.length / 3}, (_, i) => i) : optimiser.problem.skin.ids, PULLS);
  const trial = settleProved(optimiser, TRIAL_EFFORT);
  optimiser.close();
  return trial;
}
