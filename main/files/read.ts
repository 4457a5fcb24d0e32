import { readFile } from 'node:fs/promises';
import { InputError } from '../../app/errors';
import { errorCode } from './faults';

const MISSING = 'there is no such file. Check its name and folder';

const CAUSES: Record<string, string> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: 'you have no permission to read it',
  EISDIR: 'it is a folder. Give the name of a file',
  ERR_FS_FILE_TOO_LARGE: 'it is over the limit of 2 GB',
};

/** Reads a whole file, and puts the system's refusals into words. */
export async function readInput(path: string): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    const code = errorCode(error);
    throw code ? new InputError(`Cannot read ${path}: ${CAUSES[code] ?? `the system reports ${code}`}.`) : error;
  }
}
