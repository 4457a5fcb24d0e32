import { InputError } from '../../errors';
import { GrowingList } from '../../mesh/growingList';
import { parseDecimal, scanDecimal } from '../decimal';
import { CARRIAGE_RETURN, decodeText, LINE_FEED } from '../text';
import { oneLine } from './text';

const SPACE = 32;
const HASH = 35;
const encoder = new TextEncoder();

/** Reads the words of a text in turn. Every fault names its place. */
export class Words {
  readonly bytes: Uint8Array;
  at = 0;

  /**
   * @param place names the text in messages; without it they give the line
   * @param hasComments whether # hides the rest of a line
   * @param hasFractions whether a number may be written as 1/3
   */
  constructor(
    text: string,
    private readonly options: { place?: string; hasComments?: boolean; hasFractions?: boolean } = {},
  ) {
    this.bytes = encoder.encode(text);
  }

  get ended(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      if (bytes[this.at] === HASH && this.options.hasComments) this.skipToLineEnd();
      else if (bytes[this.at] > SPACE) return false;
    }
    return true;
  }

  fail(problem: string): never {
    const place = this.options.place ?? `Line ${this.textFrom(0).split(/\r\n?|\n/).length}`;
    throw new InputError(`${place}: ${problem}`);
  }

  word(what: string): string {
    if (this.ended) this.fail(`${what} should follow, but nothing does. The file may be cut short.`);
    const start = this.at;
    while (this.bytes[this.at] > SPACE) this.at++;
    return this.textFrom(start);
  }

  /** The rest of the line on which the next word stands. */
  line(what: string): string {
    const first = this.word(what);
    const start = this.at;
    this.skipToLineEnd();
    return (first + this.textFrom(start)).trim();
  }

  /** The next word, which stays unread. */
  peek(): string {
    if (this.ended) return '';
    const start = this.at;
    const word = this.word('a word');
    this.at = start;
    return word;
  }

  /** @returns the one that was found, in lower case */
  keyword(expected: string, ...alternatives: string[]): string {
    const word = this.word(`"${expected}"`);
    if (![expected, ...alternatives].includes(word.toLowerCase())) this.unexpected(`"${expected}"`, word);
    return word.toLowerCase();
  }

  number(what: string): number {
    const start = this.ended ? this.bytes.length : this.at;
    const usual = scanDecimal(this);
    if (!Number.isNaN(usual) && (this.at === this.bytes.length || this.bytes[this.at] <= SPACE)) return usual;
    this.at = start;
    const word = this.word(what);
    const [top, bottom = '1', ...rest] = this.options.hasFractions ? word.split('/', 3) : [word];
    const value = rest.length > 0 ? NaN : parseDecimal(top) / parseDecimal(bottom);
    if (!Number.isFinite(value)) this.unexpected(what, word);
    return value;
  }

  integer(what: string, least = 0, most = 2 ** 31): number {
    const value = this.number(what);
    if (!Number.isInteger(value) || value < least || value > most)
      this.unexpected(most < 2 ** 31 ? `${what} (${least}${most > least ? ` to ${most}` : ''})` : what, String(value));
    return value;
  }

  /** A count of things that take at least one word each, which the rest of the text must have room for. */
  count(what: string, least = 0): number {
    const count = this.integer(`the number of ${what}`, least);
    this.requireRoom(count, what);
    return count;
  }

  numbers(count: number, what: string): Float64Array {
    this.requireRoom(count, what);
    const values = new Float64Array(count);
    const expected = `one of the ${what}`;
    for (let at = 0; at < count; at++) values[at] = this.number(expected);
    return values;
  }

  remainingNumbers(what: string): Float64Array {
    const values = new GrowingList(Float64Array);
    while (!this.ended) values.push(this.number(what));
    return values.toArray();
  }

  requireRoom(count: number, what: string): void {
    if (2 * count - 1 > this.bytes.length - this.at)
      this.fail(`there is no room for ${count} ${what}. The file is cut short, or a count is wrong.`);
  }

  private unexpected(what: string, word: string): never {
    const hint = /^[-+]?\d*,\d/.test(word) ? ' Write numbers with a decimal point and spaces between them.' : '';
    return this.fail(`expected ${what}, but found "${oneLine(word.slice(0, 40))}".${hint}`);
  }

  private skipToLineEnd(): void {
    const { bytes } = this;
    while (this.at < bytes.length && bytes[this.at] !== LINE_FEED && bytes[this.at] !== CARRIAGE_RETURN) this.at++;
  }

  private textFrom(start: number): string {
    return decodeText(this.bytes.subarray(start, this.at));
  }
}
