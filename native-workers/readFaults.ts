import { InputError } from '../app/errors';

const MISSING = 'there is no such file. Check its name and folder';
const DENIED = 'permission is denied. Check who may read it';

const CAUSES: Record<string, string> = {
  ENOENT: MISSING,
  ENOTDIR: MISSING,
  EACCES: DENIED,
  EPERM: DENIED,
  EBUSY: 'another program holds it. Close it there',
  EISDIR: 'it is a folder. Give the name of a file',
  ERR_FS_FILE_TOO_LARGE: 'it is over the limit of 2 GB',
};

/** Puts the system's refusal to read a file into words. Any other error stays as it is. */
export function readFault(path: string, error: unknown): unknown {
  const { code } = error as NodeJS.ErrnoException;
  return code ? new InputError(`Cannot read ${path}: ${CAUSES[code] ?? `the system reports ${code}`}.`) : error;
}
