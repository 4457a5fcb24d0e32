import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

// How `npm start` finds and runs Electron. It never loads the `electron` package, which would download at once.

export interface Surroundings {
  /** The checkout. */
  root: string;
  platform: NodeJS.Platform;
  env: NodeJS.ProcessEnv;
  say: (line: string) => void;
}

const DOWNLOAD_LIMIT_MS = 600_000;

/** A runtime that crashes this soon never showed a window: a library is missing, or the sandbox was refused. */
const STARTING_MS = 10_000;

function hasDisplay({ platform, env }: Surroundings): boolean {
  if (platform === 'darwin' || platform === 'win32') return !env.SSH_CONNECTION;
  return Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}

function installedRuntime(folder: string, { env }: Surroundings): string | undefined {
  const pointer = join(folder, 'path.txt');
  const name = existsSync(pointer) ? readFileSync(pointer, 'utf8') : 'electron';
  const runtime = join(env.ELECTRON_OVERRIDE_DIST_PATH || join(folder, 'dist'), name);
  return existsSync(runtime) ? runtime : undefined;
}

function obtainRuntime(surroundings: Surroundings): string | undefined {
  const { root, env, say } = surroundings;
  const folder = join(root, 'node_modules/electron');
  const installer = join(folder, 'install.js');
  if (!installedRuntime(folder, surroundings) && existsSync(installer) && !env.ELECTRON_SKIP_BINARY_DOWNLOAD) {
    say("Downloading Electron's runtime, which is needed once.");
    spawnSync(process.execPath, [installer], { env, stdio: 'ignore', timeout: DOWNLOAD_LIMIT_MS });
  }
  return installedRuntime(folder, surroundings);
}

/** Runs the desktop app to its end and gives its exit code, or says why it cannot run here. */
export async function runDesktop(
  args: string[],
  surroundings: Surroundings,
): Promise<{ exitCode: number } | { obstacle: string }> {
  if (!hasDisplay(surroundings)) return { obstacle: 'There is no display' };
  const runtime = obtainRuntime(surroundings);
  if (!runtime) return { obstacle: "Electron's runtime is missing and could not be downloaded" };

  const began = performance.now();
  // Terminals inside other Electron apps set this variable, which would turn the runtime into plain Node.
  const env = { ...surroundings.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(runtime, [surroundings.root, ...args], { env, stdio: 'inherit' });
  const [code, signal] = (await once(child, 'exit').catch(() => [null, null])) as [number | null, string | null];
  // 0 and 1 are the app's own codes, and these signals are the user's.
  const hasCrashed = code !== 0 && code !== 1 && !['SIGINT', 'SIGTERM', 'SIGHUP'].includes(signal ?? '');
  if (hasCrashed && performance.now() - began < STARTING_MS) return { obstacle: 'Electron could not start' };
  return { exitCode: code ?? 1 };
}
