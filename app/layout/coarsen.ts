import { blankOnChains, chainKnots, chainsOf, PointCounter } from '../spline/chains';
import { CUBIC, pointCount, uniformKnots } from '../spline/knots';
import { resampled } from '../spline/resample';
import { pointTotal, type Solid } from '../spline/solid';
import type { Candidate } from './candidate';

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
