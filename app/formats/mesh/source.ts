import { InputError } from '../../errors';
import { CARRIAGE_RETURN, LINE_FEED } from '../text';
import { LIMITS } from './limits';

export const CUT_OFF = 'The file may be cut off; copy or export it again.';
export const EXPORT_AGAIN = 'Correct the file, or export it again.';

/** A file and a place in it, from which errors say where they are. */
export class Source {
  at = 0;
  /** Lines mean nothing in a binary file, so its errors give the byte. */
  binary = false;

  constructor(
    readonly bytes: Uint8Array,
    readonly name: string,
  ) {}

  error(cause: string, remedy = EXPORT_AGAIN, at = this.at): InputError {
    const place = this.binary ? `byte ${at}` : `line ${this.lineOf(at)}`;
    return new InputError(`${this.name}, ${place}: ${cause}. ${remedy}`);
  }

  /** Refuses a declared count that is past the limit, or more than the rest of the file could hold. */
  checkCount(count: number, what: string, leastBytesEach: number, limit: number = LIMITS.count): number {
    if (!Number.isInteger(count) || count < 0) throw this.error(`the number of ${what} is given as ${count}`);
    if (count * leastBytesEach > this.bytes.length - this.at + 1)
      throw this.error(`${count} ${what} are declared, but the file ends too soon to hold them`, CUT_OFF);
    if (count > limit) throw this.error(`${count} ${what} are more than the limit of ${limit}`, 'Use a coarser mesh.');
    return count;
  }

  expectThreeDimensions(dimension: number): void {
    if (dimension !== 3) throw this.error(`the mesh has dimension ${dimension}`, 'Export a 3D mesh.');
  }

  private lineOf(position: number): number {
    const { bytes } = this;
    let line = 1;
    for (let at = 0, end = Math.min(position, bytes.length - 1); at < end; at++)
      if (bytes[at] === LINE_FEED || (bytes[at] === CARRIAGE_RETURN && bytes[at + 1] !== LINE_FEED)) line++;
    return line;
  }
}
