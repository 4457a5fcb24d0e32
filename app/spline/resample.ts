import { patchEvaluator } from './evaluate';
import { grevilleOf } from './knots';
import { knotsOf, type Solid } from './solid';

/** The same layout on other knots, with each control point at the old solid's point of the same parameters. */
export function resampled(solid: Solid, blank: Solid): Solid {
  const points = blank.points.slice();
  blank.patches.forEach(({ pointIds }, patch) => {
    const [evaluate, [us, vs, ws]] = [patchEvaluator(solid, patch), knotsOf(blank, patch).map(grevilleOf)];
    let at = 0;
    for (const w of ws)
      for (const v of vs) for (const u of us) points.set(evaluate(u, v, w).subarray(0, 3), 3 * pointIds[at++]);
  });
  return { ...blank, points };
}
