import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import type { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';

/** What a process used, from its start to its end. */
export interface Cost {
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
}

export interface Run extends Cost {
  stdout: string;
}

/** The words before a command that confine it to one core. Undefined without Linux's taskset. */
export function onOneCore(): string[] | undefined {
  const { stdout } = spawnSync('taskset', ['-cp', String(process.pid)], { encoding: 'utf8' });
  const first = /: (\d+)/.exec(stdout ?? '')?.[1];
  return first === undefined ? undefined : ['taskset', '-c', first];
}

/**
 * Runs a script in a new Node process.
 * @param launcher a command that runs Node in its own process
 * @throws if its exit code is above `worstCode`, or if it takes too long
 */
export async function runNode(
  args: string[],
  { worstCode = 0, mostSeconds = 900, launcher = [] as string[], env = process.env } = {},
): Promise<Run> {
  const usageReporter = new URL('reportUsage.mjs', import.meta.url).href;
  const [command, ...words] = [...launcher, process.execPath, '--import', usageReporter, ...args];
  const began = performance.now();
  const child = spawn(command, words, {
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    timeout: 1000 * mostSeconds,
    env,
  });
  const streams = Promise.all(child.stdio.slice(1).map((stream) => text(stream as Readable)));
  const [code, signal] = (await once(child, 'exit')) as [number | null, string | null];
  const seconds = (performance.now() - began) / 1000;
  const [stdout, stderr, usage] = await streams;
  if (code === null || code > worstCode)
    throw new Error(`${args.join(' ')} ended with ${signal ?? `exit code ${code}`}. ${stderr.trim()}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage) as NodeJS.ResourceUsage;
  return { stdout, seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes: maxRSS / 1024 };
}
