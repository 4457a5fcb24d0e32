import { inflateSync, zipSync } from 'fflate';
import { crc32 } from '../crc32';
import { InputError } from '../errors';

/** Node reads no file over 2 GiB in one piece, and without the ZIP64 extension the count of entries has 16 bits. */
const MAX_ZIP_BYTES = 2e9;
const MAX_ENTRIES = 0xfffe;

/** Deflate cannot do better than this. */
const MAX_RATIO = 1032;

const END_SIGNATURE = 0x06054b50;
const END_LENGTH = 22;
const ENTRY_SIGNATURE = 0x02014b50;
const ENTRY_LENGTH = 46;
const HEADER_LENGTH = 30;
const DEFLATED = 8;

export const startsAsZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;

/** The date is fixed, so that equal content gives equal bytes. */
export function writeZip(entries: Record<string, Uint8Array>): Uint8Array {
  const sizes = Object.values(entries).map(({ length }) => length);
  if (sizes.length > MAX_ENTRIES || sizes.reduce((sum, size) => sum + size, 0) > MAX_ZIP_BYTES)
    throw new InputError(`The project is over the limit of ${MAX_ZIP_BYTES / 1e9} GB. Delete some of its runs.`);
  return zipSync(entries, { level: 1, mtime: new Date(2000, 0, 1) });
}

/**
 * Returns a function that unpacks an entry by name. fflate's own unzip is not used, because it verifies no checksum
 * and allocates whatever size the archive claims.
 */
export function openZip(bytes: Uint8Array): (name: string, maxBytes?: number) => Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const read = (at: number, width: 2 | 4): number => {
    if (at + width > bytes.length) throw new InputError('its table of contents points past its end');
    return width === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
  };

  let end = bytes.length - END_LENGTH;
  const earliestEnd = Math.max(0, end - 0xffff);
  while (end >= earliestEnd && read(end, 4) !== END_SIGNATURE) end--;
  if (end < earliestEnd) throw new InputError('it is cut short');

  const entries = new Map<string, number>();
  let totalSize = 0;
  for (let left = read(end + 10, 2), at = read(end + 16, 4); left > 0; left--) {
    if (read(at, 4) !== ENTRY_SIGNATURE) throw new InputError('its table of contents is unreadable');
    const nameEnd = at + ENTRY_LENGTH + read(at + 28, 2);
    entries.set(new TextDecoder().decode(bytes.subarray(at + ENTRY_LENGTH, nameEnd)), at);
    totalSize += read(at + 24, 4);
    at = nameEnd + read(at + 30, 2) + read(at + 32, 2);
  }
  if (totalSize > Math.min(MAX_ZIP_BYTES, MAX_RATIO * bytes.length))
    throw new InputError('it claims to hold more than it can');

  return (name, maxBytes = MAX_ZIP_BYTES) => {
    const entry = entries.get(name);
    if (entry === undefined) throw new InputError(`${name} is missing from it`);
    const [size, header] = [read(entry + 24, 4), read(entry + 42, 4)];
    if (size > maxBytes) throw new InputError(`${name} is over the limit of ${maxBytes / 1e6} MB`);
    const start = header + HEADER_LENGTH + read(header + 26, 2) + read(header + 28, 2);
    const packed = bytes.subarray(start, start + read(entry + 20, 4));
    const content = read(entry + 10, 2) === DEFLATED ? inflate(packed, size) : packed;
    if (content?.length !== size || crc32(content) !== read(entry + 16, 4))
      throw new InputError(`${name} does not match its checksum`);
    return content;
  };
}

function inflate(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    return inflateSync(packed, { out: new Uint8Array(size) });
  } catch {
    return undefined;
  }
}
