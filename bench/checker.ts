import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Model } from './section';

/** The script of the independent checker that comes with the reference models, if it lies beside this one's folder. */
export function checkerBeside({ path }: Model): string | undefined {
  const script = join(dirname(path), '../judge/judge.mjs');
  return existsSync(script) ? script : undefined;
}
