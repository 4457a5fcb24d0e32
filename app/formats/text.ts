export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;

const lenient = new TextDecoder('utf-8');
const strict = new TextDecoder('utf-8', { fatal: true });
const western = new TextDecoder('windows-1252');

/** UTF-16 after its byte-order mark, UTF-8 where the bytes are valid as that, or else the code page of western Europe. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  // The lenient decoder is several times faster, and marks what it could not read.
  const text = lenient.decode(bytes);
  if (!text.includes('\ufffd')) return text;
  try {
    return strict.decode(bytes);
  } catch {
    return western.decode(bytes);
  }
}

/** The start of a file, one character per byte, for telling formats apart. */
export const headOf = (bytes: Uint8Array, length = 4096): string => western.decode(bytes.subarray(0, length));

/** A piece of the user's file, made safe to print in a message. */
export function quote(text: string): string {
  const shown = text.slice(0, 40).replace(/\p{C}/gu, '?');
  return `"${shown}${text.length > 40 ? '...' : ''}"`;
}
