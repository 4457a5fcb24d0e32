import { Inflate } from 'fflate';
import { crc32 } from '../../crc32';
import { InputError } from '../../errors';
import { decodeText, quote } from '../text';
import { LIMITS } from './limits';
import { BYTES_OF, numberAt, viewOf } from './numbers';
import { CUT_OFF, type Source } from './source';
import { INFLATE_STEP } from './unpack';

const END = 0x06054b50;
const ZIP64_LOCATOR = 0x07064b50;
const ENTRY = 0x02014b50;
const ZIP64_FIELD = 1;
/** Stands for a value that is in the ZIP64 field, which many writers of 3MF use for files of any size. */
const ELSEWHERE = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];
/** A small entry may pack as well as it likes. */
const ALWAYS_UNPACKED = 1 << 22;

/** The entries of a zip archive, each unpacked when it is asked for, within limits that hold for all together. */
export class ZipEntries {
  /** By name in lower case: the place of the entry's record. */
  private readonly records = new Map<string, number>();
  private readonly view: DataView;
  private unpacked = 0;

  constructor(private readonly source: Source) {
    const { bytes } = source;
    this.view = viewOf(bytes);
    let end = bytes.length - 22;
    const earliest = end - 0xffff;
    while (this.read(end, 'uint32') !== END) if (--end < earliest) throw this.damaged();
    let [count, at] = [this.read(end + 10, 'uint16'), this.read(end + 16, 'uint32')];
    if (end >= 20 && this.read(end - 20, 'uint32') === ZIP64_LOCATOR) {
      const wide = this.read(end - 12, 'uint64');
      [count, at] = [this.read(wide + 32, 'uint64'), this.read(wide + 48, 'uint64')];
    }
    if (count > LIMITS.zipEntries) throw this.pastLimit(`has more entries than the limit of ${LIMITS.zipEntries}`);
    for (; count > 0; count--) {
      if (this.read(at, 'uint32') !== ENTRY) throw this.damaged();
      const nameEnd = at + 46 + this.read(at + 28, 'uint16');
      this.records.set(keyOf(decodeText(bytes.subarray(at + 46, nameEnd))), at);
      at = nameEnd + this.read(at + 30, 'uint16') + this.read(at + 32, 'uint16');
    }
  }

  /** Undefined if there is no such entry. */
  open(name: string): Uint8Array | undefined {
    const record = this.records.get(keyOf(name));
    if (record === undefined) return undefined;
    const { bytes } = this.source;
    const [size, packedSize, header] = this.sizesAndPlace(record);
    if ((this.unpacked += size) > LIMITS.zipBytes) throw this.pastLimit('unpacks to a size past the limit of 1 GiB');
    if (this.unpacked > Math.max(ALWAYS_UNPACKED, LIMITS.zipRatio * bytes.length))
      throw this.pastLimit(`unpacks to more than the limit of ${LIMITS.zipRatio} times its size`);
    const method = this.read(record + 10, 'uint16');
    if (this.read(record + 8, 'uint16') & 1 || (method !== STORED && method !== DEFLATED))
      throw this.pastLimit(`holds ${quote(name)} encrypted, or packed by a method other than deflate`);
    const start = header + 30 + this.read(header + 26, 'uint16') + this.read(header + 28, 'uint16');
    const packed = bytes.subarray(start, start + packedSize);
    const content = method === STORED ? packed : this.inflate(packed, size);
    if (content.length !== size || crc32(content) !== this.read(record + 16, 'uint32')) throw this.damaged();
    return content;
  }

  /** The unpacked size, the packed size, and the place of the entry's own header. */
  private sizesAndPlace(record: number): number[] {
    const values = [24, 20, 42].map((offset) => this.read(record + offset, 'uint32'));
    if (!values.includes(ELSEWHERE)) return values;
    let field = record + 46 + this.read(record + 28, 'uint16');
    while (this.read(field, 'uint16') !== ZIP64_FIELD) field += 4 + this.read(field + 2, 'uint16');
    let next = field - 4;
    return values.map((value) => (value === ELSEWHERE ? this.read((next += 8), 'uint64') : value));
  }

  /** Stops as soon as there is more than was declared, for which `set` throws. */
  private inflate(packed: Uint8Array, size: number): Uint8Array {
    const content = new Uint8Array(size);
    let filled = 0;
    const stream = new Inflate((piece) => {
      content.set(piece, filled);
      filled += piece.length;
    });
    try {
      for (let at = 0; at < packed.length; at += INFLATE_STEP)
        stream.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
    } catch {
      throw this.damaged();
    }
    return content.subarray(0, filled);
  }

  private read(at: number, type: 'uint16' | 'uint32' | 'uint64'): number {
    if (at < 0 || at + BYTES_OF[type] > this.view.byteLength) throw this.damaged();
    return numberAt(this.view, at, type, true);
  }

  private damaged(): InputError {
    return new InputError(`${this.source.name} is not a whole zip archive. ${CUT_OFF}`);
  }

  private pastLimit(cause: string): InputError {
    return new InputError(`${this.source.name} ${cause}. Export the model as binary STL.`);
  }
}

const keyOf = (name: string): string => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
