import { constants, open, readFile } from 'node:fs/promises';
import { readFault } from '../../native-workers/readFaults';

/** Reads a whole file, and puts the system's refusals into words. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw readFault(path, error);
  }
}

/** The start of a file, to tell its kind. Empty when it cannot be read, or is a pipe; its reader then says why. */
export async function readHead(path: string, length: number): Promise<Uint8Array> {
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK).catch(() => undefined);
  const read = await file?.read(new Uint8Array(length), 0, length, 0).catch(() => undefined);
  await file?.close();
  return read?.buffer.subarray(0, read.bytesRead) ?? new Uint8Array();
}
