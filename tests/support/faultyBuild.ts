import { cpSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { vi } from 'vitest';
import type { TaskName } from '../../native-workers/tasks';
import { ROOT } from './cli';
import { scratchFolder } from './folders';

const WORKER = `
import { existsSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import work from './soundWorker.mjs';

export default async (request) => {
  const flag = (kind) => new URL('../../flags/' + kind + '-' + request.name, import.meta.url);
  if (existsSync(flag('die'))) process.exit(9);
  if (existsSync(flag('hold'))) writeFileSync(flag('held'), '');
  while (existsSync(flag('hold'))) await setTimeout(10);
  return work(request);
};`;

/**
 * A copy of the build whose threads die or wait at the start of chosen tasks. A test that interrupts a fit holds it
 * first, so that it never races the fit to its end.
 */
export function faultyBuild() {
  const at = scratchFolder();
  cpSync(join(ROOT, 'dist'), at('dist'), { recursive: true, filter: (path) => !/[\\/](types|occt)$/.test(path) });
  symlinkSync(join(ROOT, 'node_modules'), at('node_modules'), 'junction');
  renameSync(at('dist/main/worker.mjs'), at('dist/main/soundWorker.mjs'));
  writeFileSync(at('dist/main/worker.mjs'), WORKER);
  mkdirSync(at('flags'));
  return {
    cli: at('dist/main/cli.mjs'),
    workerFile: pathToFileURL(at('dist/main/worker.mjs')),
    dieIn: (task: TaskName) => writeFileSync(at(`flags/die-${task}`), ''),
    /** Gives a function that waits until a thread has come to the task. */
    holdAt(task: TaskName) {
      rmSync(at(`flags/held-${task}`), { force: true });
      writeFileSync(at(`flags/hold-${task}`), '');
      return () => vi.waitUntil(() => existsSync(at(`flags/held-${task}`)), { timeout: 200_000, interval: 10 });
    },
    /** Lets every task run again. */
    release: () => readdirSync(at('flags')).forEach((flag) => rmSync(at(`flags/${flag}`))),
  };
}
