import { patchEvaluator } from '../spline/evaluate';
import { CUBIC } from '../spline/knots';
import { countsOf, knotsOf, type Solid } from '../spline/solid';
import { CellCertifier, SAFETY_MARGIN } from '../validity/certifier';
import type { BernsteinKernel } from '../validity/kernel';
import type { Counts } from './grid';

/** Steps of quality for a cell, as margins for `CellCertifier.exceeds`. */
const MARGINS = [0.2, 0.14, 0.1, 0.06, 0.03, 0.01, 0.002, SAFETY_MARGIN];
const LOWEST = MARGINS.length - 1;
/** With this leniency, a cell need only be valid. */
export const MOST_LENIENCY = LOWEST;
const FREE = MARGINS.length;
const UNRATED = 255;
/** A corner of a cell's net, or a point of the cell, is good enough with this scaled Jacobian. */
const GOOD_CORNER = 0.25;
/** A cell can be worse than the corners of its net. Where one is below this, the cell itself is sampled. */
const DOUBTFUL_CORNER = 0.6;
/** Along each axis of such a cell, ends included. */
const SAMPLES = 4;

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
  private readonly counts: Counts[];
  private readonly evaluators: ReturnType<typeof patchEvaluator>[] = [];

  constructor(
    private readonly solid: Solid,
    kernel: BernsteinKernel,
  ) {
    this.certifier = new CellCertifier(solid, kernel);
    this.counts = solid.patches.map((_, patch) => countsOf(solid, patch));
  }

  exceeds({ patch, i, j, k }: Cell, margin: number): boolean {
    return this.certifier.exceeds(patch, i, j, k, margin);
  }

  /** The least scaled Jacobian of the three legs at a corner of the cell's net. */
  worstCorner({ patch, i, j, k }: Cell): number {
    const { points } = this.solid;
    const { pointIds } = this.solid.patches[patch];
    const row = this.counts[patch][0];
    const plane = row * this.counts[patch][1];
    let least = 1;
    for (let corner = 0; corner < 8; corner++) {
      const endU = corner & 1;
      const endV = (corner >> 1) & 1;
      const endW = corner >> 2;
      const at = i + CUBIC * endU + (j + CUBIC * endV) * row + (k + CUBIC * endW) * plane;
      const scaled = scaledVolume(
        points,
        3 * pointIds[at],
        3 * pointIds[endU ? at - 1 : at + 1],
        3 * pointIds[endV ? at - row : at + row],
        3 * pointIds[endW ? at - plane : at + plane],
      );
      least = Math.min(least, endU ^ endV ^ endW ? -scaled : scaled);
    }
    return least;
  }

  /** The least scaled Jacobian on an even grid over the cell. */
  worstSample({ patch, i, j, k }: Cell): number {
    const evaluate = (this.evaluators[patch] ??= patchEvaluator(this.solid, patch));
    const [us, vs, ws] = knotsOf(this.solid, patch).map(({ knots }, axis) => {
      const [start, end] = knots.subarray(CUBIC + [i, j, k][axis]);
      return Array.from({ length: SAMPLES }, (_, at) => start + ((end - start) * at) / (SAMPLES - 1));
    });
    let least = 1;
    for (const w of ws)
      for (const v of vs)
        for (const u of us) least = Math.min(least, scaledVolume(evaluate(u, v, w).fill(0, 0, 3), 0, 3, 6, 9));
    return least;
  }
}

/** The determinant of the unit vectors from one point to three others, each given by where its x lies. */
function scaledVolume(points: Float64Array, origin: number, u: number, v: number, w: number): number {
  const ux = points[u] - points[origin];
  const uy = points[u + 1] - points[origin + 1];
  const uz = points[u + 2] - points[origin + 2];
  const vx = points[v] - points[origin];
  const vy = points[v + 1] - points[origin + 1];
  const vz = points[v + 2] - points[origin + 2];
  const wx = points[w] - points[origin];
  const wy = points[w + 1] - points[origin + 1];
  const wz = points[w + 2] - points[origin + 2];
  const squares = (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz) * (wx * wx + wy * wy + wz * wz);
  return (ux * (vy * wz - vz * wy) + uy * (vz * wx - vx * wz) + uz * (vx * wy - vy * wx)) / Math.sqrt(squares);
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
 * which is valid but of no use to a solver. So a cell must be proved with the margin that it had. That bounds its
 * volume but not its angles, so the worst corner of its net and its worst sample must also be good, or no worse.
 */
export class QualityFloors {
  private readonly before: Gauge;
  private readonly now: Gauge;
  /** Per cell: an index into `MARGINS`. Most cells never need one. */
  private readonly ratings: Uint8Array;

  constructor(
    before: Solid,
    moving: Solid,
    kernel: BernsteinKernel,
    private readonly options: FloorOptions,
  ) {
    this.before = new Gauge(before, kernel);
    this.now = new Gauge(moving, kernel);
    this.ratings = new Uint8Array(options.cellCount).fill(UNRATED);
  }

  /** True only for a cell that is proved valid, or free. @param leniency how many steps lower its floor lies */
  holds(cell: Cell, leniency = 0): boolean {
    const isUpright = leniency >= LOWEST || this.keepsAngles(cell, (GOOD_CORNER * leniency) / LOWEST);
    const isNew = this.ratings[cell.index] === UNRATED;
    if (isNew && isUpright && this.now.exceeds(cell, MARGINS[0])) return true;
    if (isNew) this.ratings[cell.index] = this.ratingOf(cell);
    if (this.ratings[cell.index] === FREE) return true;
    return isUpright && this.now.exceeds(cell, MARGINS[Math.min(this.ratings[cell.index] + leniency, LOWEST)]);
  }

  private keepsAngles(cell: Cell, slack: number): boolean {
    const corner = this.now.worstCorner(cell);
    if (corner >= DOUBTFUL_CORNER) return true;
    if (corner + slack < GOOD_CORNER && corner + slack < this.floorUnder(this.before.worstCorner(cell))) return false;
    // Only the strictest floor is worth the samples.
    if (slack > 0) return true;
    const sample = this.now.worstSample(cell);
    return sample >= GOOD_CORNER || sample >= this.floorUnder(this.before.worstSample(cell));
  }

  private floorUnder(before: number): number {
    return before - (1 - this.options.keptShare) * Math.abs(before);
  }

  private ratingOf(cell: Cell): number {
    const { keptShare, mayBeFolded } = this.options;
    let rating = 0;
    while (rating < (mayBeFolded ? FREE : LOWEST) && !this.before.exceeds(cell, MARGINS[rating] / keptShare)) rating++;
    return rating;
  }
}
