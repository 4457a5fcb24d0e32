import { createHash, randomBytes } from 'node:crypto';
import { rmSync } from 'node:fs';
import { readdir, rm } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { errorCode } from './faults';

// A draft is the hidden file beside a target that takes the new content, and is then renamed over the target.
// Its name is .pillowfit-TARGET-HOST-PID-RANDOM.tmp, with the first two as hashes to keep it short.

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
const openDrafts = new Set<string>();

const shortHash = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 10);
const prefixOf = (target: string): string => `.pillowfit-${shortHash(basename(target))}-`;

function discardAll(): void {
  for (const draft of openDrafts) discardDraft(draft);
}

/** A program with a handler of its own decides what the signal means; if it exits, the exit hook cleans up. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  discardAll();
  process.kill(process.pid, signal);
}

/** Names a new draft, which is removed if the process ends or is interrupted before `discardDraft`. */
export function reserveDraft(target: string): string {
  if (openDrafts.size === 0) {
    process.on('exit', discardAll);
    for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  }
  const owner = `${shortHash(hostname())}-${process.pid}`;
  const draft = join(dirname(target), `${prefixOf(target)}${owner}-${randomBytes(4).toString('hex')}.tmp`);
  openDrafts.add(draft);
  return draft;
}

export function discardDraft(draft: string): void {
  try {
    rmSync(draft, { force: true });
  } catch {
    // The fault that stopped the write is the one to report, and the next write sweeps up.
  }
  openDrafts.delete(draft);
  if (openDrafts.size > 0) return;
  process.off('exit', discardAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

export function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return errorCode(error) === 'EPERM';
  }
}

/** Removes the drafts of a target that killed processes of this machine left behind, and lists the rest. */
export async function sweepDrafts(target: string): Promise<string[]> {
  const prefix = prefixOf(target);
  const remaining: string[] = [];
  for (const name of await readdir(dirname(target)).catch(() => [])) {
    if (!name.startsWith(prefix) || !name.endsWith('.tmp')) continue;
    const draft = join(dirname(target), name);
    const [host, pid] = name.slice(prefix.length).split('-');
    if (host === shortHash(hostname()) && !isRunning(Number(pid))) await rm(draft).catch(() => undefined);
    else remaining.push(draft);
  }
  return remaining;
}
