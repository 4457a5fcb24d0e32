import type { Deck } from './deck';
import { CUT_OFF } from './source';

/** A keyword line. The keyword and the parameters' names are in lower case, with no spaces. */
export interface Keyword {
  name: string;
  parameters: Map<string, string>;
}

const COMMA = 44;
const STAR = 42;

const squeeze = (text: string): string => text.replace(/\s/g, '').toLowerCase();
const unquote = (text: string): string => text.trim().replace(/^"(.*)"$/, '$1');

/** Keyword lines and comma-separated data lines, with comments left out and includes followed. */
export class AbaqusLines {
  /** A keyword that was met in the search for a data line. */
  private upcoming?: Keyword;

  constructor(readonly deck: Deck) {}

  /** Passes any data lines. Undefined at the end of the deck. */
  nextKeyword(): Keyword | undefined {
    while (this.nextData()) this.endLine();
    const keyword = this.upcoming;
    this.upcoming = undefined;
    return keyword;
  }

  /** Moves to the start of the next data line. False if the current keyword has no more. */
  nextData(): boolean {
    const { deck } = this;
    while (!this.upcoming && deck.hasLine()) {
      const { scanner } = deck;
      if (!scanner.more()) continue;
      if (scanner.bytes[scanner.at] !== STAR) return true;
      if (scanner.bytes[scanner.at + 1] === STAR) scanner.skipLine();
      else this.keywordLine();
    }
    return false;
  }

  endLine(): void {
    this.deck.scanner.at = this.deck.scanner.lineEnd();
  }

  /** The fields of the next data line; none if there is no such line. */
  nextFields(): string[] {
    return this.nextData() ? this.deck.scanner.restOfLine().split(',').map(unquote) : [];
  }

  hasField(): boolean {
    return this.deck.scanner.moreOnLine();
  }

  /** The next field of this line; 0 if it is blank or left out. */
  real(): number {
    const { scanner } = this.deck;
    const value = scanner.moreOnLine() && scanner.bytes[scanner.at] !== COMMA ? scanner.real() : 0;
    this.passComma();
    return value;
  }

  /** The next field, on this line or the next. */
  integer(): number {
    if (!this.hasField() && !this.nextData()) throw this.deck.scanner.error('an element has too few nodes', CUT_OFF);
    const value = this.deck.scanner.integer();
    this.passComma();
    return value;
  }

  private passComma(): void {
    const { scanner } = this.deck;
    if (scanner.moreOnLine() && scanner.bytes[scanner.at] === COMMA) scanner.at++;
  }

  private keywordLine(): void {
    const { deck } = this;
    const { scanner } = deck;
    const lines = [scanner.restOfLine()];
    // A comma at the end carries the parameters on, though some writers leave one there before plain data.
    while (lines.at(-1)!.endsWith(',') && scanner.more()) {
      const start = scanner.at;
      const line = scanner.restOfLine();
      if (!/^([a-z][\w ]*=|(generate|internal|unsorted)\s*(,|$))/i.test(line)) {
        scanner.at = start;
        break;
      }
      lines.push(line);
    }
    const [first = '', ...rest] =
      lines
        .join('')
        .slice(1)
        .match(/(?:"[^"]*"|[^,])+/g) ?? [];
    const parameters = new Map(
      rest.map((field) => {
        const [name, ...value] = field.split('=');
        return [squeeze(name), unquote(value.join('='))];
      }),
    );
    const name = squeeze(first);
    if (name !== 'include') this.upcoming = { name, parameters };
    if (['include', 'node', 'element'].includes(name) && parameters.has('input'))
      deck.include(parameters.get('input')!);
  }
}
