import { InputError } from '../../errors';
import { assembleSolid, isClamped, type LoosePatch } from '../../spline/assemble';
import { bodiesOf, bodyOfPatch } from '../../spline/bodies';
import { cornerMeshOf } from '../../spline/cornerMesh';
import { risingNumbers } from '../../spline/cornerOrder';
import { SIDE_CORNERS } from '../../spline/hexahedron';
import { pointCount } from '../../spline/knots';
import { risingForm } from '../../spline/risingForm';
import { knotsOf, type NamedBoundary, type PatchSide, type Solid } from '../../spline/solid';
import { perAxis } from '../../vector';
import { checkedKnots, netSize, withoutWeights } from './patchChecks';
import { warnOfSplit, type Notice } from './reshape';
import { oneLine, TextWriter } from './text';
import { Words } from './words';

const [SQUARE, CUBE] = [3, 5];

const unfit = (reason: string): InputError =>
  new InputError(`MFEM cannot take this solid, as ${reason}. Choose another format.`);

/**
 * MFEM knows edges and sides by their corners alone, and keeps one knot vector per chain. Unless the corner numbers
 * rise along every axis of every patch, some of its versions abort and others silently mirror knots.
 */
export function writeMfem(given: Solid, notice: Notice): Uint8Array {
  const vectors = given.patches.flatMap((_, patch) => knotsOf(given, patch));
  if (!vectors.every((vector) => isClamped(vector, 0) && isClamped(vector, 1)))
    throw unfit('its knots are not repeated at their ends');
  const solid = risingForm(given);
  if (!solid) throw unfit('it has sides that their corners cannot tell apart, even when split');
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
  solid.patches.forEach(({ pointIds }, patch) => {
    section(
      'knotvectors',
      knotsOf(solid, patch).map((vector) => `${vector.degree} ${pointCount(vector)} ${vector.knots.join(' ')}`),
    );
    out.lines('', 'dimension', 3, '', 'controlpoints');
    out.points(solid.points, pointIds, ' 1');
  });
  return out.bytes();
}

export function readMfem(text: string): Solid {
  const words = new Words(text, { hasComments: true });
  const rows = (name: string, width: number, least = 0): number[][] => {
    words.keyword(name);
    const values = words.numbers(width * words.count(name, least), `numbers under "${name}"`);
    return Array.from({ length: values.length / width }, (_, row) => [
      ...values.subarray(width * row, width * (row + 1)),
    ]);
  };
  words.line('the header');
  readDimension(words);
  const elements = rows('elements', 10, 1).map((row) => row.slice(2));
  const squares = rows('boundary', 6);
  rows('edges', 3);
  words.keyword('vertices');
  words.integer('the number of vertices');
  if (words.peek().toLowerCase() === 'knotvectors')
    words.fail(
      'this mesh is in the "knotvectors" form, with one list of weights and nodes. Pillowfit reads the "patches" form.',
    );
  words.keyword('patches');
  const patches = elements.map((_, patch) => readPatch(words, `Patch ${patch}`));
  return assembleSolid(patches, boundariesOf(text, elements, squares));
}

function readDimension(words: Words): void {
  words.keyword('dimension');
  words.integer('the dimension of a volume', 3, 3);
}

function readPatch(words: Words, place: string): LoosePatch {
  words.keyword('knotvectors');
  words.integer('the number of knot vectors', 3, 3);
  const knotVectors = perAxis((axis) => {
    const [degree, count] = [words.integer('a degree'), words.count('control points')];
    const knots = words.numbers(count + degree + 1, 'knots');
    return checkedKnots({ degree, knots }, `${place}, knots along ${'uvw'[axis]}`);
  });
  readDimension(words);
  // With weights of 1 the homogeneous and the Cartesian form are the same.
  words.keyword('controlpoints', 'controlpoints_homogeneous', 'controlpoints_cartesian');
  return { knotVectors, points: withoutWeights(words.numbers(4 * netSize(knotVectors), 'coordinates'), place) };
}

/** @param squares rows of attribute, geometry and four corners */
function boundariesOf(text: string, elements: number[][], squares: number[][]): NamedBoundary[] {
  const keyOf = (corners: number[]): string => corners.toSorted().join();
  const sides = new Map<string, PatchSide>();
  elements.forEach((corners, patch) =>
    SIDE_CORNERS.forEach((square, side) => sides.set(keyOf(square.map((at) => corners[at])), { patch, side })),
  );
  const comments = text.matchAll(/^# boundary attribute (\d+): (.*)/gm);
  const names = new Map(Array.from(comments, ([, attribute, name]) => [Number(attribute), name.trim()]));
  const boundaries = new Map<number, NamedBoundary>();
  for (const [attribute, , ...corners] of squares.toSorted((a, b) => a[0] - b[0])) {
    const side = sides.get(keyOf(corners));
    if (!side) throw new InputError(`The boundary element with corners ${corners.join(' ')} is no side of a patch.`);
    if (!boundaries.has(attribute))
      boundaries.set(attribute, { name: names.get(attribute) || `${attribute}`, sides: [] });
    boundaries.get(attribute)!.sides.push(side);
  }
  return [...boundaries.values()];
}
