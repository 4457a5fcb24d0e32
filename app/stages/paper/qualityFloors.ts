import { patchEvaluator, type PatchEvaluator } from '../../spline/evaluate';
import { CUBIC } from '../../spline/knots';
import { knotsOf, type Solid } from '../../spline/solid';
import { CellCertifier, SAFETY_MARGIN } from '../../validity/certifier';
import type { BernsteinKernel } from '../../validity/kernel';
import { cross, dot, length, pointAt } from '../../vector';

/** Steps of quality for a cell, as margins for `CellCertifier.exceeds`. */
export const MARGINS = [0.2, 0.14, 0.1, 0.06, 0.03, 0.01, 0.002, SAFETY_MARGIN];
const LOWEST = MARGINS.length - 1;
const FREE = MARGINS.length;
const UNRATED = 255;

/** A cell's number in the caller's own count, its patch, and its span along u, v and w. Every knot must be simple. */
export interface Cell {
  index: number;
  patch: number;
  i: number;
  j: number;
  k: number;
}

class Gauge {
  private readonly certifier: CellCertifier;
  private readonly evaluators: PatchEvaluator[] = [];

  constructor(
    private readonly solid: Solid,
    kernel: BernsteinKernel,
  ) {
    this.certifier = new CellCertifier(solid, kernel);
  }

  exceeds({ patch, i, j, k }: Cell, margin: number): boolean {
    return this.certifier.exceeds(patch, i, j, k, margin);
  }

  /** The least scaled Jacobian at the cell's corners. */
  atCorners({ patch, i, j, k }: Cell): number {
    const evaluate = (this.evaluators[patch] ??= patchEvaluator(this.solid, patch));
    const [U, V, W] = knotsOf(this.solid, patch).map(({ knots }) => knots);
    let least = 1;
    for (let corner = 0; corner < 8; corner++) {
      const frame = evaluate(U[CUBIC + i + (corner & 1)], V[CUBIC + j + ((corner >> 1) & 1)], W[CUBIC + k + (corner >> 2)]);
      const [u, v, w] = [pointAt(frame, 1), pointAt(frame, 2), pointAt(frame, 3)];
      least = Math.min(least, dot(u, cross(v, w)) / (length(u) * length(v) * length(w)));
    }
    return least;
  }
}

export interface FloorOptions {
  cellCount: number;
  /** The share of its quality that a weak cell must keep. */
  keptShare: number;
  /** A cell that was not valid before is free to move. Otherwise it may move only to where it is proved. */
  mayBeFolded: boolean;
}

/**
 * Judges each cell of a moving solid against the same cell before. Mere positivity would let a fit press cells flat,
 * which is valid but of no use to a solver. So a cell must be proved with the highest margin; or else with the margin
 * that it had, and keep the scaled Jacobian of its worst corner too.
 */
export class QualityFloors {
  private readonly before: Gauge;
  private readonly now: Gauge;
  /** Per cell: an index into `MARGINS`, and the floor for its corners. Most cells never need them. */
  private readonly ratings: Uint8Array;
  private readonly cornerFloors: Float64Array;

  constructor(
    before: Solid,
    moving: Solid,
    kernel: BernsteinKernel,
    private readonly options: FloorOptions,
  ) {
    this.before = new Gauge(before, kernel);
    this.now = new Gauge(moving, kernel);
    this.ratings = new Uint8Array(options.cellCount).fill(UNRATED);
    this.cornerFloors = new Float64Array(options.cellCount);
  }

  /** True only for a cell that is proved valid, or free. @param leniency how many steps lower its floor lies */
  holds(cell: Cell, leniency = 0): boolean {
    const { now, ratings } = this;
    const isNew = ratings[cell.index] === UNRATED;
    if (isNew && now.exceeds(cell, MARGINS[0])) return true;
    if (isNew) this.rate(cell);
    if (ratings[cell.index] === FREE) return true;
    const rating = Math.min(ratings[cell.index] + leniency, LOWEST);
    if (isNew && rating === 0) return false;
    const cornerFloor = this.cornerFloors[cell.index] * (1 - leniency / LOWEST);
    return (rating === 0 || now.atCorners(cell) >= cornerFloor) && now.exceeds(cell, MARGINS[rating]);
  }

  private rate(cell: Cell): void {
    const { keptShare, mayBeFolded } = this.options;
    const limit = mayBeFolded ? FREE : LOWEST;
    let rating = 0;
    while (rating < limit && !this.before.exceeds(cell, MARGINS[rating] / keptShare)) rating++;
    this.ratings[cell.index] = rating;
    this.cornerFloors[cell.index] = Math.min(MARGINS[0], keptShare * this.before.atCorners(cell));
  }
}
