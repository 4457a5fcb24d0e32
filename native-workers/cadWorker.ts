/** A thread of its own for Open CASCADE, which can then be ended at any time and takes its memory with it. */
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type { CadKind } from '../app/formats/cad/cadFile';
import type { Deflection, Tessellation } from '../app/formats/cad/readCad';
import { shapesOf, type OcctResult } from '../app/formats/cad/shapes';

export interface CadRequest {
  kind: CadKind;
  bytes: Uint8Array;
  deflection: Deflection;
}

type Print = (line: string) => void;
type LoadOcct = (options: { print: Print; printErr: Print }) => Promise<{
  ReadFile(kind: CadKind, bytes: Uint8Array, parameters: object): OcctResult;
}>;

/** In radians: far below any crease angle in use, so that no smooth face seems to have a sharp edge. */
const ANGULAR_DEFLECTION = 0.2;
const ERROR_LINE = /\bERR\b[\s:]*(?:StepFile\s*:)?([^*]*)/;

const { kind, bytes, deflection } = workerData as CadRequest;
let complaint: string | undefined;
// Nothing may reach standard output, which may be holding JSON.
const print: Print = (line) => (complaint ??= ERROR_LINE.exec(line)?.[1].replace(/\s+/g, ' ').trim().slice(0, 200));
// The build puts it there: see scripts/occtPlugin.ts.
const loadOcct = createRequire(import.meta.url)('./occt/occt-import-js.cjs') as LoadOcct;
const occt = await loadOcct({ print, printErr: print });
const result = occt.ReadFile(kind, bytes, {
  linearUnit: 'millimeter',
  linearDeflectionType: 'share' in deflection ? 'bounding_box_ratio' : 'absolute_value',
  linearDeflection: 'share' in deflection ? deflection.share : deflection.millimetres,
  angularDeflection: ANGULAR_DEFLECTION,
});
parentPort!.postMessage({ shapes: shapesOf(result), complaint } satisfies Tessellation);
