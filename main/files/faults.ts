import { InputError } from '../../app/errors';

const CAUSES: Record<string, string> = {
  ENOSPC: 'the disk is full. Free some space, or choose another disk',
  EDQUOT: 'your disk quota is used up. Free some space, or choose another disk',
  EFBIG: 'the file is larger than this system allows. Choose another disk, or a smaller net',
  EROFS: 'the disk is read-only. Choose another folder',
  EACCES: 'the file or its folder is read-only for you. Choose another place, or change the permissions',
  EPERM: 'the file or its folder is read-only for you, or in use. Choose another place',
  EBUSY: 'another program is using it. Close it there, or choose another name',
  ENOENT: 'its folder does not exist. Create the folder, or choose another',
  ENOTDIR: 'a part of its path is a file, not a folder',
  EISDIR: 'it is a folder. Give the name of a file',
  ENAMETOOLONG: 'the name is too long',
  ELOOP: 'its links lead in a circle',
  EPIPE: 'the program that was reading it has closed it',
};

export const errorCode = (error: unknown): string | undefined => (error as NodeJS.ErrnoException | undefined)?.code;

export const cannotWrite = (path: string, code: string): InputError =>
  new InputError(`Cannot write ${path}: ${CAUSES[code] ?? `the system reports ${code}`}.`);

/** Runs a step of writing `path`, and puts the system's refusals into words. */
export async function writing<T>(path: string, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    const code = errorCode(error);
    throw code ? cannotWrite(path, code) : error;
  }
}
