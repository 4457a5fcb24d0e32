import { setFlagsFromString } from 'node:v8';

/**
 * Every thread compiles its own code, and in a fit of a few seconds that takes a quarter of the CPU time. Less
 * inlining halves it and does not slow the result. The setting is for the whole process, so the library leaves it be.
 */
export function lightenCompiler(): void {
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150');
}
