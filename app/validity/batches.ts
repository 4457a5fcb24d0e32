import { InputError } from '../errors';
import { knotSpans } from '../spline/knots';
import { inOwnUnit } from '../spline/scale';
import { knotsOf, type Solid } from '../spline/solid';
import { KERNEL_DEGREE, MAX_DEGREE } from './spanTable';

/** Fixed, so that sums are taken in the same order on any number of threads. */
const BATCH_CELLS = 512;

/** The cells `from` up to `to` of one patch, which is patch 0 of `solid` and number `patch` in the whole. */
export interface CellBatch {
  solid: Solid;
  /** The length in the whole that 1 in `solid` stands for. */
  unit: number;
  patch: number;
  from: number;
  to: number;
}

/** Whether the batch's patch is polynomial and of a degree that the kernels take. */
export const suitsKernel = ({ solid }: CellBatch): boolean =>
  !solid.patches[0].weights && solid.knotVectors.every(({ degree }) => degree <= KERNEL_DEGREE);

/** Every cell of a solid, in order. The batches share the solid's arrays. */
export function cellBatches(whole: Solid): CellBatch[] {
  const { solid: scaled, unit } = inOwnUnit(whole);
  return whole.patches.flatMap((own, patch) => {
    const knotVectors = knotsOf(whole, patch);
    const degree = Math.max(...knotVectors.map((vector) => vector.degree));
    if (degree > MAX_DEGREE)
      throw new InputError(`The solid has a patch of degree ${degree}. Pillowfit proves degrees up to ${MAX_DEGREE}.`);
    const patches: Solid['patches'] = [{ ...own, knotClasses: [0, 1, 2] }];
    const solid = { points: scaled.points, knotVectors, patches, interfaces: [], boundaries: [] };
    const cells = knotVectors.reduce((product, vector) => product * knotSpans(vector).length, 1);
    return Array.from({ length: Math.ceil(cells / BATCH_CELLS) }, (_, batch) => {
      const from = batch * BATCH_CELLS;
      return { solid, unit, patch, from, to: Math.min(cells, from + BATCH_CELLS) };
    });
  });
}
