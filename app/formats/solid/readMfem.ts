import { InputError } from '../../errors';
import type { LoosePatch } from '../../spline/assemble';
import { SIDE_CORNERS } from '../../spline/hexahedron';
import type { KnotVector } from '../../spline/knots';
import { findInterfaces } from '../../spline/layout';
import type { NamedBoundary, PatchSide } from '../../spline/solid';
import { perAxis } from '../../vector';
import { quote } from '../text';
import { numberNodes, type PatchTopology } from './mfemNumbering';
import { checkedKnots, checkedPatch, fromRows, interleaved, netSize } from './patchChecks';
import { countedFrom, type Reading } from './solidFile';
import { Words } from './words';

/** Where corner u + 2v + 4w stands in an element's row. */
const CORNER_PLACES = [0, 1, 3, 2, 4, 5, 7, 6];

/** Sections that only steer later refinement. */
const REFINEMENT_SECTIONS = ['refinements', 'knotvector_refinements', 'spacing'];

const UNREAD_SECTIONS = new Map([
  ['mesh_elements', 'one part of a partitioned mesh. Save the whole mesh'],
  ['periodic', 'a periodic mesh. Save it without that section'],
]);

export function readMfem(text: string): Reading {
  const words = new Words(text, { hasComments: true });
  const rows = (name: string, width: number, least = 0): number[][] => {
    words.keyword(name);
    const values = words.numbers(width * words.count(name, least), `numbers under "${name}"`);
    return Array.from({ length: values.length / width }, (_, row) => [
      ...values.subarray(width * row, width * (row + 1)),
    ]);
  };
  if (/NC-patch/i.test(words.line('the header')))
    words.fail(
      'this is a non-conforming (NC-patch) mesh, which Pillowfit does not read. Its patches must share whole sides.',
    );
  readDimension(words);
  const elements = rows('elements', 10, 1).map((row) => row.slice(2));
  const squares = rows('boundary', 6);
  const edges = rows('edges', 3);
  words.keyword('vertices');
  const vertexCount = words.integer('the number of vertices');
  if (elements.some((corners) => new Set(corners).size < 8))
    throw new InputError('An element names one vertex twice. MFEM needs eight different ones.');
  const patches =
    words.keyword('patches', 'knotvectors') === 'patches'
      ? elements.map((_, patch) => readPatch(words, `Patch ${patch}`))
      : readNodes(words, { elements, edges, vertexCount });
  return {
    patches,
    patchLabels: countedFrom(0, patches),
    boundaries: boundariesOf(text, elements, squares),
    declared: findInterfaces(elements.map((row) => ({ corners: CORNER_PLACES.map((at) => row[at]) }))),
  };
}

function readDimension(words: Words): void {
  words.keyword('dimension');
  words.integer('the dimension of a volume', 3, 3);
}

function readKnots(words: Words, place: string): KnotVector {
  const [degree, count] = [words.integer('a degree'), words.count('control points')];
  return checkedKnots({ degree, knots: words.numbers(count + degree + 1, 'knots') }, place);
}

/** One patch of the "patches" form. */
function readPatch(words: Words, place: string): LoosePatch {
  words.keyword('knotvectors');
  words.integer('the number of knot vectors', 3, 3);
  const knotVectors = perAxis((axis) => readKnots(words, `${place}, knots along ${'uvw'[axis]}`));
  readDimension(words);
  const form = words.keyword('controlpoints', 'controlpoints_homogeneous', 'controlpoints_cartesian');
  const rows = words.numbers(4 * netSize(knotVectors), 'coordinates');
  return checkedPatch(place, { knotVectors, ...fromRows(rows) }, form !== 'controlpoints_cartesian');
}

/** The "knotvectors" form: the knots, and then one list of weights and one of nodes for the whole mesh. */
function readNodes(words: Words, topology: PatchTopology): LoosePatch[] {
  const vectors = Array.from({ length: words.count('knot vectors', 1) }, (_, at) =>
    readKnots(words, `Knot vector ${at}`),
  );
  while (REFINEMENT_SECTIONS.includes(words.peek())) {
    words.word('a section');
    while (/^[-+.\d]/.test(words.peek())) words.number('a number');
  }
  const unread = UNREAD_SECTIONS.get(words.peek());
  if (unread) words.fail(`the section ${quote(words.peek())} makes this ${unread}.`);

  const { patches, total } = numberNodes(topology, vectors, (count) => words.requireRoom(count, 'nodes'));
  const form = words.keyword('weights', 'unitweights', 'autoweights');
  const weights = form === 'weights' ? words.numbers(total, 'weights') : undefined;
  words.keyword('finiteelementspace');
  if (!/^FiniteElementCollection:\s*NURBS/i.test(words.line('the nodes')))
    words.fail('the nodes must be of a NURBS space.');
  words.keyword('vdim:');
  words.integer('the dimension of a node', 3, 3);
  words.keyword('ordering:');
  const areTriples = words.integer('the ordering', 0, 1) === 1;
  const values = words.numbers(3 * total, 'coordinates');
  if (!words.ended) words.fail(`the mesh calls for ${total} nodes, but more follows them.`);
  const nodes = areTriples ? values : interleaved(values);
  return patches.map(({ knotVectors, ids }, patch) =>
    checkedPatch(`Patch ${patch}`, {
      knotVectors,
      points: new Float64Array(3 * ids.length).map((_, at) => nodes[3 * ids[Math.floor(at / 3)] + (at % 3)]),
      weights: weights && Float64Array.from(ids, (id) => weights[id]),
    }),
  );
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
