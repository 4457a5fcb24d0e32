import { renameSync } from 'node:fs';
import { open, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { discardDraft, reserveDraft, sweepDrafts } from './drafts';
import { cannotWrite, errorCode, writing } from './faults';
import { findTargets, type Target } from './targets';

export interface OutputFile {
  path: string;
  bytes: Uint8Array;
  /** Runs when the new content is on disk in `draft`, just before it replaces the file. It refuses by throwing. */
  beforeReplacing?: (realPath: string, draft: string) => Promise<void>;
}

export interface WriteOptions {
  /** Files that no output may replace, under any name or link. */
  inputs?: readonly string[];
}

/** Devices and pipes cannot be replaced, so they are written directly. */
const isStream = ({ existing }: Target): boolean => existing !== undefined && !existing.isFile();

async function writeDraft(draft: string, bytes: Uint8Array, { existing }: Target): Promise<void> {
  const file = await open(draft, 'wx');
  try {
    // Some file systems have no permissions to keep.
    if (existing) await file.chmod(Number(existing.mode) & 0o777).catch(() => undefined);
    await file.writeFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** Makes a rename survive a power cut, on the systems that can flush a folder. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder, 'r').catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}

/** Finds now, before a long run, what `writeFiles` would refuse later. It changes nothing. */
export async function checkOutputs(paths: readonly string[], { inputs = [] }: WriteOptions = {}): Promise<void> {
  for (const target of await findTargets(paths, inputs)) {
    if (isStream(target)) continue;
    const draft = reserveDraft(target.realPath);
    await writing(target.path, () => writeDraft(draft, new Uint8Array(1), target)).finally(() => discardDraft(draft));
  }
}

/** Writes files so that each is whole, old or new. None is replaced until all the new content is on disk. */
export async function writeFiles(files: readonly OutputFile[], { inputs = [] }: WriteOptions = {}): Promise<void> {
  const paths = files.map(({ path }) => path);
  const targets = await findTargets(paths, inputs);
  const drafts = new Map<number, string>();
  try {
    for (const [at, target] of targets.entries()) {
      const { path, bytes } = files[at];
      if (isStream(target)) {
        await writing(path, () => writeFile(path, bytes));
        continue;
      }
      await sweepDrafts(target.realPath);
      const draft = reserveDraft(target.realPath);
      drafts.set(at, draft);
      await writing(path, () => writeDraft(draft, bytes, target));
    }
    for (const [at, draft] of drafts) await files[at].beforeReplacing?.(targets[at].realPath, draft);
    // Synchronous, so that no signal is handled between two renames.
    for (const [at, draft] of drafts)
      try {
        renameSync(draft, targets[at].realPath);
      } catch (error) {
        throw cannotWrite(paths[at], errorCode(error) ?? 'an unknown fault');
      }
    for (const folder of new Set([...drafts.values()].map((draft) => dirname(draft)))) await syncFolder(folder);
  } finally {
    for (const draft of drafts.values()) discardDraft(draft);
  }
}
