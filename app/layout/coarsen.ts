import { blankOnChains, chainKnots, chainsOf, PointCounter } from '../spline/chains';
import { patchEvaluator } from '../spline/evaluate';
import { CUBIC, grevilleOf, pointCount, uniformKnots } from '../spline/knots';
import { knotsOf, pointTotal, type Solid } from '../spline/solid';
import type { Candidate } from './candidate';

/** The same layout on other knots, with each control point at the old solid's point of the same parameters. */
function resampled(solid: Solid, blank: Solid): Solid {
  const points = blank.points.slice();
  blank.patches.forEach(({ pointIds }, patch) => {
    const [evaluate, [us, vs, ws]] = [patchEvaluator(solid, patch), knotsOf(blank, patch).map(grevilleOf)];
    let at = 0;
    for (const w of ws)
      for (const v of vs) for (const u of us) points.set(evaluate(u, v, w).subarray(0, 3), 3 * pointIds[at++]);
  });
  return { ...blank, points };
}

/** The control points of a layout with one span along every axis. */
export function fewestPoints(solid: Solid): number {
  const chains = chainsOf(solid);
  return new PointCounter(solid, chains).count(chains.twisted.map(() => CUBIC + 1));
}

/** A candidate with uniform knots on at most `mostPoints`, if it can have so few. Its reference must be trilinear. */
export function coarsened(candidate: Candidate, mostPoints: number): Candidate | undefined {
  const { reference, net } = candidate;
  if (pointTotal(reference) <= mostPoints) return candidate;
  if (fewestPoints(reference) > mostPoints) return undefined;
  const chains = chainsOf(reference);
  const [counter, counts] = [new PointCounter(reference, chains), chainKnots(reference, chains).map(pointCount)];
  while (counter.count(counts) > mostPoints) counts[counts.indexOf(Math.max(...counts))]--;
  const blank = blankOnChains(reference, chains, counts.map(uniformKnots));
  return {
    ...candidate,
    reference: resampled(reference, blank),
    net: resampled({ ...reference, points: net }, blank).points,
  };
}
