import { exportSolid } from '../../app/formats/solid/exportSolid';
import { uniformKnots } from '../../app/spline/knots';
import { pointTotal, type Solid } from '../../app/spline/solid';
import { length, pointAt, subtract } from '../../app/vector';
import { ringSolid } from '../support/rings';
import { box, meditText } from '../support/shapes';
import { patchSolid } from '../support/solids';

/** A 2 x 1 x 1 box whose six labelled faces spare a fit the search for them. */
export const BOX_TEXT = meditText(box([2, 1, 1], [3, 2, 2], { labelled: true }));

export const QUICK = { tolerance: 2e-3, maxPoints: 600 };

/** A unit cube in one Bézier cell whose height runs backwards for x > 0.8, so that det J = 1 - 1.25 x. */
export const foldedSolid = (): Solid =>
  patchSolid([uniformKnots(4), uniformKnots(4), uniformKnots(4)], ([x, y, z]) => [x, y, (z - 0.5) * (1 - 1.25 * x)]);

export const gismoBytes = (solid: Solid) => Buffer.from(exportSolid(solid, 'gismo')[0].bytes);

/** A ring whose poorest point is on its inner side. */
export function pinchedRing(): Solid {
  const ring = ringSolid(12);
  const distances = Array.from({ length: pointTotal(ring) }, (_, id) =>
    length(subtract(pointAt(ring.points, id), [0.17, 0.02, 0.02])),
  );
  ring.points[3 * distances.indexOf(Math.min(...distances))] += 0.009;
  return ring;
}
