import { join } from 'node:path';
import type { FitReport } from '../../app/stages/report';
import { formatCount } from '../../app/words';
import { scientific } from '../markdown';
import { measureFit, THREADS, type FitMeasurement, type FitRequest } from '../measureFit';
import { paperModels } from '../published';
import type { BenchContext, Table } from '../section';

const SMALL_BUDGET = 5000;
const ROUNDS = 3;

const QUALITY_HEADINGS = ['Model', 'Verdict', 'Points', 'Minimum', 'Mean', 'RMS', 'Maximum', 'Seam (°)', 'Seconds'];

export const qualityCells = (report: FitReport): string[] => [
  report.selfCrossings > 0 ? `${report.verdict}, crosses itself` : report.verdict,
  formatCount(report.controlPoints),
  report.minScaledJacobian.toFixed(3),
  report.meanScaledJacobian.toFixed(3),
  scientific(report.rmsError),
  scientific(report.maxError),
  report.medianSeamAngle.toFixed(1),
];

const qualityRow = (name: string, { report, seconds }: FitMeasurement): string[] => [
  name,
  ...qualityCells(report),
  seconds.toFixed(1),
];

const busyCores = ({ cpuSeconds, seconds }: FitMeasurement): string => (cpuSeconds / seconds).toFixed(2);

/** The fastest run of each request. They take turns, so that a slow spell of the machine does not skew their ratio. */
async function fastestInTurn(requests: FitRequest[]): Promise<FitMeasurement[]> {
  const fastest: FitMeasurement[] = [];
  for (let round = 0; round < ROUNDS; round++)
    for (const [at, request] of requests.entries()) {
      const run = await measureFit(request);
      if (round === 0 || run.seconds < fastest[at].seconds) fastest[at] = run;
    }
  return fastest;
}

/** The default method: its quality on every model, and its speed and a small budget on the paper's. */
export async function* refined({ models, scratch, note }: BenchContext): AsyncIterable<Table> {
  const output = join(scratch, 'solid.xml');
  const defaults: Table['rows'] = [];
  for (const { name, path } of models) {
    note(name);
    defaults.push(qualityRow(name, await measureFit({ path, output })));
  }
  yield {
    caption:
      'Default settings: the scaled Jacobian (sampled minimum, mean), and the boundary distance over the box diagonal.',
    headings: QUALITY_HEADINGS,
    rows: defaults,
  };

  const speeds: Table['rows'] = [];
  for (const { name, path } of paperModels(models)) {
    note(`${name}, threads`);
    const [shared, alone] = await fastestInTurn([THREADS, 1].map((threads) => ({ path, output, threads })));
    const { tetrahedra, seconds, firstProvedSeconds, peakMegabytes } = shared;
    speeds.push([
      name,
      formatCount(tetrahedra),
      seconds.toFixed(1),
      firstProvedSeconds?.toFixed(1) ?? 'none',
      formatCount(peakMegabytes),
      alone.seconds.toFixed(1),
      (alone.seconds / seconds).toFixed(2),
      `${busyCores(alone)}, ${busyCores(shared)}`,
    ]);
  }
  yield {
    caption: `A default fit on ${THREADS} threads, from the start of the process to the written file (the fastest of ${ROUNDS} runs). Busy cores are CPU time over elapsed time, with one thread and with ${THREADS}.`,
    headings: [
      'Model',
      'Tetrahedra',
      'Seconds',
      'First proved solid',
      'Peak MB',
      'One thread',
      'Speed-up',
      'Busy cores',
    ],
    rows: speeds,
  };

  const small: Table['rows'] = [];
  for (const { name, path } of paperModels(models)) {
    note(`${name}, ${SMALL_BUDGET} points`);
    small.push(qualityRow(name, await measureFit({ path, output, options: { maxPoints: SMALL_BUDGET } })));
  }
  yield { caption: `With \`--max-points ${SMALL_BUDGET}\`.`, headings: QUALITY_HEADINGS, rows: small };
}
