import { InputError } from '../../errors';
import { oneLine } from './text';

/** Reads the words of a text in turn. Every fault names its place. */
export class Words {
  private at = 0;

  /**
   * @param place names the text in messages; without it they give the line
   * @param hasComments whether # hides the rest of a line
   */
  constructor(
    private readonly text: string,
    private readonly options: { place?: string; hasComments?: boolean } = {},
  ) {}

  get ended(): boolean {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code === 35 && this.options.hasComments) this.skipToLineEnd();
      else if (code > 32) return false;
    }
    return true;
  }

  fail(problem: string): never {
    const place = this.options.place ?? `Line ${this.text.slice(0, this.at).split(/\r\n?|\n/).length}`;
    throw new InputError(`${place}: ${problem}`);
  }

  word(what: string): string {
    if (this.ended) this.fail(`${what} should follow, but nothing does. The file may be cut short.`);
    const { text, at: start } = this;
    let end = start;
    while (text.charCodeAt(end) > 32) end++;
    this.at = end;
    return text.slice(start, end);
  }

  /** The rest of the line on which the next word stands. */
  line(what: string): string {
    const first = this.word(what);
    const start = this.at;
    this.skipToLineEnd();
    return (first + this.text.slice(start, this.at)).trim();
  }

  /** The next word, which stays unread. */
  peek(): string {
    if (this.ended) return '';
    const word = this.word('a word');
    this.at -= word.length;
    return word;
  }

  keyword(expected: string, ...alternatives: string[]): void {
    const word = this.word(`"${expected}"`);
    if (![expected, ...alternatives].includes(word.toLowerCase())) this.unexpected(`"${expected}"`, word);
  }

  number(what: string): number {
    const word = this.word(what);
    let value = Number(word);
    if (Number.isNaN(value)) value = Number(word.replace(/d/i, 'e')); // a Fortran exponent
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

  remainingNumbers(what: string): number[] {
    const values: number[] = [];
    while (!this.ended) values.push(this.number(what));
    return values;
  }

  private requireRoom(count: number, what: string): void {
    if (2 * count - 1 > this.text.length - this.at)
      this.fail(`there is no room for ${count} ${what}. The file is cut short, or a count is wrong.`);
  }

  private unexpected(what: string, word: string): never {
    const hint = /^[-+]?\d*,\d/.test(word) ? ' Write numbers with a decimal point and spaces between them.' : '';
    return this.fail(`expected ${what}, but found "${oneLine(word.slice(0, 40))}".${hint}`);
  }

  private skipToLineEnd(): void {
    while (this.at < this.text.length && this.text[this.at] !== '\n' && this.text[this.at] !== '\r') this.at++;
  }
}
