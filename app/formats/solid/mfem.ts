import { bodiesOf, bodyOfPatch } from '../../spline/bodies';
import { cornerMeshOf } from '../../spline/cornerMesh';
import { risingNumbers } from '../../spline/cornerOrder';
import { SIDE_CORNERS } from '../../spline/hexahedron';
import { pointCount } from '../../spline/knots';
import { risingForm } from '../../spline/risingForm';
import { knotsOf, type PatchSide, type Solid } from '../../spline/solid';
import { requireClampedEnds, unfit, warnOfSplit, withOneWeightPerNode, type Notice } from './reshape';
import { oneLine, TextWriter } from './text';

const [SQUARE, CUBE] = [3, 5];

/**
 * MFEM knows edges and sides by their corners alone, and keeps one knot vector per chain. Unless the corner numbers
 * rise along every axis of every patch, some of its versions abort and others silently mirror knots.
 */
export function writeMfem(given: Solid, notice: Notice): Uint8Array {
  requireClampedEnds(given, 'MFEM');
  const solid = risingForm(withOneWeightPerNode(given, 'MFEM'));
  if (!solid) throw unfit('MFEM', 'it has sides that their corners cannot tell apart, even when split');
  warnOfSplit(given, solid, 'MFEM takes no ring that is twisted or has fewer than three patches', notice);
  const { corners, edges } = cornerMeshOf(solid);
  const numbers = risingNumbers(edges);
  const numbered = (points: number[]): string => points.map((point) => numbers.get(point)).join(' ');
  const out = new TextWriter();
  const section = (name: string, rows: string[]): void => out.lines('', name, rows.length, rows.join('\n'));

  out.lines('MFEM NURBS mesh v1.0', '');
  const bodies = bodiesOf(solid);
  bodies.forEach(({ name }, at) => out.lines(`# element attribute ${at + 1}: ${oneLine(name)}`));
  solid.boundaries.forEach(({ name }, at) => out.lines(`# boundary attribute ${at + 1}: ${oneLine(name)}`));
  out.lines('', 'dimension', 3);
  section(
    'elements',
    corners.map((points, patch) => `${bodyOfPatch(bodies, patch) + 1 || 1} ${CUBE} ${numbered(points)}`),
  );
  const square = ({ patch, side }: PatchSide): string => numbered(SIDE_CORNERS[side].map((at) => corners[patch][at]));
  section(
    'boundary',
    solid.boundaries.flatMap(({ sides }, at) => sides.map((side) => `${at + 1} ${SQUARE} ${square(side)}`)),
  );
  section(
    'edges',
    edges.map(({ chain, start, end }) => `${chain} ${numbered([start, end])}`),
  );
  out.lines('', 'vertices', numbers.size, '', 'patches');
  solid.patches.forEach(({ pointIds, weights }, patch) => {
    section(
      'knotvectors',
      knotsOf(solid, patch).map((vector) => `${vector.degree} ${pointCount(vector)} ${vector.knots.join(' ')}`),
    );
    out.lines('', 'dimension', 3, '', 'controlpoints');
    out.weightedPoints(solid.points, pointIds, weights);
  });
  return out.bytes();
}
