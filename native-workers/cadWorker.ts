/** A thread of its own for Open CASCADE, which can then be ended at any time and takes its memory with it. */
import { createRequire } from 'node:module';
import { parentPort, workerData } from 'node:worker_threads';
import type { CadKind } from '../app/formats/cad/cadFile';
import type { Deflection } from '../app/formats/cad/readCad';
import { shapesOf, type OcctResult, type Shape } from '../app/formats/cad/shapes';

export interface CadRequest {
  kind: CadKind;
  bytes: Uint8Array;
  deflection: Deflection;
}

export interface CadReply {
  shapes: Shape[];
  /** The first lines that Open CASCADE printed. */
  log: string[];
}

type Print = (line: string) => void;
type LoadOcct = (options: { print: Print; printErr: Print }) => Promise<{
  ReadFile(kind: CadKind, bytes: Uint8Array, parameters: object): OcctResult;
}>;

/** In radians: far below any crease angle in use, so that no smooth face seems to have a sharp edge. */
const ANGULAR_DEFLECTION = 0.2;
const MOST_LINES = 100;

const { kind, bytes, deflection } = workerData as CadRequest;
const log: string[] = [];
const print: Print = (line) => void (log.length < MOST_LINES && log.push(line));
// The build puts it there: see scripts/occtPlugin.ts.
const loadOcct = createRequire(import.meta.url)('./occt/occt-import-js.cjs') as LoadOcct;
const occt = await loadOcct({ print, printErr: print });
const result = occt.ReadFile(kind, bytes, {
  linearUnit: 'millimeter',
  linearDeflectionType: 'share' in deflection ? 'bounding_box_ratio' : 'absolute_value',
  linearDeflection: 'share' in deflection ? deflection.share : deflection.millimetres,
  angularDeflection: ANGULAR_DEFLECTION,
});
parentPort!.postMessage({ shapes: shapesOf(result), log } satisfies CadReply);
