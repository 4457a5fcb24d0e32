import { knob } from '../optimise/knob';
import type { Optimiser } from '../optimise/optimiser';

/** What one round works towards. */
export interface Aim {
  /** The RMS distance below which the fit is not pressed harder. */
  enough: number;
  /** The least scaled Jacobian to press for. */
  goal: number;
  /** Raises the guard's floor close to the goal, once the boundary has found its place. */
  isFinishing: boolean;
}

/**
 * The fit's weight is this over the squared RMS distance, so the energy behaves as distortion + TRADE * log(rms²):
 * halving the distance is worth the same distortion on every net and every shape.
 */
const TRADE = knob('TRADE', 0.03);
/** Beyond this distance the weight falls no further, or a hard shape would be given up for a box. */
const SLACKEST = knob('SLACK', 5e-3);
const WEIGHTS = { iterations: knob('IT', 20), hingeWeight: knob('HINGE', 10), seamWeight: knob('SEAM', 0.15) };
const FLOOR_BELOW_GOAL = 0.08;
/** A flat face is snapped to its plane once its control points are within this many times the RMS distance. */
const SNAP = 6;

/** One round of guarded descent towards the closest points, which are then found anew. Returns the energy. */
export function settle(optimiser: Optimiser, { enough, goal, isFinishing }: Aim): number {
  const distance = Math.max(Math.min(SLACKEST, optimiser.rms), enough);
  optimiser.holdPlanes(SNAP * distance);
  const floor = isFinishing ? goal - FLOOR_BELOW_GOAL : undefined;
  const energy = optimiser.descend({ ...WEIGHTS, fitWeight: TRADE / distance ** 2, goal, floor });
  optimiser.match();
  if (knob('DEBUG', 0))
    console.log(
      '  round E',
      energy.toFixed(4),
      'D',
      optimiser.distortion.toFixed(4),
      'min',
      optimiser.lowest.toFixed(3),
      'rms',
      optimiser.rms.toExponential(2),
      'max',
      optimiser.max.toExponential(2),
      'probes',
      optimiser.problem.orders[6],
      (process.cpuUsage().user / 1e6).toFixed(2),
    ); // DEBUG
  return energy;
}

/** Lower is better: the energy that `settle` descends, with charges for the farthest point and the worst one. */
export function meritOf({ distortion, rms, max, lowest }: Optimiser, enough: number): number {
  return (
    distortion +
    knob('MT', 0.1) * Math.log(Math.max(enough, Math.hypot(rms, max / 8))) +
    0.3 * Math.max(0, 0.45 - lowest)
  );
}
