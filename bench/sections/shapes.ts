import { join } from 'node:path';
import { formatCount } from '../../app/words';
import { measureFit, THREADS, type FitMeasurement } from '../measureFit';
import type { BenchContext, Table } from '../section';
import { QUALITY_HEADINGS, qualityCells } from './refined';

/** Default fits of surfaces with handles, cavities and branches. */
export async function* shapes({ shapes: models, scratch, note }: BenchContext): AsyncIterable<Table> {
  const runs: (FitMeasurement & { name: string })[] = [];
  for (const { name, path } of models) {
    note(name);
    runs.push({ name, ...(await measureFit({ path, output: join(scratch, `${name}.xml`) })) });
  }
  const seconds = runs.map((run) => run.seconds).sort((a, b) => a - b);
  yield {
    caption: `Default settings on ${THREADS} threads. The median takes ${seconds.at(seconds.length >> 1)?.toFixed(1) ?? 'no'} s.`,
    headings: ['Shape', 'Genus, shells', 'Patches', ...QUALITY_HEADINGS, 'Seconds', 'Peak MB'],
    rows: runs.map(({ name, report, seconds, peakMegabytes }) => [
      name,
      `${report.genus}, ${report.shells}`,
      formatCount(report.patches),
      ...qualityCells(report),
      seconds.toFixed(1),
      formatCount(peakMegabytes),
    ]),
  };
}
