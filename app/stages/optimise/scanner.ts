import type { Solid } from '../../spline/solid';
import { SAFETY_MARGIN, type CellCertifier } from '../../validity/certifier';
import type { Arena } from './arena';
import { CELL_POINTS, CellIndex } from './cells';
import { LANES, type EnergyKernels } from './kernels';
import { acrossSpan, basisTable, laneTable, subdivide } from './tables';

/** Every cell is sampled at 4 x 4 x 4 points, and the doubtful ones again on the report's 9 x 9 x 9. */
const STEPS = LANES - 1;
const DENSE = 9;
/** The samples along w of each slab of that grid. */
const DENSE_LANES = [
  [0, 1, 2, 3],
  [4, 5, 6, 7],
  [8, 8, 8, 8],
];
const DOUBTFUL_BELOW = 0.62;
/**
 * A cell whose det J falls below this share of its usual value is pinched: an edge is about to collapse, which the
 * scaled Jacobian does not show.
 */
const PINCH = 0.08;
/** What `lowest` holds for a cell that was not proved. */
const UNPROVED = -1e-3;

/** The tables of a scan, and its results. */
export interface ScanPlan {
  /** Per knot class. */
  across: Float32Array[];
  /** Per knot class and span. */
  spans: { lanes: Float32Array; dense: Float32Array; denseLanes: Float32Array[] }[][];
  /** The pieces of the job: one layer of one patch's cells each. */
  layers: [patch: number, span: number][];
  /** Per cell: the least scaled Jacobian found. */
  lowest: Float32Array;
  pinched: Uint8Array;
  /** Per doubtful cell: where that was, in its own parameters from 0 to 1. */
  worst: Float32Array;
  /** Per point. */
  moved: Uint8Array;
  /** Per thread. */
  buffers: { values: Float32Array; dense: Float32Array; ids: Uint32Array }[];
}

export function scanPlanOf(arena: Arena, solid: Solid, cells: CellIndex, threads: number): ScanPlan {
  const tables = {
    across: solid.knotVectors.map((vector) =>
      basisTable(
        vector,
        subdivide(vector, () => STEPS),
      ),
    ),
    spans: solid.knotVectors.map((vector) =>
      Array.from({ length: vector.knots.length - 7 }, (_, span) => {
        const dense = acrossSpan(vector, span, DENSE);
        return {
          lanes: laneTable(vector, acrossSpan(vector, span, LANES)),
          dense: basisTable(vector, dense, span),
          denseLanes: DENSE_LANES.map((samples) =>
            laneTable(
              vector,
              samples.map((sample) => dense[sample]),
              undefined,
              span,
            ),
          ),
        };
      }),
    ),
  };
  const widest = Math.max(...cells.spanCounts.map(([u, v]) => LANES * (STEPS * u + 1) * (STEPS * v + 1)));
  return {
    ...arena.copy(tables),
    layers: cells.spanCounts.flatMap(([, , w], patch) =>
      Array.from({ length: w }, (_, span): [number, number] => [patch, span]),
    ),
    lowest: arena.floats(cells.total),
    pinched: arena.allocate<Uint8Array>(Uint8Array, cells.total),
    worst: arena.floats(3 * cells.total),
    moved: arena.allocate<Uint8Array>(Uint8Array, solid.points.length / 3),
    buffers: Array.from({ length: threads }, () => ({
      values: arena.floats(widest),
      dense: arena.floats(DENSE * DENSE * LANES),
      ids: arena.allocate<Uint32Array>(Uint32Array, CELL_POINTS),
    })),
  };
}

/** Proves each cell, and finds its least scaled Jacobian between the energy's samples too. */
export class Scanner {
  private readonly cells: CellIndex;

  constructor(
    private readonly plan: ScanPlan,
    private readonly solid: Solid,
    private readonly thread: number,
    private readonly kernels: EnergyKernels,
    private readonly certifier: CellCertifier,
  ) {
    this.cells = new CellIndex(solid);
  }

  scanLayer(layer: number, points: Float32Array, onlyMoved: boolean): void {
    const { plan, cells } = this;
    const [patch, k] = plan.layers[layer];
    const { knotClasses, pointIds } = this.solid.patches[patch];
    const [[countU, countV], [spansU, spansV]] = [cells.counts[patch], cells.spanCounts[patch]];
    const ids = pointIds.subarray(k * countU * countV, (k + 4) * countU * countV);
    const touched = onlyMoved ? this.touchedCells(ids, countU, countV) : undefined;
    if (touched && !touched.includes(1)) return;
    const { values } = plan.buffers[this.thread];
    const [u, v, w] = [plan.across[knotClasses[0]], plan.across[knotClasses[1]], plan.spans[knotClasses[2]][k].lanes];
    this.kernels.scaledJacobians({ countU, countV, ids, u, v, w, weights: values }, points, values);

    const rowSize = LANES * (STEPS * spansU + 1);
    for (let j = 0, cell = cells.starts[patch] + k * spansU * spansV; j < spansV; j++)
      for (let i = 0; i < spansU; i++, cell++) {
        if (touched && !touched[j * countU + i]) continue;
        let least = 1;
        for (let row = 0, first = STEPS * (j * rowSize + i * LANES); row <= STEPS; row++, first += rowSize)
          for (let at = first; at < first + LANES * (STEPS + 1); at++) if (values[at] < least) least = values[at];
        plan.pinched[cell] = Number(least > 0 && !this.certifier.exceeds(patch, i, j, k, PINCH));
        if (plan.pinched[cell] || least < DOUBTFUL_BELOW)
          least = Math.min(least, this.scanDensely(cell, patch, i, j, k, points));
        if (plan.pinched[cell] && least > 0 && !this.certifier.exceeds(patch, i, j, k, SAFETY_MARGIN)) {
          plan.worst.set(this.certifier.lowestPoint(), 3 * cell);
          least = UNPROVED;
        }
        plan.lowest[cell] = least;
      }
  }

  /** Marks each cell of a layer that has a moved point, at the place of its first point. */
  private touchedCells(ids: Uint32Array, countU: number, countV: number): Uint8Array {
    const { moved } = this.plan;
    const touched = new Uint8Array(countU * countV);
    for (let at = 0; at < ids.length; at++) if (moved[ids[at]]) touched[at % touched.length] = 1;
    for (const step of [1, 2, countU, 2 * countU])
      for (let at = 0; at + step < touched.length; at++) touched[at] |= touched[at + step];
    return touched;
  }

  private scanDensely(cell: number, patch: number, i: number, j: number, k: number, points: Float32Array): number {
    const { spans, buffers, worst } = this.plan;
    const { dense, ids } = buffers[this.thread];
    const { knotClasses } = this.solid.patches[patch];
    const [u, v] = [spans[knotClasses[0]][i].dense, spans[knotClasses[1]][j].dense];
    this.cells.pointsOf({ patch, spans: [i, j, k] }, ids);
    let least = Infinity;
    let where = 0;
    for (let slab = 0; slab < DENSE_LANES.length; slab++) {
      const w = spans[knotClasses[2]][k].denseLanes[slab];
      this.kernels.scaledJacobians({ countU: 4, countV: 4, ids, u, v, w, weights: dense }, points, dense);
      for (let at = 0; at < dense.length; at++)
        if (dense[at] < least) {
          least = dense[at];
          where = at + slab * dense.length;
        }
    }
    worst[3 * cell] = (Math.floor(where / LANES) % DENSE) / (DENSE - 1);
    worst[3 * cell + 1] = (Math.floor(where / (LANES * DENSE)) % DENSE) / (DENSE - 1);
    worst[3 * cell + 2] = DENSE_LANES[Math.floor(where / dense.length)][where % LANES] / (DENSE - 1);
    return least;
  }
}
