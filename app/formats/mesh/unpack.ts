import { Gunzip } from 'fflate';
import { concatenate } from '../../arrays';
import { crc32 } from '../../crc32';
import { InputError } from '../../errors';
import { LIMITS, PAST_BYTE_LIMIT } from './limits';
import { viewOf } from './numbers';
import { CUT_OFF } from './source';

/** No deflate stream grows by more. */
export const LARGEST_DEFLATE_RATIO = 1032;
/** Input is inflated in pieces of this size, so that a false declared size is noticed before much is allocated. */
export const INFLATE_STEP = 1 << 14;
const GZIP_TRAILER = 8;

/** Undoes gzip and UTF-16, and drops a byte-order mark, so that readers see bytes of ASCII or UTF-8. */
export function unpack(file: Uint8Array, name: string): Uint8Array {
  if (file.length > LIMITS.bytes) throw new InputError(`${name} is ${PAST_BYTE_LIMIT}`);
  return asUtf8(file[0] === 0x1f && file[1] === 0x8b ? gunzip(file, name) : file);
}

export function asUtf8(bytes: Uint8Array): Uint8Array {
  const encoding = wideEncodingOf(bytes);
  if (encoding) return toUtf8(bytes, encoding);
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

function gunzip(bytes: Uint8Array, name: string): Uint8Array {
  const damaged = new InputError(`${name} is not a whole gzip file. ${CUT_OFF}`);
  const tooLarge = new InputError(`${name} unpacks to a size ${PAST_BYTE_LIMIT}`);
  if (bytes.length < 10 + GZIP_TRAILER) throw damaged;
  const view = viewOf(bytes);
  const declaredSize = view.getUint32(bytes.length - 4, true);
  if (declaredSize > LARGEST_DEFLATE_RATIO * bytes.length) throw damaged;
  if (declaredSize > LIMITS.bytes) throw tooLarge;

  const pieces: Uint8Array[] = [];
  let size = 0;
  let checksum = 0;
  const stream = new Gunzip((piece) => {
    if ((size += piece.length) > LIMITS.bytes) throw tooLarge;
    checksum = crc32(piece, checksum);
    pieces.push(piece);
  });
  // A file may be several gzip members, each of which ends in its checksum.
  const endMember = (end: number): void => {
    if (view.getUint32(end - GZIP_TRAILER, true) !== checksum) throw damaged;
    checksum = 0;
  };
  stream.onmember = endMember;
  try {
    for (let at = 0; at < bytes.length; at += INFLATE_STEP)
      stream.push(bytes.subarray(at, at + INFLATE_STEP), at + INFLATE_STEP >= bytes.length);
  } catch (error) {
    throw error === tooLarge ? tooLarge : damaged;
  }
  endMember(bytes.length);
  return concatenate(Uint8Array, pieces);
}

/** By the byte-order mark, or by the zero that is half of each ASCII character. */
function wideEncodingOf(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // The sample reaches past the 80 bytes of free text with which a binary STL file starts.
  const head = bytes.subarray(0, 200);
  const zerosAt = (parity: number): number => head.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  if (zerosAt(1) > 0.4 * head.length && zerosAt(0) === 0) return 'utf-16le';
  if (zerosAt(0) > 0.4 * head.length && zerosAt(1) === 0) return 'utf-16be';
  return undefined;
}

/** In pieces, since a file can be longer than a string may be. */
function toUtf8(bytes: Uint8Array, encoding: string): Uint8Array {
  const step = 1 << 24;
  const decoder = new TextDecoder(encoding);
  const pieces: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += step)
    pieces.push(new TextEncoder().encode(decoder.decode(bytes.subarray(at, at + step), { stream: true })));
  return concatenate(Uint8Array, pieces);
}
