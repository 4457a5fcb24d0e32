import type { Optimiser } from '../optimise/optimiser';
import { LEVEL, ROUND } from './tuning';

/** What one round works towards. */
export interface Aim {
  /** The RMS distance below which the fit is not pressed harder. */
  enough: number;
  minQuality: number;
  /** The least scaled Jacobian to press for, if it is to be above what the demand needs. */
  goal?: number;
  /** Raises the guard's floor close to the goal, once the boundary has found its place. */
  isFinishing: boolean;
  isPressed?: boolean;
  /** Multiplies the charge for a scaled Jacobian under the goal. */
  hingeFactor?: number;
}

/** One figure for how far the boundary is from the surface, in the mean and at worst. */
export const gapOf = ({ rms, max }: Pick<Optimiser, 'rms' | 'max'>): number => Math.hypot(rms, max / LEVEL.maxLimit);

/** One round of guarded descent towards the closest points, which are then found anew. Returns the energy. */
export function fitRound(
  optimiser: Optimiser,
  { enough, minQuality, goal: raised = 0, isFinishing, isPressed, hingeFactor = 1 }: Aim,
): number {
  const distance = Math.max(Math.min(ROUND.slackest, optimiser.rms), enough);
  optimiser.holdPlanes(ROUND.snap * distance);
  const isFar = gapOf(optimiser) > ROUND.farGap;
  const goal = Math.max(raised, Math.min(minQuality + ROUND.goalMargin, isFar ? ROUND.farGoal : 1));
  const floor = isFinishing ? goal - ROUND.floorMargin : undefined;
  const fitWeight = ((isPressed || (isFar && !isFinishing) ? ROUND.pressure : 1) * ROUND.trade) / distance ** 2;
  const weights = isFar ? ROUND.far : ROUND.near;
  const energy = optimiser.descend({
    ...weights,
    hingeWeight: hingeFactor * weights.hingeWeight,
    fitWeight,
    goal,
    floor,
  });
  optimiser.match();
  return energy;
}
