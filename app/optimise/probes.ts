import type { KnotVector } from '../spline/knots';
import { knotsOf } from '../spline/solid';
import { perAxis } from '../vector';
import { CELL_POINTS, type CellIndex } from './cells';
import { LANES, type Slab } from './kernels';
import { indexParts, Order, PROBE_SAMPLES, probeCapacity, probeSlab, type Problem } from './problem';
import type { RestShape } from './restShape';
import { acrossSpan, basisTable, laneTable } from './tables';

/** The weight of each of a probe's samples, in ordinary ones: at first, and at most. */
const LEAST_URGENCY = 0.4;
const MOST_URGENCY = 400;
const GROWTH = 3;
const DECAY = 0.75;
/** Above the goal by the first margin a probe's weight decays, and by the second it may go. */
const SATISFIED = 0.03;
const SAFE = 0.12;

/** Even samples across a span, with the nearest inner one moved onto the share `worst` of it. */
function samplesThrough(vector: KnotVector, span: number, count: number, worst: number): number[] {
  const samples = acrossSpan(vector, span, count);
  const nearest = Math.max(1, Math.min(count - 2, Math.round(worst * (count - 1))));
  if (worst > 0 && worst < 1) samples[nearest] = (1 - worst) * samples[0] + worst * samples[count - 1];
  return samples;
}

/**
 * Dense samples of the hinges in poor cells, where folds would otherwise grow between the ordinary samples. A cell
 * that stays below the goal is pressed harder each round, so the minimum rises at the least cost to the fit.
 */
export class Probes {
  /** Per cell; 0 for no probe. */
  private readonly urgency: Float32Array;
  private readonly slabs: Slab[] = [];
  private worst?: Float32Array;

  constructor(
    private readonly problem: Problem,
    private readonly cells: CellIndex,
  ) {
    this.urgency = new Float32Array(cells.total);
  }

  /** Notes the result of a scan. */
  review(goal: number): void {
    const { urgency } = this;
    const { lowest, pinched, worst } = this.problem.scan;
    this.worst = worst.slice();
    for (let cell = 0; cell < urgency.length; cell++) {
      if (lowest[cell] < goal) urgency[cell] = Math.min(MOST_URGENCY, GROWTH * Math.max(urgency[cell], LEAST_URGENCY));
      else if (lowest[cell] > goal + SATISFIED) urgency[cell] *= urgency[cell] > LEAST_URGENCY / 4 ? DECAY : 0;
      if (pinched[cell] || lowest[cell] < goal + SAFE) urgency[cell] = Math.max(urgency[cell], LEAST_URGENCY);
    }
  }

  /** Writes the probes of the most urgent cells into the problem. */
  place(restShape: RestShape, goal: number): void {
    if (!this.worst) this.review(goal);
    const { problem, cells, urgency } = this;
    const watched: number[] = [];
    for (let cell = 0; cell < urgency.length; cell++) if (urgency[cell] > 0) watched.push(cell);
    const chosen = watched.sort((a, b) => urgency[b] - urgency[a]).slice(0, probeCapacity(problem));
    const sampleWeight = problem.slabs[0].weights[LANES];
    chosen.forEach((number, probe) => {
      const cell = cells.locate(number);
      const vectors = knotsOf(problem.solid, cell.patch);
      const [us, vs, ws] = perAxis((axis) =>
        samplesThrough(
          vectors[axis],
          cell.spans[axis],
          axis === 2 ? LANES : PROBE_SAMPLES,
          this.worst![3 * number + axis],
        ),
      );
      const slab = (this.slabs[probe] ??= probeSlab(problem, probe));
      const rest = restShape(cell.patch, ws[1]);
      cells.pointsOf(cell, slab.ids);
      basisTable(vectors[0], us, cell.spans[0], slab.u);
      basisTable(vectors[1], vs, cell.spans[1], slab.v);
      laneTable(vectors[2], ws, [rest, rest, rest, rest], cell.spans[2], slab.w);
      slab.weights.fill(sampleWeight * urgency[number], LANES);
    });
    problem.orders[Order.Probes] = chosen.length;
    indexParts(problem, problem.firstParts.probes + CELL_POINTS * chosen.length);
  }
}
