import type { InputError } from '../../errors';
import { GrowingList } from '../../mesh/growingList';
import { parseDecimal, scanDecimal } from '../decimal';
import { CUT_OFF, Source } from './source';
import { CARRIAGE_RETURN, decodeText, LINE_FEED, quote } from '../text';

const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LOWER_CASE = 32;
const LONGEST_WORD = 1024;
const LONGEST_LINE = 1 << 16;

/** Reads words and numbers straight from the bytes of a text file. Lines end in LF, CRLF or CR. */
export class Scanner extends Source {
  /** The character that starts a comment, which runs to the end of its line; -1 for none. */
  comment = 35;
  /** A character that ends a number as a space does; -1 for none. */
  separator = -1;

  /** Moves to the next word, across lines and comments. False at the end of the file. */
  more(): boolean {
    const { bytes } = this;
    const end = bytes.length;
    for (let at = this.at; at < end; at++) {
      if (bytes[at] <= SPACE) continue;
      this.at = at;
      if (bytes[at] !== this.comment) return true;
      at = this.lineEnd();
    }
    this.at = end;
    return false;
  }

  /** Moves to the next word of this line. False if it has no more. */
  moreOnLine(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte > SPACE) return byte !== this.comment;
      if (byte === LINE_FEED || byte === CARRIAGE_RETURN) break;
    }
    return false;
  }

  lineEnd(): number {
    const { bytes } = this;
    let at = this.at;
    while (at < bytes.length && bytes[at] !== LINE_FEED && bytes[at] !== CARRIAGE_RETURN) at++;
    return at;
  }

  skipLine(): void {
    const end = this.lineEnd();
    const isPair = this.bytes[end] === CARRIAGE_RETURN && this.bytes[end + 1] === LINE_FEED;
    this.at = Math.min(end + (isPair ? 2 : 1), this.bytes.length);
  }

  /** The rest of this line, trimmed. Stays on the line, so that an error can still name it. */
  restOfLine(): string {
    return this.untrimmedLine().trim();
  }

  untrimmedLine(): string {
    const start = this.at;
    this.at = this.lineEnd();
    return decodeText(this.bytes.subarray(start, Math.min(this.at, start + LONGEST_LINE)));
  }

  /** The next word as written; empty at the end of the file. */
  word(): string {
    this.more();
    const start = this.at;
    this.at = this.wordEnd();
    return this.textBetween(start, this.at);
  }

  keyword(): string {
    return this.word().toLowerCase();
  }

  /** Passes the next word if it is this lower-case keyword, in any letter case. */
  accept(keyword: string): boolean {
    if (!this.more() || !this.startsWith(keyword) || this.wordEnd() !== this.at + keyword.length) return false;
    this.at += keyword.length;
    return true;
  }

  expect(keyword: string, shown = keyword): void {
    if (!this.accept(keyword)) throw this.unexpected(shown);
  }

  /** Whether this lower-case text comes next, in any letter case. */
  startsWith(text: string): boolean {
    for (let offset = 0; offset < text.length; offset++) {
      const byte = this.bytes[this.at + offset];
      if ((byte >= 65 && byte <= 90 ? byte | LOWER_CASE : byte) !== text.charCodeAt(offset)) return false;
    }
    return true;
  }

  /** Moves to the next place where this lower-case text starts. False, and at the end, if there is none. */
  find(text: string): boolean {
    for (; this.at < this.bytes.length; this.at++) if (this.startsWith(text)) return true;
    return false;
  }

  atNumber(): boolean {
    if (!this.more()) return false;
    const byte = this.bytes[this.at];
    return (byte >= ZERO && byte <= ZERO + 9) || byte === MINUS || byte === PLUS || byte === POINT;
  }

  skipWords(count: number): void {
    for (let word = 0; word < count; word++) {
      if (!this.more()) throw this.unexpected('a number');
      this.at = this.wordEnd();
    }
  }

  integer(): number {
    this.more();
    const { bytes } = this;
    const start = this.at;
    let at = start;
    let value = 0;
    for (let digit; at < bytes.length && (digit = bytes[at] - ZERO) >= 0 && digit <= 9; at++)
      value = value * 10 + digit;
    if (at > start && at - start < 16 && this.endsWord(at)) {
      this.at = at;
      return value;
    }
    // Signs, and whole numbers written as 1.0 or 1e3.
    value = this.real();
    if (Number.isSafeInteger(value)) return value;
    this.at = start;
    throw this.unexpected('a whole number');
  }

  /** A finite number, correctly rounded. */
  real(): number {
    if (!this.more()) throw this.unexpected('a number');
    const start = this.at;
    const value = scanDecimal(this);
    if (!Number.isNaN(value) && this.endsWord(this.at)) return value;
    this.at = start;
    return this.unusualReal();
  }

  /** A declared count of items, each of which takes at least `wordsEach` words. */
  count(what: string, wordsEach: number): number {
    return this.checkCount(this.integer(), what, 2 * wordsEach);
  }

  integerOnLine(): number {
    this.expectMoreOnLine();
    return this.integer();
  }

  realOnLine(): number {
    this.expectMoreOnLine();
    return this.real();
  }

  /** All the numbers before the next word that is not one. */
  realsUpToWord(): Float64Array {
    const values = new GrowingList(Float64Array);
    while (this.atNumber()) values.push(this.real());
    return values.toArray();
  }

  /** Reads a section with an item to a line, and passes what `readRow` leaves of each. */
  rows(count: number, what: string, readRow: (row: number) => void): void {
    for (let row = 0; row < count; row++) {
      if (!this.more()) throw this.error(`the file ends after ${row} of its ${count} ${what}`, CUT_OFF);
      readRow(row);
      this.at = this.lineEnd();
    }
    this.expectNoMore(what);
  }

  expectNoMore(what: string): void {
    if (this.atNumber()) throw this.error(`there are more ${what} than the file declares`);
  }

  private expectMoreOnLine(): void {
    if (this.moreOnLine()) return;
    throw this.error('the line ends where a number should be', this.at < this.bytes.length ? undefined : CUT_OFF);
  }

  /** The error for a next word that is not what the format has there. */
  unexpected(expected: string): InputError {
    if (!this.more()) return this.error(`the file ends where ${expected} should be`, CUT_OFF);
    const found = this.textBetween(this.at, this.wordEnd());
    if (/^[+-]?\d[\d.]*,\d+([ed][+-]?\d+)?$/i.test(found))
      return this.error(`${quote(found)} has a decimal comma`, 'Save the file with decimal points.');
    return this.error(`expected ${expected}, but found ${quote(found)}`);
  }

  private unusualReal(): number {
    const end = this.wordEnd();
    const value = parseDecimal(this.textBetween(this.at, end));
    if (!Number.isFinite(value)) throw this.unexpected('a number');
    this.at = end;
    return value;
  }

  private endsWord(at: number): boolean {
    if (at >= this.bytes.length) return true;
    const byte = this.bytes[at];
    return byte <= SPACE || byte === this.comment || byte === this.separator;
  }

  private wordEnd(): number {
    let at = this.at;
    while (!this.endsWord(at)) at++;
    return at;
  }

  private textBetween(start: number, end: number): string {
    return decodeText(this.bytes.subarray(start, Math.min(end, start + LONGEST_WORD)));
  }
}
