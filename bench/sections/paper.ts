import { join } from 'node:path';
import type { FitReport } from '../../app/stages/report';
import { formatCount } from '../../app/words';
import { checkerBeside } from '../checker';
import { percent, scientific } from '../markdown';
import { measureFit, THREADS } from '../measureFit';
import { paperModels } from '../published';
import { runNode } from '../runNode';
import type { BenchContext, Model, Table } from '../section';

const STAGES = ['curves', 'surfaces', 'solids', 'smooth'] as const;

const beside = (format: (value: number) => string, ours: number, theirs: number): string =>
  `${format(ours)} (${format(theirs)})`;
const tenths = (value: number): string => value.toFixed(1);
const thousandths = (value: number): string => value.toFixed(3);

export const PAPER_ROWS = ['pillow', 'block'];

type Jacobians = Pick<FitReport, 'minScaledJacobian' | 'meanScaledJacobian'>;

/** A row of Table 2, by the independent checker where there is one. */
async function qualityRow(model: Model, report: FitReport, solid: string, [least, mean]: number[]): Promise<string[]> {
  const checker = checkerBeside(model);
  // It exits with 1 for a folded solid.
  const figures = checker
    ? (JSON.parse((await runNode([checker, solid], { worstCode: 1 })).stdout) as Jacobians)
    : report;
  return [
    model.name,
    report.verdict,
    beside(thousandths, figures.minScaledJacobian, least),
    beside(thousandths, figures.meanScaledJacobian, mean),
    checker ? 'checker' : 'report',
  ];
}

const qualityTable = (layout: string, rows: Table['rows']): Table => ({
  caption: `Table 2, the scaled Jacobian (sampled), with ${layout}.`,
  headings: ['Model', 'Verdict', 'Minimum', 'Mean', 'Measured by'],
  rows,
});

async function* pillow({ models, scratch, note }: BenchContext): AsyncIterable<Table> {
  const output = join(scratch, 'solid.xml');
  const [fits, times, qualities]: Table['rows'][] = [[], [], []];
  for (const model of paperModels(models)) {
    const { name, path, published } = model;
    const { net } = published;
    note(`${name}, pillow`);
    const { report, vertices, seconds, cpuSeconds, peakMegabytes } = await measureFit({
      path,
      output,
      options: { method: 'paper', net },
    });
    fits.push([
      name,
      beside(formatCount, vertices, published.vertices),
      net.join('x'),
      beside(scientific, report.fittingError!, published.fittingError),
      beside(percent, report.shareUpTo02, published.poorShare),
      tenths(report.medianSeamAngle),
      scientific(report.rmsError),
      scientific(report.maxError),
    ]);
    const publishedSeconds = published.seconds.reduce((sum, part) => sum + part);
    times.push([
      name,
      ...STAGES.map((stage, at) => beside(tenths, report.seconds[stage]!, published.seconds[at])),
      beside(formatCount, seconds, publishedSeconds),
      formatCount(cpuSeconds),
      formatCount(peakMegabytes),
    ]);
    qualities.push(await qualityRow(model, report, output, published.pillow));
  }
  yield {
    caption: "Table 1, the fit, and our boundary distance over the box diagonal. The paper's figures are in brackets.",
    headings: ['Model', 'Vertices', 'Net', 'Fitting error', 'Volume at or below 0.2', 'Seam (°)', 'RMS', 'Maximum'],
    rows: fits,
  };
  yield {
    caption: `Table 1, the seconds, on ${THREADS} threads. Our total is the whole run, from reading to the written file.`,
    headings: ['Model', 'Curves', 'Surfaces', 'Solids', 'Smoothing', 'Total', 'CPU seconds', 'Peak MB'],
    rows: times,
  };
  yield qualityTable('the pillow', qualities);
}

async function block({ models, scratch, note }: BenchContext): Promise<Table> {
  const output = join(scratch, 'solid.xml');
  const rows: Table['rows'] = [];
  for (const model of paperModels(models)) {
    const { name, path, published } = model;
    note(`${name}, block`);
    const { report } = await measureFit({
      path,
      output,
      options: { method: 'paper', layout: 'block', net: published.net },
    });
    rows.push(await qualityRow(model, report, output, published.block));
  }
  return qualityTable('one block', rows);
}

/** Tables 1 and 2 of the paper, on its nets. */
export async function* paper(context: BenchContext): AsyncIterable<Table> {
  if (context.wantsRow('pillow')) yield* pillow(context);
  if (context.wantsRow('block')) yield block(context);
}
