import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { InputError } from '../app/errors';
import type { CadFile } from '../app/formats/cad/cadFile';
import type { Deflection, Tessellation } from '../app/formats/cad/readCad';
import type { CadRequest } from './cadWorker';

const WORKER_FILE = 'cadWorker.mjs';
const BASE_SECONDS = 120;
const SECONDS_PER_MEGABYTE = 30;
const LONGEST_TIMER = 2 ** 31 - 1;
const HEAP_MEGABYTES = 2048;
const ASK_LESS = 'Export only the part to fit, or give a larger --tolerance.';

function secondsFor({ bytes }: CadFile): number {
  const given = Number(process.env.PILLOWFIT_CAD_SECONDS);
  return given > 0 ? given : Math.round(BASE_SECONDS + (SECONDS_PER_MEGABYTE * bytes.length) / 1e6);
}

function explain({ name }: CadFile, seconds: number, error: NodeJS.ErrnoException): Error {
  if (error.name === 'AbortError')
    return new InputError(
      `The CAD reader did not finish ${name} in ${seconds} s, and was stopped. ${ASK_LESS} To wait longer, set PILLOWFIT_CAD_SECONDS.`,
    );
  if (error.code === 'ERR_WORKER_OUT_OF_MEMORY' || /\bOOM\b|out of memory|alloc|array length/i.test(error.message))
    return new InputError(`The CAD reader ran out of memory on ${name}, and was stopped. ${ASK_LESS}`);
  // A file of the installation is missing, which is no fault of the model.
  if (error.code !== undefined || error.message.includes('ENOENT')) return error;
  return new InputError(
    `The CAD reader failed on ${name} (${error.message}). The file may be damaged, or too large for the reader's 2 GiB. Export it again, with only the part to fit.`,
  );
}

/** Triangulates a CAD file on a new thread. @throws InputError when that hangs, crashes or runs out of memory */
export async function tessellate(
  file: CadFile,
  deflection: Deflection,
  workerFile = new URL(WORKER_FILE, import.meta.url),
): Promise<Tessellation> {
  const seconds = secondsFor(file);
  const worker = new Worker(workerFile, {
    workerData: { kind: file.kind, bytes: file.bytes, deflection } satisfies CadRequest,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MEGABYTES },
    // Threads refuse some of the options that a calling script may have.
    execArgv: [],
  });
  try {
    const signal = AbortSignal.timeout(Math.min(Math.ceil(1000 * seconds), LONGEST_TIMER));
    return (await once(worker, 'message', { signal }))[0] as Tessellation;
  } catch (error) {
    throw explain(file, seconds, error instanceof Error ? error : new Error('an exception in Open CASCADE'));
  } finally {
    await worker.terminate();
  }
}
