import { Unzlib } from 'fflate';
import { viewOf } from './numbers';
import { INFLATE_STEP } from './unpack';

export type Compression = 'zlib' | 'lz4';

/** False unless `packed` is sound and fills `target` exactly. */
export function decompressBlock(compression: Compression, packed: Uint8Array, target: Uint8Array): boolean {
  try {
    return compression === 'zlib' ? unzlib(packed, target) : unlz4(packed, target);
  } catch {
    // fflate throws at a bad code, and a typed array when it is overfilled.
    return false;
  }
}

function unzlib(packed: Uint8Array, target: Uint8Array): boolean {
  let filled = 0;
  const stream = new Unzlib((piece) => {
    target.set(piece, filled);
    filled += piece.length;
  });
  for (let at = 0; at < packed.length; at += INFLATE_STEP)
    stream.push(packed.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= packed.length);
  return filled === target.length && adler32(target) === viewOf(packed).getInt32(packed.length - 4);
}

/** zlib's checksum, which fflate does not check. */
function adler32(bytes: Uint8Array): number {
  let low = 1;
  let high = 0;
  for (let at = 0; at < bytes.length; low %= 65521, high %= 65521)
    for (const end = Math.min(at + 2048, bytes.length); at < end; at++) high += low += bytes[at];
  return (high << 16) | low;
}

/** An LZ4 block alternates literal bytes with copies of earlier output. A token holds the two lengths. */
function unlz4(packed: Uint8Array, target: Uint8Array): boolean {
  let at = 0;
  let filled = 0;
  const lengthFrom = (nibble: number): number => {
    for (let more = nibble === 15; more; more = packed[at++] === 255) nibble += packed[at];
    return nibble;
  };
  while (at < packed.length) {
    const token = packed[at++];
    const literals = lengthFrom(token >> 4);
    target.set(packed.subarray(at, (at += literals)), filled);
    filled += literals;
    if (!(at < packed.length)) break;
    const distance = packed[at++] | (packed[at++] << 8);
    const end = filled + lengthFrom(token & 15) + 4;
    if (!(distance > 0 && distance <= filled && end <= target.length)) return false;
    for (; filled < end; filled++) target[filled] = target[filled - distance];
  }
  return at === packed.length && filled === target.length;
}
