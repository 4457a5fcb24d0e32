import { decodeText, quote } from '../text';
import { LIMITS } from './limits';
import type { Scanner } from './scanner';
import { CUT_OFF } from './source';

/** An element's start. Names are in lower case, and values are as written: no entity is ever expanded. */
export interface XmlTag {
  name: string;
  parent?: XmlTag;
  attributes: Map<string, string>;
  /** Where the element's content starts. */
  at: number;
}

const LESS = 60;
const GREATER = 62;
const QUOTES = [34, 39];
const LONGEST_TAG = 1 << 16;

/** Lists the elements of a file, up to one named `last`. */
export const readXmlTags = (scanner: Scanner, last?: string): XmlTag[] => [...xmlTags(scanner, last)];

/**
 * Yields the elements of a file, up to one named `last`. It works on the bytes and leaves content where it is,
 * since VTK's files hold raw data that is not XML, and can be longer than a string may be.
 */
export function* xmlTags(scanner: Scanner, last?: string): Generator<XmlTag> {
  const { bytes } = scanner;
  const open: XmlTag[] = [];
  for (let start; (start = bytes.indexOf(LESS, scanner.at)) >= 0;) {
    scanner.at = start;
    if (scanner.startsWith('<!--')) scanner.find('-->');
    else if (scanner.startsWith('<![cdata[')) scanner.find(']]>');
    else if (scanner.startsWith('<!') || scanner.startsWith('<?')) scanner.at++;
    else {
      const text = readTag(scanner);
      const name = /^\/?([^\s/]*)/.exec(text)![1].toLowerCase();
      if (text.startsWith('/')) {
        if (open.pop()?.name !== name) throw scanner.error(`the end tag ${quote(name)} matches no start`);
        continue;
      }
      const tag = { name, parent: open.at(-1), attributes: attributesOf(text), at: scanner.at };
      yield tag;
      if (name === last) return;
      if (!text.endsWith('/') && open.push(tag) > LIMITS.xmlDepth)
        throw scanner.error(`elements are nested past the limit of ${LIMITS.xmlDepth} levels`);
    }
  }
  scanner.at = bytes.length;
  if (open.length > 0) throw scanner.error(`the element ${quote(open.at(-1)!.name)} has no end`, CUT_OFF);
}

/** The text between the angle brackets. */
function readTag(scanner: Scanner): string {
  const { bytes, at: start } = scanner;
  for (let at = start, openQuote = -1; at < Math.min(bytes.length, start + LONGEST_TAG); at++) {
    if (bytes[at] === openQuote) openQuote = -1;
    else if (openQuote < 0 && QUOTES.includes(bytes[at])) openQuote = bytes[at];
    else if (openQuote < 0 && bytes[at] === GREATER) {
      scanner.at = at + 1;
      return decodeText(bytes.subarray(start + 1, at));
    }
  }
  throw scanner.error('a tag has no end', CUT_OFF);
}

function attributesOf(text: string): Map<string, string> {
  const pairs = text.matchAll(/\s([\w:]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g);
  return new Map(Array.from(pairs, ([, name, double, single]) => [name.toLowerCase(), (double ?? single).trim()]));
}
