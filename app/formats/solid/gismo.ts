import { XMLParser } from 'fast-xml-parser';
import { InputError } from '../../errors';
import { assembleSolid, type LoosePatch } from '../../spline/assemble';
import { bodiesOf, bodyOfPatch } from '../../spline/bodies';
import type { KnotVector } from '../../spline/knots';
import { knotsOf, type NamedBoundary, type PatchSide, type Solid } from '../../spline/solid';
import { perAxis } from '../../vector';
import { checkedKnots, netSize, requireUnitWeights } from './patchChecks';
import { escapeXml, oneLine, TextWriter } from './text';
import { Words } from './words';

const sideWords = ({ patch, side }: PatchSide): string => `${patch} ${side + 1}`;

export function writeGismo(solid: Solid): Uint8Array {
  const out = new TextWriter();
  out.lines('<?xml version="1.0" encoding="UTF-8"?>', '<xml>');
  const bodies = bodiesOf(solid);
  solid.patches.forEach(({ pointIds }, patch) => {
    const label = bodies.length > 0 ? ` label="${escapeXml(bodies[bodyOfPatch(bodies, patch)].name)}"` : '';
    out.lines(`<Geometry type="TensorBSpline3" id="${patch}"${label}>`, '<Basis type="TensorBSplineBasis3">');
    knotsOf(solid, patch).forEach(({ degree, knots }, axis) => {
      const vector = `<KnotVector degree="${degree}">${knots.join(' ')}</KnotVector>`;
      out.lines(`<Basis type="BSplineBasis" index="${axis}">${vector}</Basis>`);
    });
    out.lines('</Basis>', '<coefs geoDim="3">');
    out.points(solid.points, pointIds);
    out.lines('</coefs>', '</Geometry>');
  });
  const count = solid.patches.length;
  out.lines(`<MultiPatch parDim="3" id="${count}">`, `<patches type="id_range">0 ${count - 1}</patches>`);
  if (solid.interfaces.length > 0) {
    out.lines('<interfaces>');
    for (const { first, second, orientation } of solid.interfaces)
      out.lines(
        [sideWords(first), sideWords(second), ...orientation.axes, ...orientation.sameSense.map(Number)].join(' '),
      );
    out.lines('</interfaces>');
  }
  for (const { name, sides } of solid.boundaries)
    out.lines(`<boundary name="${escapeXml(name)}">${sides.map(sideWords).join(' ')}</boundary>`);
  out.lines('</MultiPatch>', '</xml>');
  return out.bytes();
}

/** Children are listed under their tag, attributes under "@name" and the text under "#text". */
type XmlElement = Record<string, unknown>;

const children = (element: XmlElement | undefined, tag: string): XmlElement[] =>
  (element?.[tag] as XmlElement[] | undefined) ?? [];
const textOf = (element: XmlElement | undefined, key = '#text'): string =>
  typeof element?.[key] === 'string' ? element[key] : '';
const numbersOf = (element: XmlElement | undefined, place: string): Float64Array =>
  new Words(textOf(element).replace(/<!--[^]*?(-->|$)/g, ' '), { place }).remainingNumbers('a number');

/** Reads the patches of the file's first MultiPatch, or all its volumes if it has none. */
export function readGismo(text: string): Solid {
  const { outline, lists } = liftLists(text);
  const root = parseRoot(outline);
  const geometries = children(root, 'Geometry');
  const [multiPatch] = children(root, 'MultiPatch');
  const chosen = multiPatch
    ? patchesOf(multiPatch, geometries)
    : geometries.filter((geometry) => textOf(geometry, '@type').endsWith('3'));
  if (chosen.length === 0)
    throw new InputError('There is no volume in this file. It needs a Geometry of type TensorBSpline3.');
  const patchOfId = new Map(chosen.map((geometry, patch) => [Number(textOf(geometry, '@id')), patch]));
  const boundaries = children(multiPatch, 'boundary').map((boundary): NamedBoundary => {
    const pairs = numbersOf(boundary, 'The boundary list');
    const sides = Array.from({ length: Math.ceil(pairs.length / 2) }, (_, at): PatchSide => {
      const [patch, side] = [patchOfId.get(pairs[2 * at]), pairs[2 * at + 1] - 1];
      if (patch === undefined || ![0, 1, 2, 3, 4, 5].includes(side))
        throw new InputError(`The boundary list names a side of patch ${pairs[2 * at]} that does not exist.`);
      return { patch, side };
    });
    return { name: unescapeXml(textOf(boundary, '@name')) || 'boundary', sides };
  });
  return assembleSolid(
    chosen.map((geometry, patch) => readPatch(geometry, patch, lists)),
    boundaries,
  );
}

/** The parser would take longer over the control points than all else, so each plain list leaves just its number. */
function liftLists(text: string): { outline: string; lists: string[] } {
  const lists: string[] = [];
  const outline = text.replace(
    /<coefs(\s[^<>]*)>([^<]*)<\/coefs>/g,
    (_, attributes: string, list: string) => `<coefs lifted="${lists.push(list) - 1}"${attributes}/>`,
  );
  return { outline, lists };
}

function parseRoot(text: string): XmlElement {
  const parser = new XMLParser({
    ignoreAttributes: false,
    attributeNamePrefix: '@',
    alwaysCreateTextNode: true,
    parseTagValue: false,
    processEntities: false,
    trimValues: false,
    stopNodes: ['..coefs', '..weights'],
    isArray: (_tag, _path, _isLeaf, isAttribute) => !isAttribute,
  });
  let root: XmlElement | undefined;
  try {
    [root] = children(parser.parse(text) as XmlElement, 'xml');
  } catch {
    throw new InputError('The XML is damaged, cut short or nested too deeply. Export it again.');
  }
  if (!root) throw new InputError('This is not a G+Smo file: its root element is not <xml>.');
  // The parser forgives elements that are never closed.
  if (!/<\/xml\s*>/.test(text)) throw new InputError('The file is cut short: it ends before </xml>.');
  return root;
}

function patchesOf(multiPatch: XmlElement, geometries: XmlElement[]): XmlElement[] {
  const [list] = children(multiPatch, 'patches');
  const byId = new Map(geometries.map((geometry) => [Number(textOf(geometry, '@id') || NaN), geometry]));
  let ids = [...numbersOf(list, 'The list of patches')];
  if (textOf(list, '@type') === 'id_range') {
    const [first, last] = ids;
    ids = Array.from({ length: Math.min(last - first + 1, geometries.length + 1) }, (_, at) => first + at);
  }
  return ids.map((id) => {
    const geometry = byId.get(id);
    if (!byId.delete(id)) throw new InputError(`The MultiPatch lists patch ${id}, which is missing or listed twice.`);
    return geometry!;
  });
}

function readPatch(geometry: XmlElement, patch: number, lists: readonly string[]): LoosePatch {
  const place = `Patch ${patch}`;
  const type = textOf(geometry, '@type');
  let [basis] = children(geometry, 'Basis');
  if (type === 'TensorNurbs3') {
    requireUnitWeights(numbersOf(children(basis, 'weights')[0], `${place}, weights`), place);
    [basis] = children(basis, 'Basis');
  } else if (type !== 'TensorBSpline3')
    throw new InputError(`${place} is of type "${oneLine(type)}". Pillowfit reads volumes of type TensorBSpline3.`);

  // Like G+Smo, this takes the bases in the order of the document, whatever their index says.
  const vectors = children(basis, 'Basis').flatMap((direction) => children(direction, 'KnotVector'));
  if (vectors.length !== 3) throw new InputError(`${place} has ${vectors.length} knot vectors, but needs 3.`);
  const knotVectors = perAxis((axis) => readKnots(vectors[axis], `${place}, knots along ${'uvw'[axis]}`));

  const [coefs] = children(geometry, 'coefs');
  if (Number(textOf(coefs, '@geoDim')) !== 3) throw new InputError(`${place} needs <coefs> with geoDim="3".`);
  const list = lists[Number(textOf(coefs, '@lifted') || NaN)];
  const points = numbersOf(list === undefined ? coefs : { '#text': list }, `${place}, control points`);
  const expected = 3 * netSize(knotVectors);
  if (points.length !== expected)
    throw new InputError(`${place} has ${points.length} coordinates, but its knots call for ${expected}.`);
  return { knotVectors, points };
}

function readKnots(element: XmlElement, place: string): KnotVector {
  const degree = Number(textOf(element, '@degree'));
  return checkedKnots({ degree, knots: numbersOf(element, place) }, place);
}

const NAMED_CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** XML's own five entities and character references; those that a document declares are never expanded. */
function unescapeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? NAMED_CHARACTERS[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}
