import { KERNEL_DEGREE } from '../validity/spanTable';

/** Room for the 15 samples of a quintic span. */
export const SAMPLE_ROW = 16;
/** One row of samples per basis function. A span's table is the matrix of values, then that of slopes. */
export const SAMPLE_MATRIX = (KERNEL_DEGREE + 1) * SAMPLE_ROW;

/** The entries of `CellSampler.sums`. With s the scaled Jacobian, all but the first two are integrals of |det J|. */
export const Sum = { least: 0, volume: 1, measure: 2, timesScaled: 3, upTo02: 4, above05: 5, length: 6 } as const;

/** Samples the Jacobian on a tensor grid over one cell. The caller fills all but `sums`. */
export interface CellSampler {
  /** The cell's control points: every x, then every y, then every z; u fastest. */
  readonly net: Float64Array;
  /** The tables of the cell's spans along u, v and w. */
  readonly tables: Float64Array;
  /** A row each for the `weights` and the `volumeWeights` of a rule. */
  readonly weights: Float64Array;
  readonly sums: Float64Array;
  /** Adds a cell of degrees p, q and r to `sums`. */
  sample(p: number, q: number, r: number, samples: number): void;
  /**
   * Adds a tricubic cell by the six-point Gauss-Lobatto rule, unless that would take the least sample below `plain`.
   * @param plain above 0.5
   * @returns whether it was added
   */
  screen(plain: number): boolean;
}

/** Adds a sample to all of `sums` but the volume. @param squares the product of the squared lengths of J's columns */
export function addSample(sums: Float64Array, determinant: number, squares: number, weight: number): void {
  const scaled = squares > 0 ? determinant / Math.sqrt(squares) : 0;
  const share = Math.abs(determinant) * weight;
  sums[Sum.least] = Math.min(sums[Sum.least], scaled);
  sums[Sum.measure] += share;
  sums[Sum.timesScaled] += share * scaled;
  if (scaled <= 0.2) sums[Sum.upTo02] += share;
  if (scaled > 0.5) sums[Sum.above05] += share;
}
