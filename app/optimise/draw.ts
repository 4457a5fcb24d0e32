import type { Solid } from '../spline/solid';
import { pointsInContact } from './contacts';
import type { Team } from './jobs';
import { Optimiser } from './optimiser';

/** The shares of the way that are tried in one leap, and the least scaled Jacobian that a leap may leave. */
const LEAPS = [1, 0.7, 0.5, 0.35, 0.25, 0.15, 0];
const SOUND = 0.1;
const ROUND = {
  iterations: 20,
  fitWeight: 0,
  hingeWeight: 1,
  seamWeight: 0.02,
  goal: 0.25,
  firmness: 6,
};
/** Easing stops at this scaled Jacobian. Its springs are stiff, so that only the weak cells move. */
const EASED = 0.15;
const EASING = { ...ROUND, iterations: 10, seamWeight: 0, tetherWeight: 1e5 };
const MOST_EASINGS = 6;

/**
 * Draws a valid solid towards a net that may be folded: straight there as far as that is safe, then on springs that
 * stiffen round by round. The barrier and the guard act all the way, so the result is that net, untangled.
 * @param places xyz for every control point
 * @param weights of the springs' mean squared length, one per round
 */
export function drawTowards(optimiser: Optimiser, places: Float64Array, weights: readonly number[]): void {
  const { points } = optimiser.solid();
  optimiser.tether(places);
  for (const share of LEAPS) {
    optimiser.moveTo(points.map((value, at) => value + share * (places[at] - value)));
    if (
      optimiser.lowest > SOUND &&
      !(optimiser.keepsApart && pointsInContact(optimiser.team, optimiser.solid()).length)
    )
      break;
  }
  for (const tetherWeight of weights) optimiser.descend({ ...ROUND, tetherWeight });
}

/** A valid solid with its nearly flat cells opened, and the rest held in place. */
export function eased(team: Team, solid: Solid): Solid {
  return Optimiser.use(team, { solid }, (optimiser) => {
    const before = optimiser.lowest;
    optimiser.tether(solid.points);
    for (let round = 0; round < MOST_EASINGS && optimiser.lowest < EASED; round++) optimiser.descend(EASING);
    return optimiser.lowest > Math.max(0, before) ? optimiser.solid() : solid;
  });
}
