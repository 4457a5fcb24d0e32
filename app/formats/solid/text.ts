import { InputError } from '../../errors';

const CHUNK_LENGTH = 1 << 16;

/** Collects lines as UTF-8 in chunks, so that a file may be larger than the longest string. */
export class TextWriter {
  private readonly encoder = new TextEncoder();
  private readonly chunks: Uint8Array[] = [];
  private pending = '';

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= CHUNK_LENGTH) this.flush();
  }

  lines(...lines: (string | number)[]): void {
    for (const line of lines) this.write(`${line}\n`);
  }

  /** One line per point. JavaScript prints the shortest decimal that reads back as the same double: no bit is lost. */
  points(points: Float64Array, ids: Uint32Array, ending = ''): void {
    for (const id of ids) this.write(`${points[3 * id]} ${points[3 * id + 1]} ${points[3 * id + 2]}${ending}\n`);
  }

  bytes(): Uint8Array {
    this.flush();
    return joinBytes(this.chunks);
  }

  private flush(): void {
    this.chunks.push(this.encoder.encode(this.pending));
    this.pending = '';
  }
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** A user's name on one line, with no character that XML forbids. */
export const oneLine = (name: string): string => name.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]+/gu, ' ');

export const escapeXml = (text: string): string =>
  oneLine(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);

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

  keyword(expected: string): void {
    const word = this.word(`"${expected}"`);
    if (word.toLowerCase() !== expected) this.unexpected(`"${expected}"`, word);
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
      this.unexpected(most < 2 ** 31 ? `${what} (${least} to ${most})` : what, String(value));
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

/** Text in UTF-8, UTF-16 with a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
