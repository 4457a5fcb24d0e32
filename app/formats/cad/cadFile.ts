import { InputError } from '../../errors';
import type { Reader } from '../mesh/reader';
import { CUT_OFF } from '../mesh/source';
import { decodeText, headOf } from '../text';
import { describeIges, IGES_START } from './iges';
import { describeStep, STEP_START } from './step';

export type CadKind = 'step' | 'iges';

/** What is known of a CAD file before its geometry is read. */
export interface CadFile {
  kind: CadKind;
  name: string;
  /** Such as "STEP AP214". */
  format: string;
  /** The unit of length that the file is written in. */
  unit?: string;
  /** Whether the file may hold surfaces that bound no solid. */
  hasSurfaces: boolean;
  /** The file in the form that Open CASCADE reads. */
  bytes: Uint8Array;
}

/** Undefined for a file that is cut off. */
export type DescribeCad = (
  text: string,
) => (Pick<CadFile, 'format' | 'unit' | 'hasSurfaces'> & { text: string }) | undefined;

/** Open CASCADE has 2 GiB for a file and all that it makes of it, and a string cannot be much longer than this. */
const MOST_BYTES = 500e6;

export function cadKindOf(bytes: Uint8Array): CadKind | undefined {
  const head = headOf(bytes);
  return STEP_START.test(head) ? 'step' : IGES_START.test(head) ? 'iges' : undefined;
}

export const CAD_ENDINGS = ['step', 'stp', 'iges', 'igs'];

/** For a file that is named like a CAD file, but is neither that nor a mesh. */
export const refuseAsCad: Reader = (scanner) => {
  throw scanner.error(
    'this does not start as a CAD file does (STEP with "ISO-10303-21;", IGES with an S in column 73)',
    'Export the model again, as plain STEP or IGES.',
  );
};

/** @throws InputError when the file is cut off or too large */
export function describeCad(kind: CadKind, bytes: Uint8Array, name: string): CadFile {
  if (bytes.length > MOST_BYTES)
    throw new InputError(`${name} is past the limit of 500 MB for a CAD file. Export only the part to fit.`);
  // IGES counts columns, so there each byte must stay one character.
  const found = kind === 'step' ? describeStep(decodeText(bytes)) : describeIges(headOf(bytes, bytes.length));
  if (!found)
    throw new InputError(
      `${name} ends before its ${kind === 'step' ? 'last line, END-ISO-10303-21' : 'terminate section'}. ${CUT_OFF}`,
    );
  const { text, ...facts } = found;
  return { kind, name, ...facts, bytes: new TextEncoder().encode(text) };
}
