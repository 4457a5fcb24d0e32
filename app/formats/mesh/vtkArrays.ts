import { decompressBlock, type Compression } from './blockCompression';
import { base64Stream, rawStream, type ByteStream } from './byteStreams';
import { LIMITS, PAST_BYTE_LIMIT } from './limits';
import { BYTES_OF, numberAt, viewOf, type NumberType } from './numbers';
import type { Scanner } from './scanner';
import { CUT_OFF } from './source';
import { quote } from '../text';
import { LARGEST_DEFLATE_RATIO } from './unpack';
import type { XmlTag } from './xmlTags';

const UNDERSCORE = 95;
const LESS = 60;

const setting = (tag: XmlTag, name: string): string => tag.attributes.get(name)?.toLowerCase() ?? '';

/** Decodes the DataArray elements of one file: text, base64 or raw; inline or appended; plain or compressed. */
export class VtkArrays {
  private readonly littleEndian: boolean;
  private readonly headerType: NumberType;
  private readonly appendedStart: number;
  private bytesDecoded = 0;

  /** @param lastTag the AppendedData element, if the file has one */
  constructor(
    private readonly scanner: Scanner,
    private readonly root: XmlTag,
    private readonly lastTag: XmlTag,
  ) {
    this.littleEndian = setting(root, 'byte_order') !== 'bigendian';
    this.headerType = setting(root, 'header_type') === 'uint64' ? 'uint64' : 'uint32';
    this.appendedStart = lastTag.name === 'appendeddata' ? scanner.bytes.indexOf(UNDERSCORE, lastTag.at) + 1 : 0;
    scanner.separator = LESS;
  }

  holdsScalars(tag: XmlTag): boolean {
    return Object.hasOwn(BYTES_OF, setting(tag, 'type')) && Number(setting(tag, 'numberofcomponents') || 1) === 1;
  }

  /** @param check sees each value while the scanner is still at it */
  read(tag: XmlTag, count: number, check = (value: number): number => value): Float64Array {
    const { scanner } = this;
    scanner.at = tag.at;
    const type = setting(tag, 'type') as NumberType;
    if (!Object.hasOwn(BYTES_OF, type)) throw scanner.error(`an array has the type ${quote(type)}`);
    const format = setting(tag, 'format');
    if (format !== 'appended') this.passMarkup();
    if (format !== 'binary' && format !== 'appended') {
      scanner.checkCount(count, 'values', 2, Infinity);
      return new Float64Array(count).map(() => (this.passMarkup(), check(scanner.real())));
    }
    const size = count * BYTES_OF[type];
    if ((this.bytesDecoded += size) > LIMITS.bytes)
      throw scanner.error('the arrays are too large', `Their size is ${PAST_BYTE_LIMIT}`);
    const stream = format === 'binary' ? base64Stream(scanner, scanner.at) : this.appendedStream(tag);
    const view = viewOf(setting(this.root, 'compressor') ? this.inflate(stream, size) : this.plain(stream, size));
    return new Float64Array(count).map((_, at) => check(numberAt(view, at * BYTES_OF[type], type, this.littleEndian)));
  }

  /** Comments, and the notes on ranges that VTK puts inside an array. */
  private passMarkup(): void {
    const { scanner } = this;
    while (scanner.more() && scanner.bytes[scanner.at] === LESS) {
      const end = scanner.startsWith('<!--') ? '-->' : scanner.startsWith('<informationkey') && '</informationkey>';
      if (!end || !scanner.find(end)) return;
      scanner.at += end.length;
    }
  }

  private appendedStream(tag: XmlTag): ByteStream {
    const offset = Number(setting(tag, 'offset'));
    if (this.appendedStart === 0) throw this.scanner.error('the appended data is missing', CUT_OFF);
    if (!Number.isInteger(offset) || offset < 0) throw this.scanner.error("an array's offset is not a whole number");
    const open = setting(this.lastTag, 'encoding') === 'base64' ? base64Stream : rawStream;
    return open(this.scanner, this.appendedStart + offset);
  }

  private header(stream: ByteStream, count: number): Float64Array {
    const width = BYTES_OF[this.headerType];
    const view = viewOf(stream(count * width));
    return new Float64Array(count).map((_, at) => numberAt(view, at * width, this.headerType, this.littleEndian));
  }

  private checkSize(declared: number, needed: number): void {
    if (declared < needed) throw this.scanner.error(`an array holds ${declared} bytes where ${needed} are needed`);
  }

  private plain(stream: ByteStream, size: number): Uint8Array {
    this.checkSize(this.header(stream, 1)[0], size);
    return stream(size);
  }

  /** The header gives the number of blocks, their size, the size of a shorter last one, and each compressed size. */
  private inflate(stream: ByteStream, size: number): Uint8Array {
    const { scanner } = this;
    const compression = /zlib|lz4/.exec(setting(this.root, 'compressor'))?.[0] as Compression | undefined;
    if (!compression)
      throw scanner.error('only zlib and LZ4 compression are supported', 'Save it with one of them.', this.root.at);
    const [blocks, blockSize, lastSize] = this.header(stream, 3);
    const packedSizes = this.header(stream, blocks);
    const declared = blocks === 0 ? 0 : (blocks - 1) * blockSize + (lastSize || blockSize);
    const packed = stream(packedSizes.reduce((sum, packedSize) => sum + packedSize, 0));
    this.checkSize(declared, size);
    if (declared > LARGEST_DEFLATE_RATIO * packed.length || (this.bytesDecoded += declared - size) > LIMITS.bytes)
      throw scanner.error(`an array declares ${declared} bytes, more than the file can hold or the limit allows`);
    const bytes = new Uint8Array(declared);
    for (let block = 0, at = 0; block < blocks; block++) {
      const target = bytes.subarray(block * blockSize, (block + 1) * blockSize);
      if (!decompressBlock(compression, packed.subarray(at, (at += packedSizes[block])), target))
        throw scanner.error("an array's compressed data is damaged");
    }
    return bytes;
  }
}
