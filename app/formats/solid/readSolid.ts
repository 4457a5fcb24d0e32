import { InputError } from '../../errors';
import type { Solid } from '../../spline/solid';
import { decodeText } from '../text';
import { readGeopdes } from './geopdes';
import { readGismo } from './gismo';
import { readGoTools } from './gotools';
import { readMfem } from './mfem';

/** A file is read as one string, and JavaScript's longest has 2^29 characters. */
const MAX_BYTES = 500e6;

/** How much of a file's start decides its format. */
const HEAD_BYTES = 1 << 16;

function readerFor(bytes: Uint8Array): ((text: string) => Solid) | undefined {
  const head = decodeText(bytes.subarray(0, HEAD_BYTES)).trimStart();
  if (head.startsWith('<')) return /<xml[\s>]/.test(head) ? readGismo : undefined;
  if (/^MFEM NURBS mesh/i.test(head)) return readMfem;
  if (/^(100|200|700)\s+1\s+0\s/.test(head)) return readGoTools;
  // A TetGen file also starts with a line of counts, but never with "3 3", as no mesh has just three nodes.
  if (/^#\s*nurbs\s/i.test(head) || /^3[ \t]+3[ \t]+[1-9]/.test(head.replace(/#.*/g, '').trimStart()))
    return readGeopdes;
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
