import type { FitReport } from '../../app/stages/report';
import { formatCount } from '../../app/words';
import { percent, scientific } from '../markdown';
import { measureFit, THREADS } from '../measureFit';
import { paperModels } from '../published';
import type { BenchContext, Table } from '../section';

const STAGES = ['curves', 'surfaces', 'solids', 'smooth'] as const;

const beside = (format: (value: number) => string, ours: number, theirs: number): string =>
  `${format(ours)} (${format(theirs)})`;
const tenths = (value: number): string => value.toFixed(1);
const thousandths = (value: number): string => value.toFixed(3);

const jacobians = (report: FitReport, [least, mean]: [number, number]): string[] => [
  report.verdict,
  beside(thousandths, report.minScaledJacobian, least),
  beside(thousandths, report.meanScaledJacobian, mean),
];

/** Tables 1 and 2 of the paper, on its nets. */
export async function* paper({ models, note }: BenchContext): AsyncIterable<Table> {
  const [fits, times, qualities]: Table['rows'][] = [[], [], []];
  for (const { name, path, published } of paperModels(models)) {
    const { net } = published;
    note(`${name}, pillow`);
    const { report, vertices, seconds, peakMegabytes } = await measureFit({ path, options: { method: 'paper', net } });
    note(`${name}, block`);
    const block = await measureFit({ path, options: { method: 'paper', layout: 'block', net } });
    fits.push([
      name,
      beside(formatCount, vertices, published.vertices),
      net.join('x'),
      beside(scientific, report.fittingError!, published.fittingError),
      beside(percent, report.shareUpTo02, published.poorShare),
      tenths(report.medianSeamAngle),
    ]);
    const publishedSeconds = published.seconds.reduce((sum, part) => sum + part);
    times.push([
      name,
      ...STAGES.map((stage, at) => beside(tenths, report.seconds[stage]!, published.seconds[at])),
      beside(formatCount, seconds, publishedSeconds),
      formatCount(peakMegabytes),
    ]);
    qualities.push([name, ...jacobians(report, published.pillow), ...jacobians(block.report, published.block)]);
  }
  yield {
    caption: "Table 1, the fit. The paper's figures are in brackets; our meshes are not the authors'.",
    headings: ['Model', 'Vertices', 'Net', 'Fitting error', 'Volume at or below 0.2', 'Seam angle (°)'],
    rows: fits,
  };
  yield {
    caption: `Table 1, the seconds, on ${THREADS} threads. Our total is the whole run, from reading to the proof.`,
    headings: ['Model', 'Curves', 'Surfaces', 'Solids', 'Smoothing', 'Total', 'Peak MB'],
    rows: times,
  };
  yield {
    caption: 'Table 2, the scaled Jacobian (sampled), with the pillow and with one block.',
    headings: ['Model', 'Pillow', 'Minimum', 'Mean', 'Block', 'Minimum', 'Mean'],
    rows: qualities,
  };
}
