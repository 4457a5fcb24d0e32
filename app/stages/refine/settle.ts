import { knob } from '../optimise/knob';
import type { Optimiser } from '../optimise/optimiser';

/** How long one net is worked on, and towards what. */
export interface Effort {
  rounds: number;
  iterations: number;
  /** The RMS distance below which the fit is not pressed harder. */
  enough: number;
  /** The least scaled Jacobian to press for. */
  goal: number;
}

/**
 * The fit's weight is this over the squared RMS distance, so the energy behaves as distortion + TRADE * log(rms²):
 * halving the distance is worth the same distortion on every net and every shape.
 */
export const TRADE = knob('TRADE', 0.03);
/** Beyond this distance the weight falls no further, or a hard shape would be given up for a box. */
const SLACKEST = knob('SLACK', 5e-3);
const HINGE_WEIGHT = knob('HINGE', 10);
const SEAM_WEIGHT = knob('SEAM', 0.15);

/** Rounds of guarded descent on one net, each to fresh closest points. Returns the energy without the fit's share. */
export function settle(
  optimiser: Optimiser,
  { rounds, iterations, enough, goal }: Effort,
  onRound?: (round: number, energy: number) => void,
): number {
  let distortion = 0;
  for (let round = 0; round < rounds; round++) {
    const fitWeight = TRADE / Math.min(SLACKEST, Math.max(optimiser.rms, enough)) ** 2;
    optimiser.relax();
    const energy = optimiser.descend({
      iterations,
      fitWeight,
      hingeWeight: HINGE_WEIGHT,
      seamWeight: SEAM_WEIGHT,
      goal,
      floor: round >= knob('FR', 0.6) * rounds ? goal - 0.08 : undefined,
    });
    distortion = optimiser.distortion;
    optimiser.match();
    onRound?.(round, energy);
    if (knob('DEBUG', 0))
      console.log(
        '  round',
        round,
        'E',
        energy.toFixed(4),
        'D',
        distortion.toFixed(4),
        'min',
        optimiser.lowest.toFixed(3),
        'rms',
        optimiser.rms.toExponential(2),
        'max',
        optimiser.max.toExponential(2),
        'probes',
        optimiser.problem.orders[5],
        (process.cpuUsage().user / 1e6).toFixed(2),
      );
  }
  if (knob('DEBUG', 0)) globalThis.dbg?.(optimiser);
  return distortion;
}

/** Lower is better: the energy that `settle` descends, with a charge for a poor worst point. */
export function meritOf({ distortion, rms, max, lowest }: Optimiser, enough: number): number {
  return (
    distortion + 2 * TRADE * Math.log(Math.max(enough, Math.hypot(rms, max / 12))) + 0.5 * Math.max(0, 0.4 - lowest)
  );
}
