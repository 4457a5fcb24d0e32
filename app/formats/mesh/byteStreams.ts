import { CUT_OFF, type Source } from './source';

/** Gives the next `size` bytes. It refuses, before it allocates, a size that the rest of the file cannot hold. */
export type ByteStream = (size: number) => Uint8Array;

const cutOff = (source: Source): Error => source.error("the file ends in the middle of an array's data", CUT_OFF);

export function rawStream(source: Source, at: number): ByteStream {
  return (size) => {
    if (at + size > source.bytes.length) throw cutOff(source);
    return source.bytes.subarray(at, (at += size));
  };
}

const PADDING = 61;
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const VALUE_OF = Int8Array.from({ length: 256 }, (_, byte) => DIGITS.indexOf(String.fromCharCode(byte)));

/** Padding may come anywhere, since some writers encode an array's header apart from its data. */
export function base64Stream(source: Source, at: number): ByteStream {
  const { bytes } = source;
  let held = 0;
  let heldBits = 0;
  return (size) => {
    if (size > bytes.length - at) throw cutOff(source);
    const decoded = new Uint8Array(size);
    for (let filled = 0; filled < size; at++) {
      if (at >= bytes.length) throw cutOff(source);
      const value = VALUE_OF[bytes[at]];
      if (value >= 0) {
        held = (held << 6) | value;
        if ((heldBits += 6) >= 8) decoded[filled++] = held >> (heldBits -= 8);
      } else if (bytes[at] === PADDING) heldBits = 0;
      else if (bytes[at] > 32) throw source.error("an array's base64 data ends too soon or is damaged", undefined, at);
    }
    return decoded;
  };
}
