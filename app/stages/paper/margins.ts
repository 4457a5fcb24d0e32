import { SAFETY_MARGIN } from '../../validity/certifier';

/**
 * Steps of quality for a cell, as margins for `CellCertifier.exceeds`. Mere positivity would let a fit press cells
 * flat, which is valid but of no use to a solver.
 */
export const MARGINS = [0.2, 0.14, 0.1, 0.06, 0.03, 0.01, 0.002, SAFETY_MARGIN];

/** The rating of a cell that has not needed one yet. A rating is an index into `MARGINS`. */
export const UNRATED = 255;

/** The first rating before `limit` whose margin a cell exceeds, or else `limit`. */
export function ratingOf(exceeds: (margin: number) => boolean, limit = MARGINS.length - 1): number {
  let rating = 0;
  while (rating < limit && !exceeds(MARGINS[rating])) rating++;
  return rating;
}
