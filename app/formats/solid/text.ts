import { concatenate } from '../../arrays';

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
  points(points: Float64Array, ids: Uint32Array): void {
    for (const id of ids) this.write(`${points[3 * id]} ${points[3 * id + 1]} ${points[3 * id + 2]}\n`);
  }

  /** The same as wx, wy, wz and w. */
  weightedPoints(points: Float64Array, ids: Uint32Array, weights?: Float64Array): void {
    ids.forEach((id, at) => {
      const w = weights?.[at] ?? 1;
      this.write(`${w * points[3 * id]} ${w * points[3 * id + 1]} ${w * points[3 * id + 2]} ${w}\n`);
    });
  }

  base64(bytes: Uint8Array): void {
    const step = 3 * 4096; // whole groups of three, so that only the last piece is padded
    for (let at = 0; at < bytes.length; at += step)
      this.write(btoa(String.fromCharCode.apply(null, bytes.subarray(at, at + step) as unknown as number[])));
  }

  bytes(): Uint8Array {
    this.flush();
    return concatenate(Uint8Array, this.chunks);
  }

  private flush(): void {
    this.chunks.push(this.encoder.encode(this.pending));
    this.pending = '';
  }
}

/** Every digit where a field of this width has room, and otherwise as many as fit. */
export function numberWithin(value: number, width: number): string {
  let text = String(value);
  for (let digits = 16; text.length > width; digits--) {
    const shortest = [value.toPrecision(digits + 1).replace(/^(-?)0\./, '$1.'), value.toExponential(digits)];
    text = shortest.reduce((a, b) => (a.length <= b.length ? a : b));
  }
  return text;
}

/** A user's name on one line, with no character that XML forbids. */
export const oneLine = (name: string): string => name.replace(/[\p{Cc}\p{Cs}\u2028\u2029\ufffe\uffff]+/gu, ' ');

const ENTITIES: Record<string, string> = { '&': 'amp', '<': 'lt', '>': 'gt', '"': 'quot', "'": 'apos' };

export const escapeXml = (text: string): string =>
  oneLine(text).replace(/[&<>"']/g, (character) => `&${ENTITIES[character]};`);
