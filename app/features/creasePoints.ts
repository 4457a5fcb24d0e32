import { add, pointAt, scale } from '../vector';
import type { FeatureCurve } from './features';
import { Polyline } from './polyline';

/** The points are this far apart in a model of unit size, or further where there would be more than `MOST`. */
const SPACING = 0.0025;
const MOST = 5000;

/**
 * Points along the curves, both ends of each included: xyz, then the mean of the two normals there.
 * @param leastBend in radians; blunter stretches get none
 */
export function creasePoints(curves: readonly FeatureCurve[], leastBend: number): Float64Array {
  const lines = curves.map(({ points }) => new Polyline(points, false));
  const spacing = Math.max(SPACING, lines.reduce((sum, { length }) => sum + length, 0) / MOST);
  const rows = lines.flatMap((line, curve) => {
    const { normals, bends } = curves[curve];
    const steps = Math.ceil(line.length / spacing);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const distance = (line.length * step) / steps;
      const [segment] = line.locate(distance);
      const normal = scale(add(pointAt(normals, 2 * segment), pointAt(normals, 2 * segment + 1)), 0.5);
      return Math.abs(bends[segment]) > leastBend ? [...line.at(distance), ...normal] : [];
    });
  });
  return Float64Array.from(rows.flat());
}
