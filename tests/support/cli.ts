import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';
import { scratchFolder } from './folders';
import { box, mapped, meditText } from './shapes';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = fileURLToPath(new URL('../../dist/main/cli.mjs', import.meta.url));

/** The quickest whole fit. */
export const QUICK = ['--method', 'paper', '--net', '4x4x4x4', '--threads', '1'];

/** A curved box whose faces are labelled, so that a fit need not search for them. */
export const smallModel = (length = 2) =>
  mapped(box([length, 1, 1], [4, 3, 3], { labelled: true }), ([x, y, z]) => [x, y + 0.1 * x * x, z * (1 + 0.1 * x)]);

export interface Ended {
  code: number | null;
  signal: string | null;
  stdout: string;
  stderr: string;
}

/** Starts a program, which ends with the test at the latest. */
export function launch(command: string, args: string[], options = {}) {
  const child = spawn(command, args, options);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
  const ended = new Promise<Ended>((resolve) =>
    child.on('close', (code, signal) => resolve({ code, signal, ...output })),
  );
  return { child, ended };
}

/** A new folder that holds model.mesh, and the built command run in it. */
export function workplace() {
  const at = scratchFolder();
  writeFileSync(at('model.mesh'), meditText(smallModel()));
  const start = (...args: string[]) => launch(process.execPath, [CLI, ...args], { cwd: at() });
  return { at, start, run: (...args: string[]) => start(...args).ended };
}
