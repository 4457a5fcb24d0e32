import { knotsOf } from '../../spline/solid';
import { perAxis } from '../../vector';
import { CELL_POINTS, type CellIndex } from './cells';
import { LANES } from './kernels';
import { indexParts, Order, PROBE_SAMPLES, probeCapacity, probeSlab, type Problem } from './problem';
import type { RestShape } from './restShape';
import { acrossSpan, basisTable, laneTable } from './tables';
import { knob } from './knob';

const GROWTH = knob('GROWTH', 3);
const DECAY = 0.75;
const MOST_URGENCY = knob('URG', 3000);

/**
 * Extra samples of the hinge round the worst point of each poor cell. A cell that stays below the goal is pressed
 * harder each round, so the minimum rises at the least cost to the fit.
 */
export class Probes {
  /** Per cell: its probe's weight, in ordinary samples; 0 for none. */
  private readonly urgency: Float32Array;

  constructor(
    private readonly problem: Problem,
    private readonly cells: CellIndex,
  ) {
    this.urgency = new Float32Array(cells.total);
  }

  /** Notes the result of a scan. */
  review(goal: number): void {
    const { urgency } = this;
    const { lowest, pinched } = this.problem.scan;
    for (let cell = 0; cell < urgency.length; cell++)
      if (lowest[cell] < goal) urgency[cell] = Math.min(MOST_URGENCY, GROWTH * Math.max(urgency[cell], 3));
      else if (lowest[cell] > goal + 0.03) urgency[cell] = Math.max(pinched[cell] || lowest[cell] < goal + knob('WATCH', 0.12) ? 3 : 0, urgency[cell] < 0.5 ? 0 : DECAY * urgency[cell]);
  }

  /** @param worst where each cell was worst, in its own parameters */
  place(restShape: RestShape, worst: Float32Array): void {
    const { problem, cells, urgency } = this;
    const watched: number[] = [];
    urgency.forEach((value, cell) => value > 0 && watched.push(cell));
    const chosen = watched.sort((a, b) => urgency[b] - urgency[a]).slice(0, probeCapacity(problem));
    const sampleWeight = problem.slabs[0].weights[LANES];
    chosen.forEach((number, probe) => {
      const cell = cells.locate(number);
      const vectors = knotsOf(problem.solid, cell.patch);
      const [us, vs, ws] = perAxis((axis) => {
        const count = axis === 2 ? LANES : PROBE_SAMPLES;
        const samples = acrossSpan(vectors[axis], cell.spans[axis], count);
        // The nearest inner sample moves onto the worst point.
        const share = worst[3 * number + axis];
        if (share > 0 && share < 1)
          samples[Math.max(1, Math.min(count - 2, Math.round(share * (count - 1))))] = (1 - share) * samples[0] + share * samples[count - 1];
        return samples;
      });
      const slab = probeSlab(problem, probe);
      const rest = restShape(cell.patch, ws[1]);
      cells.pointsOf(cell, slab.ids);
      slab.u.set(basisTable(vectors[0], us, cell.spans[0]));
      slab.v.set(basisTable(vectors[1], vs, cell.spans[1]));
      slab.w.set(laneTable(vectors[2], ws, () => rest));
      slab.weights.fill((sampleWeight * urgency[number]) / 8, LANES);
    });
    problem.orders[Order.Probes] = chosen.length;
    indexParts(problem, problem.firstParts.probes + CELL_POINTS * chosen.length);
  }
}
