import { parseDecimal } from '../decimal';
import type { Deck } from './deck';
import type { Scanner } from './scanner';
import { CUT_OFF } from './source';
import { quote } from '../text';

/** One entry of the bulk data. Field 0 is the first after the name, and continuation marks are left out. */
export class Card {
  readonly fields: string[] = [];
  /** Written with commas, and with no decimal point anywhere. */
  hasOnlyCommas = false;

  constructor(
    readonly name: string,
    readonly source: Scanner,
    readonly at: number,
  ) {}

  error(cause: string, remedy?: string): Error {
    return this.source.error(cause, remedy, this.at);
  }

  /** @param blank the value of a field that is left empty; without it the field is required */
  integer(field: number, blank?: number): number {
    const value = this.real(field, blank);
    if (Number.isSafeInteger(value)) return value;
    throw this.error(
      `field ${field + 2} of ${this.name} should be a whole number, but is ${quote(this.fields[field])}`,
    );
  }

  real(field: number, blank?: number): number {
    const text = this.fields[field] ?? '';
    const value = text === '' ? blank : Number(text) || parseDecimal(text);
    if (value !== undefined && Number.isFinite(value)) return value;
    if (text === '') throw this.error(`field ${field + 2} of ${this.name} is missing`, CUT_OFF);
    if (text.includes(','))
      throw this.error(`${quote(text)} has a decimal comma`, 'Save the file with decimal points.');
    throw this.error(`field ${field + 2} of ${this.name} should be a number, but is ${quote(text)}`);
  }
}

const SMALL = 8;
const DATA_COLUMNS = 64;

/** Yields the wanted cards of a deck, in small, large or free fields, and hands each comment line to `onComment`. */
export function* readCards(deck: Deck, wanted: RegExp, onComment: (text: string) => void): Generator<Card> {
  let card: Card | undefined;
  let inBulk = false;
  while (deck.hasLine()) {
    const { scanner } = deck;
    const { at } = scanner;
    const whole = scanner.untrimmedLine();
    const line = whole.split('$', 1)[0].trimEnd();
    const name = /^[ ]{0,7}([a-z]\w*|=)/i.exec(line)?.[1].toUpperCase();
    if (name === '=' && card) throw scanner.error('cards are replicated with "="', 'Export the deck written in full.');
    if (name !== undefined) {
      if (card) yield card;
      card = wanted.test(name) ? new Card(name, scanner, at) : undefined;
    }
    if (line === '') onComment(whole);
    else if (card) addFields(card, line);
    if (name === 'ENDDATA') return;
    if (name === 'BEGIN') inBulk = true;
    if (name === 'INCLUDE') deck.include(includedName(scanner, whole));
    else scanner.skipLine();
  }
  if (inBulk) throw deck.scanner.error('the bulk data has no ENDDATA', CUT_OFF);
  if (card) yield card;
}

/** A quoted name may run over several lines. */
function includedName(scanner: Scanner, line: string): string {
  let text = line.trim().slice('include'.length).trim();
  for (let lines = 0; /^['"][^'"]*$/.test(text) && lines < 16; lines++) {
    scanner.skipLine();
    text += scanner.restOfLine();
  }
  return /^['"]([^'"]*)/.exec(text)?.[1] ?? text;
}

function addFields(card: Card, line: string): void {
  const width = /^[^,\t]{0,7}\*/.test(line) ? 2 * SMALL : SMALL;
  const perLine = DATA_COLUMNS / width;
  const free = freeFields(line, width);
  if (card.fields.length === 0) card.hasOnlyCommas = line.includes(',') && !line.includes('.');
  if (free) {
    // One field more than a line holds is a continuation mark, unless it is plainly data.
    const marked = free.length === perLine + 1 && !/^-?[\d.]/.test(free[perLine]);
    for (let field = 0; field < (marked ? perLine : Math.max(perLine, free.length)); field++)
      card.fields.push(free[field]?.trim() ?? '');
    return;
  }
  const columns = line
    .split('\t', SMALL + 2)
    .reduce((text, piece) => text.padEnd(text.length + SMALL - (text.length % SMALL)) + piece);
  for (let start = SMALL; start < SMALL + DATA_COLUMNS; start += width)
    card.fields.push(columns.slice(start, start + width).trim());
}

/** Undefined for a line in fixed columns. Tabs stop at every eighth column, unless the fields cannot fit that. */
function freeFields(line: string, width: number): string[] | undefined {
  if (/^\s*(?:[a-z+*][\w*]*\s*)?,/i.test(line) || line.slice(0, SMALL + 1).includes(','))
    return line.split(',').slice(1);
  if (!line.includes('\t')) return undefined;
  const pieces = line.split('\t').slice(1);
  if (width > SMALL && pieces.every((piece) => /^\S+$/.test(piece))) return pieces;
  return pieces.some((piece) => piece.length >= width && Number.isFinite(parseDecimal(piece))) ? pieces : undefined;
}
