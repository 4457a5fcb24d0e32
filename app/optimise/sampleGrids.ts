import { CUBIC, grevilleOf } from '../spline/knots';
import type { Solid } from '../spline/solid';
import { distanceBetween } from '../vector';
import type { Boundary, BoundarySide } from './boundary';
import { subdivide } from './tables';

const LEAST_STEPS = 2;
const MOST_STEPS = 10;
/** An even net would get about this many samples per control point of the boundary. */
const SAMPLES_PER_POINT = 2;

/** The length of the longest cell in each span along one axis of a side. */
function longestCells(
  solid: Solid,
  { ids }: Boundary,
  { knotClasses, counts, first }: BoundarySide,
  axis: number,
): number[] {
  const vector = solid.knotVectors[knotClasses[axis]];
  const abscissae = grevilleOf(vector);
  const [along, across] = axis ? [counts[0], 1] : [1, counts[0]];
  return Array.from({ length: counts[axis] - CUBIC }, (_, span) => {
    let longest = 0;
    for (let row = 0, at = first + (span + 1) * along; row < counts[1 - axis]; row++, at += across)
      longest = Math.max(longest, distanceBetween(solid.points, ids[at], ids[at + along]));
    const width = vector.knots[span + CUBIC + 1] - vector.knots[span + CUBIC];
    return (longest * width) / (abscissae[span + 2] - abscissae[span + 1]);
  });
}

/**
 * The parameters along u and v at which each side is tied to a surface of this area. A cell that is stretched over a
 * branch gets more of them, or it would bulge between them unseen.
 */
export function sampleGrids(solid: Solid, boundary: Boundary, area: number): number[][][] {
  const spacing = Math.sqrt(area / (SAMPLES_PER_POINT * boundary.ids.length));
  return boundary.sides.map((side) =>
    side.knotClasses.map((knotClass, axis) => {
      const lengths = longestCells(solid, boundary, side, axis);
      return subdivide(solid.knotVectors[knotClass], (span) => {
        const least = LEAST_STEPS + (span === 0 || span === lengths.length - 1 ? 1 : 0);
        return Math.max(least, Math.min(MOST_STEPS, Math.round(lengths[span] / spacing)));
      });
    }),
  );
}
