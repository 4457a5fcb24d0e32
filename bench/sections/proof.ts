import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { readSolid } from '../../app/formats/solid/readSolid';
import { measureQuality } from '../../app/measure/quality';
import { referenceSampler } from '../../app/measure/referenceSampler';
import type { CellSampler } from '../../app/measure/sampler';
import type { Solid } from '../../app/spline/solid';
import type { BernsteinKernel } from '../../app/validity/kernel';
import { proveSolid } from '../../app/validity/prove';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { formatCount } from '../../app/words';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { bin } from '../../package.json';
import { checkerBeside } from '../checker';
import { measureFit, THREADS } from '../measureFit';
import { paperModels } from '../published';
import type { BenchContext, Table } from '../section';
import { leastSeconds } from '../timing';

/** Out of reach, so that a fit uses all of the default number of control points. */
const TIGHT_TOLERANCE = 1e-6;
const ROUNDS = 3;
const CALLS = 20_000;

function kernelRows(solid: Solid): Table['rows'] {
  const { cells } = proveSolid(solid, referenceKernel);
  const row = (
    name: string,
    count: number,
    work: (kernel: BernsteinKernel, sampler: CellSampler) => unknown,
  ): string[] => {
    const plain = leastSeconds(() => work(referenceKernel, referenceSampler), ROUNDS);
    const simd = leastSeconds(() => work(bernsteinKernel(), bernsteinKernel()), ROUNDS);
    return [name, ...[plain, simd].map((seconds) => ((1e6 * seconds) / count).toFixed(2)), (plain / simd).toFixed(1)];
  };
  const repeated = (call: (kernel: BernsteinKernel) => number) => (kernel: BernsteinKernel) => {
    for (let at = 0; at < CALLS; at++) call(kernel);
  };
  return [
    row('The whole proof', cells, (kernel) => proveSolid(solid, kernel)),
    // The proof has left its last cell in each kernel.
    row(
      'Bound from the legs',
      CALLS,
      repeated((kernel) => kernel.legBound()),
    ),
    row(
      'Bound from the Bézier legs',
      CALLS,
      repeated((kernel) => kernel.bezierLegBound()),
    ),
    row(
      'Bernstein coefficients of det J',
      CALLS,
      repeated((kernel) => kernel.expand(3, 3, 3)),
    ),
    row('Sampled figures', cells, (kernel, sampler) => measureQuality(solid, sampler, kernel)),
  ];
}

/** The proof's kernels, and the check command beside the independent checker that comes with the reference models. */
export async function* proof({ models, scratch, note }: BenchContext): AsyncIterable<Table> {
  const output = join(scratch, 'solid.xml');
  const timeOf = (...args: string[]): number => leastSeconds(() => execFileSync(process.execPath, args), ROUNDS);
  const rows: Table['rows'] = [];
  for (const model of paperModels(models)) {
    const { name, path } = model;
    note(name);
    const { report } = await measureFit({ path, output, options: { tolerance: TIGHT_TOLERANCE } });
    const ours = timeOf(bin.pillowfit, 'check', output, '--threads', String(THREADS));
    const judge = checkerBeside(model);
    const theirs = judge ? timeOf(judge, output) : undefined;
    const against = theirs === undefined ? ['absent', ''] : [theirs.toFixed(2), (theirs / ours).toFixed(1)];
    rows.push([name, formatCount(report.controlPoints), report.seconds.prove!.toFixed(2), ours.toFixed(2), ...against]);
  }
  yield {
    caption: `Seconds on ${THREADS} threads for a fit's prove stage, which also measures, and for whole commands (the least of ${ROUNDS} runs).`,
    headings: ['Model', 'Points', 'Prove stage', '`check`', 'Independent checker', 'Ratio'],
    rows,
  };
  yield {
    caption: 'Microseconds per cell of the last of those solids, on one thread.',
    headings: ['Kernel', 'TypeScript', 'SIMD', 'Ratio'],
    rows: rows.length > 0 ? kernelRows(readSolid(readFileSync(output), output)) : [],
  };
}
