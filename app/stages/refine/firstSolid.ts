import { pointCount } from '../../spline/knots';
import type { Solid } from '../../spline/solid';
import { Optimiser, type Workshop } from '../optimise/optimiser';
import type { Target } from '../optimise/target';
import { settleProved, TRIAL_EFFORT, type Trial } from '../segment/trial';
import type { FitSettings } from '../settings';
import { pointsOnNet } from '../start/net';

/** Whether refinement, which only adds knots, can reach the net asked for from this solid. */
export function isCoarseEnough({ knotVectors }: Solid, { net, maxPoints }: FitSettings): boolean {
  const counts = knotVectors.map(pointCount);
  return net ? counts.every((count, axis) => count <= net[axis]) : pointsOnNet(counts) <= maxPoints;
}

/** A proved coarse solid, settled on the target. */
export function settleCoarse(workshop: Workshop, target: Target, solid: Solid): Trial {
  const optimiser = new Optimiser(workshop, solid, target);
  optimiser.scan();
  optimiser.holdPlanes(1e-6);
  const trial = settleProved(optimiser, TRIAL_EFFORT);
  optimiser.close();
  return trial;
}
