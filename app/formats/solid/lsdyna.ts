import { InputError } from '../../errors';
import { bodiesOf, bodyOfPatch } from '../../spline/bodies';
import { numberGrids } from '../../spline/numbering';
import { countsOf, knotsOf, sidePlaces, type Solid } from '../../spline/solid';
import { proveSolid } from '../../validity/prove';
import { referenceKernel } from '../../validity/referenceKernel';
import { cutToBytes, spelledNames, type Spelling } from './names';
import { knotFault } from './patchChecks';
import { requireClampedEnds, type Notice } from './reshape';
import { numberWithin, oneLine, TextWriter } from './text';

/** Columns of a field: as a rule, and under a keyword that ends in "+". */
const [NARROW, WIDE] = [10, 20];
const FIELDS_PER_CARD = 8;
const CARD_BYTES = 80;
const [SECTION, MATERIAL] = [1, 1];
const NURBS_SOLID = 201;
const FULL_GAUSS = 1;

/** A line that starts with * is a keyword, with $ a comment, and with & a parameter. */
const TITLES: Spelling = {
  spell: (name, at, room) =>
    cutToBytes(
      oneLine(name)
        .trim()
        .replace(/^[*$&]/, '_') || `boundary ${at + 1}`,
      CARD_BYTES - room,
    ).trimEnd(),
  ignoresCase: true,
};

/** One column stays blank, so that neighbours do not run together. */
const written = (value: number): string => numberWithin(value, WIDE - 1);

/** The solid that a reader of the file gets. */
function asWritten(solid: Solid): Solid {
  const rounded = (values: Float64Array): Float64Array => values.map((value) => Number(written(value)));
  return {
    ...solid,
    points: rounded(solid.points),
    knotVectors: solid.knotVectors.map(({ degree, knots }) => ({ degree, knots: rounded(knots) })),
    patches: solid.patches.map((patch) => ({ ...patch, weights: patch.weights && rounded(patch.weights) })),
  };
}

/** A verdict of "proved" must hold for the file too, whose numbers are rounded. */
function requireProofToHold(solid: Solid, fileName: string): void {
  const isProved = (candidate: Solid): boolean => proveSolid(candidate, referenceKernel).verdict === 'proved';
  const rounded = asWritten(solid);
  if (!rounded.knotVectors.some(knotFault) && (isProved(rounded) || !isProved(solid))) return;
  throw new InputError(
    `${fileName} was not written: rounded to LS-DYNA's ${WIDE} columns, the solid is not proved. ` +
      'If it lies far from the origin, move it closer. Otherwise choose another format.',
  );
}

/** A part per body, of NURBS patches that share their nodes, and a node set per boundary. The material is left to the user. */
export function writeLsDyna(solid: Solid, notice: Notice): Uint8Array {
  requireClampedEnds(solid, 'LS-DYNA');
  requireProofToHold(solid, notice.fileName);
  const counts = solid.patches.map((_, patch) => countsOf(solid, patch));
  const { ids } = numberGrids(counts, solid.interfaces);
  const out = new TextWriter();
  const cards = (width: number, values: ArrayLike<number>): void => {
    const fields = Array.from(values, (value) => written(value).padStart(width));
    for (let at = 0; at < fields.length; at += FIELDS_PER_CARD)
      out.lines(fields.slice(at, at + FIELDS_PER_CARD).join(''));
  };

  out.lines('*KEYWORD', `$ Written by Pillowfit. Define material ${MATERIAL} in the deck that includes this file.`);
  const bodies = bodiesOf(solid);
  spelledNames(bodies.length > 0 ? bodies.map(({ name }) => name) : ['solid'], TITLES, notice).forEach((title, at) => {
    out.lines('*PART', title);
    cards(NARROW, [at + 1, SECTION, MATERIAL]);
  });
  out.lines('*SECTION_SOLID');
  cards(NARROW, [SECTION, NURBS_SOLID]);

  out.lines('*NODE +');
  let next = 0;
  ids.forEach((nodes, patch) =>
    nodes.forEach((node, at) => {
      const point = 3 * solid.patches[patch].pointIds[at];
      if (node === next) cards(WIDE, [++next, ...solid.points.subarray(point, point + 3)]);
    }),
  );

  solid.patches.forEach(({ weights }, patch) => {
    const degrees = knotsOf(solid, patch).map(({ degree }) => degree);
    const [rowLength] = counts[patch];
    const rows = (values: Float64Array | Uint32Array): void => {
      for (let at = 0; at < values.length; at += rowLength) cards(WIDE, values.subarray(at, at + rowLength));
    };
    out.lines('*ELEMENT_SOLID_NURBS_PATCH +');
    cards(WIDE, [
      patch + 1,
      bodyOfPatch(bodies, patch) + 1 || 1,
      ...degrees.flatMap((degree, axis) => [counts[patch][axis], degree]),
    ]);
    // WFL; NISR, NISS and NIST, the elements per cell that results are drawn on; IMASS; IINT.
    cards(WIDE, [weights ? 1 : 0, ...degrees, 0, FULL_GAUSS]);
    for (const { knots } of knotsOf(solid, patch)) cards(WIDE, knots);
    rows(ids[patch].map((node) => node + 1));
    if (weights) rows(weights);
  });

  const titles = spelledNames(
    solid.boundaries.map(({ name }) => name),
    TITLES,
    notice,
  );
  solid.boundaries.forEach(({ sides }, at) => {
    out.lines('*SET_NODE_LIST_TITLE', titles[at]);
    cards(NARROW, [at + 1]);
    const nodes = sides.flatMap((side) => Array.from(sidePlaces(solid, side), (place) => ids[side.patch][place] + 1));
    cards(NARROW, Uint32Array.from(new Set(nodes)).sort());
  });
  out.lines('*END');
  return out.bytes();
}
