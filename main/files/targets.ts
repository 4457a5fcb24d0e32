import { constants, type BigIntStats } from 'node:fs';
import { access, readlink, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { InputError } from '../../app/errors';
import { cannotWrite, errorCode, writing } from './faults';

/** Where an output will really go. */
export interface Target {
  /** As the user gave it. */
  path: string;
  /** With every link followed, so that writing keeps the links. */
  realPath: string;
  /** Of the file that is there now. */
  existing?: BigIntStats;
}

export async function statIfPresent(path: string): Promise<BigIntStats | undefined> {
  try {
    return await stat(path, { bigint: true });
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw error;
  }
}

/** The real path of a file that does not exist yet, perhaps at the end of a dangling link. */
async function futurePath(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  if (link === undefined) return join(folder, basename(path));
  return futurePath(isAbsolute(link) ? link : folder + sep + link);
}

async function findTarget(path: string): Promise<Target> {
  const existing = await statIfPresent(path);
  if (existing?.isDirectory() || path === '' || path.endsWith('/') || path.endsWith(sep))
    throw cannotWrite(path, 'EISDIR');
  if (existing) await access(path, constants.W_OK);
  if (existing && !existing.isFile()) return { path, realPath: path, existing };
  const realPath = await (existing ? realpath(path) : futurePath(path));
  await access(dirname(realPath), constants.W_OK);
  return { path, realPath, existing };
}

/** Equal for two names of one file, hard links included. Some network drives have no file numbers. */
function identityOf({ realPath, existing }: Omit<Target, 'path'>): string {
  if (existing?.ino) return `${existing.dev}:${existing.ino}`;
  return process.platform === 'linux' ? realPath : realPath.toLowerCase();
}

/** Refuses outputs that cannot be written, that name one file twice, or that would replace an input. */
export async function findTargets(paths: readonly string[], inputs: readonly string[]): Promise<Target[]> {
  const taken = new Map<string, string>();
  for (const input of inputs) {
    const existing = await statIfPresent(input).catch(() => undefined);
    const realPath = await realpath(input).catch(() => input);
    if (existing) taken.set(identityOf({ realPath, existing }), `it would replace the input ${input}`);
  }
  const targets: Target[] = [];
  for (const path of paths) {
    const target = await writing(path, () => findTarget(path));
    const clash = taken.get(identityOf(target));
    if (clash) throw new InputError(`Cannot write ${path}: ${clash}. Choose another name.`);
    taken.set(identityOf(target), `it is the same file as the output ${path}`);
    targets.push(target);
  }
  return targets;
}
