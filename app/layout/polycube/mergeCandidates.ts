import { topologyGap, type SurfaceTopology } from '../../mesh/mesh';
import { genusAndShells } from '../../spline/boundaryTopology';
import type { PolycubeCandidate } from '../candidate';

/**
 * The candidates of several straightenings, from few patches to many. Only those stay that are nearest the body's
 * topology, and of these those that follow the most borders of regions.
 */
export function mergeCandidates(
  candidates: readonly PolycubeCandidate[],
  wanted: SurfaceTopology,
): PolycubeCandidate[] {
  const least = (
    some: readonly PolycubeCandidate[],
    count: (candidate: PolycubeCandidate) => number,
  ): PolycubeCandidate[] => {
    const counts = some.map(count);
    return some.filter((_, at) => counts[at] === Math.min(...counts));
  };
  const alike = least(candidates, ({ reference }) => topologyGap(genusAndShells(reference), wanted));
  return least(alike, ({ missed }) => missed?.borders ?? 0).sort(
    (a, b) => a.reference.patches.length - b.reference.patches.length,
  );
}
