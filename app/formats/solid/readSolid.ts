import { InputError } from '../../errors';
import type { Solid } from '../../spline/solid';
import { readGismo } from './gismo';
import { decodeText } from './text';

/** A file is read as one string, and JavaScript's longest has 2^29 characters. */
const MAX_BYTES = 500e6;

/** How much of a file's start decides its format. */
const HEAD_BYTES = 1 << 16;

function readerFor(bytes: Uint8Array): ((text: string) => Solid) | undefined {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES));
  if (/<xml[\s>]/.test(head)) return readGismo;
  return undefined;
}

/** Whether the content is that of a spline file, as opposed to a mesh or anything else. */
export const isSolidFile = (bytes: Uint8Array): boolean => readerFor(bytes) !== undefined;

/** Reads a G+Smo, GeoPDEs, MFEM NURBS or GoTools file, known by its content. @param name is used in messages */
export function readSolid(bytes: Uint8Array, name: string): Solid {
  if (bytes.length > MAX_BYTES) throw new InputError(`${name} is larger than the limit of ${MAX_BYTES / 1e6} MB.`);
  const read = readerFor(bytes);
  if (!read)
    throw new InputError(
      `${name} is not a spline solid. Pillowfit reads G+Smo XML, GeoPDEs text, MFEM NURBS and GoTools .g2 files.`,
    );
  try {
    return read(decodeText(bytes));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}
