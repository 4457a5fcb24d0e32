import type { Solid } from '../spline/solid';
import { perAxis, type Triple } from '../vector';
import type { Arena } from '../arena';
import { CELL_POINTS, type CellIndex } from './cells';
import { Survey, LANES, LAYER_SIZE, SAMPLE_SIZE, type Samples } from './kernels';
import { acrossSpan, basisTable, laneTable, subdivide, withinSpan } from './tables';

/** Every cell is sampled at 4 x 4 x 4 points, and the doubtful ones again on the report's 9 x 9 x 9. */
export const STEPS = LANES - 1;
const DENSE = 9;
export const DENSE_SHARES = Array.from({ length: DENSE }, (_, sample) => sample / (DENSE - 1));
/** The samples along w of each slab of that grid. */
export const DENSE_LANES = [
  [0, 1, 2, 3],
  [4, 5, 6, 7],
  [8, 8, 8, 8],
].map((samples) => samples.map((sample) => DENSE_SHARES[sample]));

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
  /** Per cell: its volume, and the integral of the scaled Jacobian over it. */
  integrals: Float32Array;
  /** Per doubtful cell: where that was, in its own parameters from 0 to 1. */
  worst: Float32Array;
  /** Per point. */
  moved: Uint8Array;
  /** Per thread. */
  buffers: { samples: Samples; survey: Float32Array; close: Triple<Float32Array>; ids: Uint32Array }[];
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
          denseLanes: DENSE_LANES.map((shares) => laneTable(vector, withinSpan(vector, span, shares), undefined, span)),
        };
      }),
    ),
  };
  const widest =
    LANES * Math.max(DENSE * DENSE, ...cells.spanCounts.map(([u, v]) => (STEPS * u + 1) * (STEPS * v + 1)));
  return {
    ...arena.copy(tables),
    layers: cells.spanCounts.flatMap(([, , w], patch) =>
      Array.from({ length: w }, (_, span): [number, number] => [patch, span]),
    ),
    lowest: arena.floats(cells.total),
    pinched: arena.allocate<Uint8Array>(Uint8Array, cells.total),
    integrals: arena.floats(2 * cells.total),
    worst: arena.floats(3 * cells.total),
    moved: arena.allocate<Uint8Array>(Uint8Array, solid.points.length / 3),
    buffers: Array.from({ length: threads }, () => ({
      samples: { values: arena.floats(widest), determinants: arena.floats(widest) },
      survey: arena.floats(Survey.Length * Math.max(...cells.spanCounts.map(([u, v]) => u * v))),
      close: perAxis((axis) => arena.floats(LANES * (axis < 2 ? SAMPLE_SIZE : LAYER_SIZE))),
      ids: arena.allocate<Uint32Array>(Uint32Array, CELL_POINTS),
    })),
  };
}

/** The mean scaled Jacobian by volume, as of the last scan. */
export function meanOf({ integrals }: ScanPlan): number {
  let [volume, weighted] = [0, 0];
  for (let at = 0; at < integrals.length; at += 2) {
    volume += integrals[at];
    weighted += integrals[at + 1];
  }
  return weighted / volume;
}
