import { join } from 'node:path';
import { bin } from '../../package.json';
import { THREADS } from '../measureFit';
import { runNode, type Cost, type Run } from '../runNode';
import type { BenchContext, Model } from '../section';

export const CLI = bin.pillowfit;

/** Two costs, and the ratio that is asked of their seconds. */
export interface Comparison {
  name: string;
  over: Cost;
  under: Cost;
  /** Absent where only a sum or the like counts. */
  limit?: { atLeast: number } | { atMost: number };
  /** Any further demand, in words, and whether it is met. */
  also?: [string, boolean];
}

/** One line of the speed targets. */
export interface SpeedRow {
  caption: string;
  /** What stands over and under the ratio's line. */
  headings: [string, string];
  compare: (context: BenchContext) => AsyncIterable<Comparison>;
}

export const solidPath = ({ scratch }: BenchContext, name = 'solid'): string => join(scratch, `${name}.xml`);

/** A default fit by a command line, which must end with a proved solid. */
export const fitBy = (
  cli: string,
  { path }: Model,
  output: string,
  threads = THREADS,
  launcher?: string[],
): Promise<Run> => runNode([cli, 'fit', path, '-o', output, '--threads', String(threads), '--quiet'], { launcher });

export const named = (models: Model[], ...names: string[]): Model[] =>
  models.filter(({ name }) => names.includes(name));
