import { CUBIC } from '../spline/knots';
import type { Solid } from '../spline/solid';
import { perAxis, type Triple, type Vector } from '../vector';
import { PatchCells } from './cells';
import type { BernsteinKernel } from './kernel';
import { SpanTable, spanTables } from './spanTable';
import { threadSubdivision, type Verdict } from './subdivision';

/**
 * A margin for `exceeds` that survives the rounding of a move to model coordinates, even 1e6 diagonals from the origin.
 * That rounding is 1e-10 of the model, so 1e-6 of a leg that is 1e-4 of the model.
 */
export const SAFETY_MARGIN = 1e-4;

/** An optimiser gains more from a shorter step than from a longer proof. */
export const QUICK_SPLITS = 48;
const NECK_SPLITS = 20;

/**
 * Proves det J > 0 on single cells of polynomial patches whose degrees a kernel takes.
 * i, j and k count non-empty spans; `solid.points` is read afresh at each call.
 */
export class CellCertifier {
  private readonly cells: PatchCells[];
  /** Per patch and axis, the table of each span. */
  private readonly tables: Triple<Float64Array[]>[];
  private readonly subdivision = threadSubdivision();
  private readonly mirrored: boolean;

  /** @param mirrored examine the solid's mirror image, which proves det J < 0 */
  constructor(
    private readonly solid: Solid,
    private readonly kernel: BernsteinKernel,
    { mirrored = false } = {},
  ) {
    this.mirrored = mirrored;
    const tables = solid.knotVectors.map(spanTables);
    this.cells = solid.patches.map((_, patch) => new PatchCells(solid, patch));
    this.tables = solid.patches.map(({ knotClasses }) => perAxis((axis) => tables[knotClasses[axis]]));
  }

  /** True only when det J > 0 is proved on the whole cell, within a small work limit. */
  isValid(patch: number, i: number, j: number, k: number): boolean {
    return this.decide(patch, i, j, k, 0, QUICK_SPLITS) === 'proved';
  }

  /** The same for det J > margin x the volume of a box with the cell's edges. A cube's cell has det J at margin 1. */
  exceeds(patch: number, i: number, j: number, k: number, margin: number): boolean {
    return this.decide(patch, i, j, k, margin, QUICK_SPLITS) === 'proved';
  }

  decide(patch: number, i: number, j: number, k: number, margin: number, splitLimit: number): Verdict {
    const { kernel } = this;
    const { spans } = kernel;
    const cells = this.cells[patch];
    const p = cells.degrees[0];
    const q = cells.degrees[1];
    const r = cells.degrees[2];
    const u = this.tables[patch][0][i];
    const v = this.tables[patch][1][j];
    const w = this.tables[patch][2][k];
    cells.gather(this.solid.points, i, j, k, kernel.net);
    if (this.mirrored) for (let at = 0; at < (p + 1) * (q + 1) * (r + 1); at++) kernel.net[at] *= -1;
    const floor = margin > 0 ? margin * u[p >> 1] * v[q >> 1] * w[r >> 1] * meanLegProduct(kernel.net, p, q, r) : 0;
    const tricubic = p === CUBIC && q === CUBIC && r === CUBIC;
    if (tricubic) {
      for (let leg = 0; leg < CUBIC; leg++) {
        spans[leg] = u[leg];
        spans[SpanTable.length + leg] = v[leg];
        spans[2 * SpanTable.length + leg] = w[leg];
      }
      if (kernel.legBound() > floor) return 'proved';
    }
    spans.set(u);
    spans.set(v, SpanTable.length);
    spans.set(w, 2 * SpanTable.length);
    if (tricubic && kernel.bezierLegBound() > floor) return 'proved';
    const error = kernel.expand(p, q, r);
    if (!(error + floor < Infinity)) {
      this.subdivision.lowestCorner.fill(0);
      return 'undecided';
    }
    this.subdivision.load(kernel.coefficients, 3 * p, 3 * q, 3 * r);
    return this.subdivision.decide(floor - error, floor + error, splitLimit);
  }

  /** Where det J is least, in a valid cell in which it varies so sharply that its Bernstein coefficients change sign. */
  neckOf(patch: number, i: number, j: number, k: number): Vector | undefined {
    if (this.decide(patch, i, j, k, 0, 0) === 'proved') return undefined;
    this.subdivision.seekLowest(NECK_SPLITS);
    return this.lowestPoint();
  }

  /** After a verdict other than proved: where det J was lowest, in the cell's own parameters from 0 to 1. */
  lowestPoint(): Vector {
    return perAxis((axis) => this.subdivision.lowestCorner[axis]);
  }
}

/** The product over the three axes of the length of the net's mean leg, taken along its four edges. */
function meanLegProduct(net: Float64Array, p: number, q: number, r: number): number {
  const size = (p + 1) * (q + 1) * (r + 1);
  const endV = q * (p + 1);
  const endW = r * (q + 1) * (p + 1);
  let squaredU = 0;
  let squaredV = 0;
  let squaredW = 0;
  for (let at = 0; at < 3 * size; at += size) {
    const diagonal = net[at + size - 1] - net[at];
    const u = net[at + p] - net[at + endV + endW];
    const v = net[at + endV] - net[at + p + endW];
    const w = net[at + endW] - net[at + p + endV];
    squaredU += (diagonal + u - v - w) ** 2;
    squaredV += (diagonal - u + v - w) ** 2;
    squaredW += (diagonal - u - v + w) ** 2;
  }
  return Math.sqrt(squaredU * squaredV * squaredW) / (64 * p * q * r);
}
