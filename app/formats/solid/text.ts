const CHUNK_LENGTH = 1 << 16;

/** Collects lines as UTF-8 in chunks, so that a file may be larger than the longest string. */
export class TextWriter {
  private readonly encoder = new TextEncoder();
  private readonly chunks: Uint8Array[] = [];
  private pending = '';

  write(text: string): void {
    this.pending += text;
    if (this.pending.length >= CHUNK_LENGTH) this.flush();
  }

  lines(...lines: (string | number)[]): void {
    for (const line of lines) this.write(`${line}\n`);
  }

  /** One line per point. JavaScript prints the shortest decimal that reads back as the same double: no bit is lost. */
  points(points: Float64Array, ids: Uint32Array, ending = ''): void {
    for (const id of ids) this.write(`${points[3 * id]} ${points[3 * id + 1]} ${points[3 * id + 2]}${ending}\n`);
  }

  base64(bytes: Uint8Array): void {
    const step = 3 * 4096; // whole groups of three, so that only the last piece is padded
    for (let at = 0; at < bytes.length; at += step)
      this.write(btoa(String.fromCharCode.apply(null, bytes.subarray(at, at + step) as unknown as number[])));
  }

  bytes(): Uint8Array {
    this.flush();
    return joinBytes(this.chunks);
  }

  private flush(): void {
    this.chunks.push(this.encoder.encode(this.pending));
    this.pending = '';
  }
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(chunks.reduce((sum, chunk) => sum + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}

/** A user's name on one line, with no character that XML forbids. */
export const oneLine = (name: string): string => name.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]+/gu, ' ');

const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };

export const escapeXml = (text: string): string =>
  oneLine(text).replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`);

/** Text in UTF-8, UTF-16 with a byte-order mark, or else Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return new TextDecoder('utf-16le').decode(bytes);
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}
