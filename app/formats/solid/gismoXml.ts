import { XMLParser } from 'fast-xml-parser';
import { InputError } from '../../errors';
import { numbersFromBase64 } from './base64';
import { Words } from './words';

/** Children are listed under their tag, attributes under "@name" and the text under "#text". */
export type XmlElement = Record<string, unknown>;

export const children = (element: XmlElement | undefined, tag: string): XmlElement[] =>
  (element?.[tag] as XmlElement[] | undefined) ?? [];

export const textOf = (element: XmlElement | undefined, key = '#text'): string =>
  typeof element?.[key] === 'string' ? element[key] : '';

/** An element's numbers: decimals, fractions such as 1/3, or base64 of the type that its "format" names. */
export function numbersOf(element: XmlElement | undefined, place: string): Float64Array {
  const text = textOf(element).replace(/<!--[^]*?(-->|$)/g, ' ');
  const format = textOf(element, '@format').toLowerCase();
  if (format && format !== 'ascii') return numbersFromBase64(text, format.replace(/^b64/, ''), place);
  return new Words(text, { place, hasFractions: true }).remainingNumbers('a number');
}

export function parseRoot(text: string): XmlElement {
  // The parser would take longer over the control points than all else, so it sees just the number of each plain list.
  const lists: string[] = [];
  const outline = text.replace(
    /<coefs(\s[^<>]*)>([^<]*)<\/coefs>/g,
    (_, attributes: string, list: string) => `<coefs lifted="${lists.push(list) - 1}"${attributes}/>`,
  );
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
    [root] = children(parser.parse(outline) as XmlElement, 'xml');
  } catch {
    throw new InputError('The XML is damaged, cut short or nested too deeply. Export it again.');
  }
  if (!root) throw new InputError('This is not a G+Smo file: its root element is not <xml>.');
  // The parser forgives elements that are never closed.
  if (!/<\/xml\s*>/.test(outline)) throw new InputError('The file is cut short: it ends before </xml>.');
  for (const coefs of geometriesIn(root).flatMap((geometry) => children(geometry, 'coefs')))
    coefs['#text'] = lists[Number(textOf(coefs, '@lifted') || NaN)] ?? coefs['#text'];
  return root;
}

/** Those directly in an element first, and then any that other elements hold. */
export function geometriesIn(element: XmlElement): XmlElement[] {
  const tags = Object.keys(element).filter((tag) => tag !== 'Geometry' && Array.isArray(element[tag]));
  return children(element, 'Geometry').concat(tags.flatMap((tag) => children(element, tag).flatMap(geometriesIn)));
}

const NAMED_CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** XML's own five entities and character references; those that a document declares are never expanded. */
export function unescapeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? NAMED_CHARACTERS[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}
