const utf8 = new TextDecoder('utf-8', { fatal: true });
const western = new TextDecoder('windows-1252');

/** UTF-8 where the bytes are valid as that, and otherwise the Windows code page of western Europe. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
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
