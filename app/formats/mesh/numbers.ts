import type { Scanner } from './scanner';
import { CUT_OFF } from './source';

export const BYTES_OF = {
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  int64: 8,
  uint64: 8,
  float32: 4,
  float64: 8,
} as const;
export type NumberType = keyof typeof BYTES_OF;

/** A run of numbers, as text or binary, so that one reader serves both forms of a format. */
export interface Numbers {
  next(type: NumberType): number;
  skip(type: NumberType, count: number): void;
  /** The fewest bytes that one such number takes. */
  leastBytes(type: NumberType): number;
}

export class TextNumbers implements Numbers {
  constructor(private readonly scanner: Scanner) {}

  next(type: NumberType): number {
    return type === 'float64' || type === 'float32' ? this.scanner.real() : this.scanner.integer();
  }

  skip(_type: NumberType, count: number): void {
    this.scanner.skipWords(count);
  }

  leastBytes(): number {
    return 2;
  }
}

export function numberAt(view: DataView, at: number, type: NumberType, littleEndian: boolean): number {
  switch (type) {
    case 'int32':
      return view.getInt32(at, littleEndian);
    case 'float64':
      return view.getFloat64(at, littleEndian);
    case 'float32':
      return view.getFloat32(at, littleEndian);
    case 'int64':
    case 'uint64': {
      const [low, high] = littleEndian ? [at, at + 4] : [at + 4, at];
      const upper = type === 'int64' ? view.getInt32(high, littleEndian) : view.getUint32(high, littleEndian);
      return upper * 2 ** 32 + view.getUint32(low, littleEndian);
    }
    case 'uint32':
      return view.getUint32(at, littleEndian);
    case 'int16':
      return view.getInt16(at, littleEndian);
    case 'uint16':
      return view.getUint16(at, littleEndian);
    case 'int8':
      return view.getInt8(at);
    case 'uint8':
      return view.getUint8(at);
  }
}

export const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

export class BinaryNumbers implements Numbers {
  private readonly view: DataView;

  constructor(
    private readonly scanner: Scanner,
    private readonly littleEndian: boolean,
  ) {
    this.view = viewOf(scanner.bytes);
    scanner.binary = true;
  }

  next(type: NumberType): number {
    const { at } = this.scanner;
    this.skip(type, 1);
    return numberAt(this.view, at, type, this.littleEndian);
  }

  skip(type: NumberType, count: number): void {
    const end = this.scanner.at + BYTES_OF[type] * count;
    if (!(count >= 0 && end <= this.view.byteLength))
      throw this.scanner.error('the file ends in the middle of its data', CUT_OFF);
    this.scanner.at = end;
  }

  leastBytes(type: NumberType): number {
    return BYTES_OF[type];
  }
}
