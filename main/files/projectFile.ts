import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../app/errors';
import { decodeProject, encodeProject } from '../../app/project/archive';
import type { Project } from '../../app/project/project';
import { sweepDrafts } from './drafts';
import { readInput } from './read';
import { statIfPresent } from './targets';
import { writeFiles, type WriteOptions } from './write';

/** A hash of a file's content. It tells whether someone else has saved since we opened or saved. */
export type Stamp = string;

/** The stamp of a path at which there is no file. */
export const ABSENT: Stamp = 'absent';

/** Another process has saved this project, or is saving it now. Nothing was written. */
export class SaveConflict extends InputError {}

/** How long a save waits for a rival to finish or give way. */
const PATIENCE_MS = 10_000;

/** A draft this old is from a process that died on another machine, or whose number is in use again. */
const ABANDONED_MS = 60_000;

const stampOf = (bytes: Uint8Array): Stamp => createHash('sha256').update(bytes).digest('hex');

export async function currentStamp(path: string): Promise<Stamp> {
  return (await statIfPresent(path))?.isFile() ? stampOf(await readInput(path)) : ABSENT;
}

export async function openProject(path: string): Promise<{ project: Project; stamp: Stamp }> {
  const bytes = await readInput(path);
  return { project: decodeProject(bytes, path), stamp: stampOf(bytes) };
}

/** What a path holds, if anything. One reading gives both, or the stamp could be that of a save that came between. */
export async function readCurrent(path: string): Promise<{ project?: Project; stamp: Stamp }> {
  if (!(await statIfPresent(path))?.isFile()) return { stamp: ABSENT };
  const bytes = await readInput(path);
  return { project: bytes.length > 0 ? decodeProject(bytes, path) : undefined, stamp: stampOf(bytes) };
}

/**
 * Drafts serve as the lock, so that a killed save leaves none behind. Each save writes its draft before it looks for
 * rivals, so of two at once at least one sees the other. The one with the later name gives way.
 * @returns whether this draft is now the only one
 */
async function awaitTurn(realPath: string, draft: string): Promise<boolean> {
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(20)) {
    const rivals: string[] = [];
    for (const other of await sweepDrafts(realPath)) {
      const status = other === draft ? undefined : await statIfPresent(other);
      if (status && Date.now() - Number(status.mtimeMs) < ABANDONED_MS) rivals.push(other);
    }
    if (rivals.length === 0) return true;
    if (rivals.some((rival) => rival < draft)) return false;
  }
  return false;
}

type SaveOptions = WriteOptions & { expected?: Stamp };

/**
 * Saves atomically, and returns the stamp to expect at the next save.
 * @param options.expected the stamp that the file must still have; without it, whatever is there is replaced
 */
export async function saveProject(path: string, project: Project, options?: SaveOptions): Promise<Stamp> {
  return saveEncodedProject(path, encodeProject(project), options);
}

/** The same for a project that was encoded elsewhere, such as on another thread. */
export async function saveEncodedProject(
  path: string,
  bytes: Uint8Array,
  { expected, inputs }: SaveOptions = {},
): Promise<Stamp> {
  const beforeReplacing = async (realPath: string, draft: string): Promise<void> => {
    if (!(await awaitTurn(realPath, draft)))
      throw new SaveConflict(`Another program is saving ${path} just now. Save under another name.`);
    if (expected !== undefined && ![expected, ABSENT].includes(await currentStamp(realPath)))
      throw new SaveConflict(
        `Another program has saved ${path} in the meantime. Save under another name to keep both.`,
      );
  };
  await writeFiles([{ path, bytes, beforeReplacing }], { inputs });
  return stampOf(bytes);
}
