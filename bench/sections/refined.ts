import { join } from 'node:path';
import type { FitReport } from '../../app/stages/report';
import { formatCount } from '../../app/words';
import { scientific } from '../markdown';
import { measureFit, type FitMeasurement } from '../measureFit';
import { paperModels } from '../published';
import type { BenchContext, Table } from '../section';

const SMALL_BUDGET = 5000;

/** Of `qualityCells`. */
export const QUALITY_HEADINGS = ['Verdict', 'Points', 'Minimum', 'Mean', 'RMS', 'Maximum', 'Seam (°)'];
const HEADINGS = ['Model', ...QUALITY_HEADINGS, 'Seconds', 'First proved', 'Peak MB'];

export const qualityCells = (report: FitReport): string[] => [
  report.selfCrossings > 0 ? `${report.verdict}, crosses itself` : report.verdict,
  formatCount(report.controlPoints),
  report.minScaledJacobian.toFixed(3),
  report.meanScaledJacobian.toFixed(3),
  scientific(report.rmsError),
  scientific(report.maxError),
  report.medianSeamAngle.toFixed(1),
];

const qualityRow = (name: string, { report, seconds, firstProvedSeconds, peakMegabytes }: FitMeasurement): string[] => [
  name,
  ...qualityCells(report),
  seconds.toFixed(1),
  firstProvedSeconds?.toFixed(1) ?? 'none',
  formatCount(peakMegabytes),
];

/** The default method: its quality on every model, and a small budget on the paper's. */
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
    headings: HEADINGS,
    rows: defaults,
  };

  const small: Table['rows'] = [];
  for (const { name, path } of paperModels(models)) {
    note(`${name}, ${SMALL_BUDGET} points`);
    small.push(qualityRow(name, await measureFit({ path, output, options: { maxPoints: SMALL_BUDGET } })));
  }
  yield { caption: `With \`--max-points ${SMALL_BUDGET}\`.`, headings: HEADINGS, rows: small };
}
