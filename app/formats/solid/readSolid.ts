import { InputError } from '../../errors';
import { assemble } from '../../spline/assemble';
import type { Solid } from '../../spline/solid';
import { formatCount } from '../../words';
import { decodeText } from '../text';
import { readGeopdes } from './geopdes';
import { readGoTools } from './gotools';
import { MAX_PATCHES, requireFewPoints } from './patchChecks';
import { readGismo } from './readGismo';
import { readMfem } from './readMfem';
import type { Reading, SolidFile } from './solidFile';
import { readSplinepy } from './splinepy';

/** A file is read as one string, and JavaScript's longest has 2^29 characters. */
const MAX_BYTES = 500e6;

/** How much of a file's start decides its format. */
export const HEAD_BYTES = 1 << 16;

const READ = 'Pillowfit reads G+Smo XML, GeoPDEs text, MFEM NURBS, GoTools .g2 and splinepy JSON files.';

/** Files that hold splines, or may be taken to, and how each starts. */
const UNREAD: [RegExp, string][] = [
  [/^#\s*LRSPLINE/i, 'an LR spline'],
  [/^\0\p{Cc}\{/u, 'a PetIGA file'],
  [/^\*KEYWORD/im, 'an LS-DYNA deck'],
  [/^MFEM (NC )?mesh/i, 'an MFEM mesh without NURBS'],
  [/<simulation[\s>]/, 'an IFEM input file, whose patches are in a .g2 file'],
  [/<VTKFile/, 'a VTK file'],
  [/^ISO-10303-21/, 'a STEP file'],
];

const headOf = (bytes: Uint8Array): string => decodeText(bytes.subarray(0, HEAD_BYTES)).trimStart();

function readerFor(head: string): ((text: string) => Reading) | undefined {
  if (head.startsWith('<')) return /<xml[\s>]/.test(head) ? readGismo : undefined;
  if (head.startsWith('{')) return /"(SplineList|SplineType)"/.test(head) ? readSplinepy : undefined;
  if (/^MFEM NURBS /i.test(head)) return readMfem;
  if (/^(100|200|700)\s+1\s+0\s|^[127]\d\d 1 0 [04]\b/.test(head)) return readGoTools;
  // A TetGen file also starts with a line of counts, but never with "3 3", as no mesh has just three nodes.
  const data = head.replace(/#.*/g, '').trimStart();
  const isNamed = /^#\s*nurbs\s/im.test(head) && /^\d/.test(data);
  if (isNamed || /^3[ \t]+3[ \t]+[1-9]|^3[ \t][ \t\d]*[\r\n]\s*PATCH/i.test(data)) return readGeopdes;
  return undefined;
}

/** Whether the content is that of a spline file, as opposed to a mesh or anything else. */
export const isSolidFile = (bytes: Uint8Array): boolean => readerFor(headOf(bytes)) !== undefined;

/** Reads a spline file, known by its content. @param name is used in messages */
export function readSolidFile(bytes: Uint8Array, name: string): SolidFile {
  if (bytes.length > MAX_BYTES) throw new InputError(`${name} is larger than the limit of ${MAX_BYTES / 1e6} MB.`);
  const head = headOf(bytes);
  const read = readerFor(head);
  if (!read) {
    const kind = UNREAD.find(([start]) => start.test(head))?.[1] ?? 'not a spline solid';
    throw new InputError(`${name} is ${kind}. ${READ}`);
  }
  try {
    const { patches, boundaries, warnings = [], ...claims } = read(decodeText(bytes));
    if (patches.length > MAX_PATCHES)
      throw new InputError(`The solid has more than the limit of ${formatCount(MAX_PATCHES)} patches.`);
    requireFewPoints(patches.reduce((sum, { points }) => sum + points.length / 3, 0));
    return { ...assemble(patches, boundaries), claims, warnings };
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
  }
}

/** The file's patches, joined. */
export const readSolid = (bytes: Uint8Array, name: string): Solid => readSolidFile(bytes, name).solid;
