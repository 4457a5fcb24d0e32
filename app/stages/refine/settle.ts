import type { Optimiser } from '../optimise/optimiser';

/** What one round works towards. */
export interface Aim {
  /** The RMS distance below which the fit is not pressed harder. */
  enough: number;
  /** The least scaled Jacobian to press for, if it is to be above the usual. */
  goal?: number;
  /** Raises the guard's floor close to the goal, once the boundary has found its place. */
  isFinishing: boolean;
  /** Multiplies the fit's weight. */
  pressure?: number;
}

/**
 * The fit's weight is this over the squared RMS distance, so the energy behaves as distortion + TRADE * log(rms²):
 * halving the distance is worth the same distortion on every net and every shape.
 */
const TRADE = 0.045;
/** Beyond this distance the weight falls no further, or a hard shape would be given up for a box. */
const SLACKEST = 5e-3;
const WEIGHTS = { iterations: 20, hingeWeight: 10, seamWeight: 0.3 };
/**
 * While the boundary has far to go, cells stay in proportion but may shear. Soft cells collapse on the way and stop
 * the descent, and stiff angles keep a web from drawing back between two roots.
 */
const TRAVELLING = { ...WEIGHTS, iterations: 30, firmness: 4, hingeWeight: 2, kinkWeight: 0.015 };
/** The least scaled Jacobian that is pressed for. The fit comes first while the boundary is far off. */
const GOAL = 0.43;
const LOW_GOAL = 0.28;
export const FAR_OFF = 1.3e-3;
const FLOOR_BELOW_GOAL = 0.08;
/** A flat face is snapped to its plane once its control points are within this many times the RMS distance. */
const SNAP = 6;
const STALLED = 0.94;

/** One figure for how far the boundary is from the surface, in the mean and at worst. */
export const gapOf = ({ rms, max }: Optimiser): number => Math.hypot(rms, max / 10);

/** Whether the last three rounds found no gap much smaller than those before. */
export const hasStalled = (gaps: readonly number[]): boolean =>
  gaps.length > 3 && Math.min(...gaps.slice(-3)) > STALLED * Math.min(...gaps.slice(0, -3));

/** One round of guarded descent towards the closest points, which are then found anew. Returns the energy. */
export function settle(optimiser: Optimiser, { enough, goal: raised = 0, isFinishing, pressure = 1 }: Aim): number {
  const distance = Math.max(Math.min(SLACKEST, optimiser.rms), enough);
  optimiser.holdPlanes(SNAP * distance);
  const isFarOff = gapOf(optimiser) > FAR_OFF;
  const goal = Math.max(raised, isFarOff ? LOW_GOAL : GOAL);
  const floor = isFinishing ? goal - FLOOR_BELOW_GOAL : undefined;
  const fitWeight = (pressure * TRADE) / distance ** 2;
  const energy = optimiser.descend({ ...(isFarOff ? TRAVELLING : WEIGHTS), fitWeight, goal, floor });
  optimiser.match();
  return energy;
}

/** Lower is better: the energy that `settle` descends, with charges for the farthest point and the worst one. */
export function meritOf(optimiser: Optimiser, enough: number): number {
  const distortion = optimiser.distortionUnder({ ...WEIGHTS, fitWeight: 0, goal: GOAL });
  return distortion + 0.12 * Math.log(Math.max(enough, gapOf(optimiser))) + 0.3 * Math.max(0, GOAL - optimiser.lowest);
}
