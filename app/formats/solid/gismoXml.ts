import { InputError } from '../../errors';
import { numbersFromBase64 } from './base64';
import { Words } from './words';

export interface XmlElement {
  name: string;
  /** As they stand in the start tag. */
  attributes: string;
  children: XmlElement[];
  text: string;
}

const MOST_LEVELS = 64;
const LONGEST_TAG = 1 << 16;
/** A start tag's name and attributes, an end tag, or the start of anything else. */
const MARKUP = /^<(?:([\w:.-]+)(?=[\s/>])((?:"[^"<]*"|'[^'<]*'|[^<>"'])*)>|(\/)[^<>]*>|(!--|!\[CDATA\[|[!?]))/;
const ENDINGS: Record<string, string> = { '!--': '-->', '![CDATA[': ']]>', '!': '>', '?': '>' };

export const children = (element: XmlElement | undefined, name: string): XmlElement[] =>
  element?.children.filter((child) => child.name === name) ?? [];

/** An attribute's value, or '' if there is none. */
export function attribute(element: XmlElement | undefined, name: string): string {
  if (!element?.attributes.includes(name)) return '';
  const pairs = element.attributes.matchAll(/\s([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g);
  for (const [, key, double, single] of pairs) if (key === name) return unescapeXml(double ?? single);
  return '';
}

/** An element's numbers: decimals, fractions such as 1/3, or base64 of the type that its "format" names. */
export function numbersOf(element: XmlElement | undefined, place: string): Float64Array {
  const [text, format] = [element?.text ?? '', attribute(element, 'format').toLowerCase()];
  if (format && format !== 'ascii') return numbersFromBase64(text, format.replace(/^b64/, ''), place);
  return new Words(text, { place, hasFractions: true }).remainingNumbers('a number');
}

/** The <xml> element. Like G+Smo, and unlike the readers of meshes, this lets any end tag close the open element. */
export function parseRoot(text: string): XmlElement {
  const open: XmlElement[] = [{ name: '', attributes: '', children: [], text: '' }];
  for (let at = 0, start; (start = text.indexOf('<', at)) >= 0;) {
    const parent = open[open.length - 1];
    parent.text += text.slice(at, start);
    const [markup = '', name, attributes, end, other] = MARKUP.exec(text.slice(start, start + LONGEST_TAG)) ?? [];
    at = start + markup.length;
    if (name) {
      const element = { name, attributes, children: [], text: '' };
      parent.children.push(element);
      if (!attributes.endsWith('/')) open.push(element);
    } else if (other) {
      const stop = text.indexOf(ENDINGS[other], at);
      if (stop < 0) break;
      parent.text += other === '![CDATA[' ? text.slice(at, stop) : ' ';
      at = stop + ENDINGS[other].length;
    } else if (end && open.length === 2 && parent.name === 'xml') return parent;
    else if (end && open.length > 1) open.pop();
    else break;
    if (open.length > MOST_LEVELS) break;
  }
  if (open.length === 1 && open[0].children.length > 0 && children(open[0], 'xml').length === 0)
    throw new InputError('This is not a G+Smo file: its root element is not <xml>.');
  throw new InputError('The XML is damaged, cut short or nested too deeply. Export it again.');
}

/** In the order of the document, at any depth. */
export const geometriesIn = (element: XmlElement): XmlElement[] =>
  element.children.flatMap((child) => (child.name === 'Geometry' ? [child] : geometriesIn(child)));

const NAMED_CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** XML's own five entities and character references; those that a document declares are never expanded. */
function unescapeXml(text: string): string {
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d{1,6}|x[\da-fA-F]{1,5}));/g, (_, name?: string, code?: string) =>
    name ? NAMED_CHARACTERS[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}
