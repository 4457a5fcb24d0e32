import type { Optimiser } from '../optimise/optimiser';

/**
 * Draws a valid solid towards a net that may be folded, on springs that stiffen round by round. The barrier and the
 * guard act all the way, so the result is that net, untangled.
 * @param places xyz for every control point
 * @param fastened the points that get a spring
 * @param weights of the springs' mean squared length, one per round
 */
export function drawTowards(
  optimiser: Optimiser,
  places: Float64Array,
  fastened: Iterable<number>,
  weights: readonly number[],
): void {
  optimiser.tether(places, fastened);
  optimiser.scan();
  for (const tetherWeight of weights)
    optimiser.descend({ iterations: 20, fitWeight: 0, tetherWeight, hingeWeight: 3, seamWeight: 0.05, goal: 0.25 });
}
