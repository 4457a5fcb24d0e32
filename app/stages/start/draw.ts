import { knob } from '../optimise/knob';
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
  const start = optimiser.solid();
  for (const tetherWeight of weights) {
    const from = optimiser.solid();
    let share = 1;
    if (knob('JUMP', 1) && tetherWeight === weights[0]) {
      for (; share > 0.1; share *= 0.7) {
        optimiser.restore({ ...from, points: from.points.map((value, at) => value + share * (places[at] - value)) });
        if (optimiser.lowest > 0.1) break;
      }
      if (share <= 0.1) optimiser.restore(from);
    } else optimiser.scan();
    const e = optimiser.descend({ iterations: knob('PI', 20), fitWeight: 0, tetherWeight, hingeWeight: knob('PH', 1), seamWeight: 0.02, goal: 0.25, firmness: knob('FIRM', 6) });
    if (knob('DEBUG', 0)) console.log('  pull', share.toFixed(2), e.toFixed(3), optimiser.distortion.toFixed(3), optimiser.lowest.toFixed(3));
  }
}
