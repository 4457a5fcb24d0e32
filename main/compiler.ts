import { setFlagsFromString } from 'node:v8';

/**
 * Every thread compiles its own code, and in a fit of a few seconds that takes a third of the CPU time. Less inlining
 * makes it cheaper and does not slow the result. The settings are for the whole process, so the library leaves them be.
 * A thread that starts after any setting has changed cannot use Node's precompiled modules, and takes 50 ms longer.
 */
export function lightenCompiler(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}

/**
 * Node 20 has no quick optimising compiler, and most of what it gives its slow one has ended before that pays. So a
 * function must run seven times as long first. Later versions have a quick one, and lack the setting.
 */
export function delayCompiler(): void {
  if (process.versions.v8.startsWith('11.3.')) setFlagsFromString('--interrupt-budget=500000');
}
