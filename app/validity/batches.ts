import { InputError } from '../errors';
import { knotSpans } from '../spline/knots';
import { knotsOf, type Solid } from '../spline/solid';
import { MAX_DEGREE } from './spanTable';

/** Fixed, so that sums are taken in the same order on any number of threads. */
const BATCH_CELLS = 2048;

/** The cells `from` up to `to` of one patch, which is patch 0 of `solid` and number `patch` in the whole. */
export interface CellBatch {
  solid: Solid;
  patch: number;
  from: number;
  to: number;
}

/** Every cell of a solid, in order. The batches share the solid's arrays. */
export function cellBatches(whole: Solid): CellBatch[] {
  return whole.patches.flatMap(({ pointIds }, patch) => {
    const knotVectors = knotsOf(whole, patch);
    const degree = Math.max(...knotVectors.map((vector) => vector.degree));
    if (degree > MAX_DEGREE)
      throw new InputError(`Patch ${patch} has degree ${degree}. Pillowfit proves degrees up to ${MAX_DEGREE}.`);
    const patches: Solid['patches'] = [{ knotClasses: [0, 1, 2], pointIds }];
    const solid = { points: whole.points, knotVectors, patches, interfaces: [], boundaries: [] };
    const cells = knotVectors.reduce((product, vector) => product * knotSpans(vector).length, 1);
    return Array.from({ length: Math.ceil(cells / BATCH_CELLS) }, (_, batch) => {
      const from = batch * BATCH_CELLS;
      return { solid, patch, from, to: Math.min(cells, from + BATCH_CELLS) };
    });
  });
}
