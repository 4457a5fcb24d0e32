import { formatCount } from '../../app/words';
import type { BenchContext, Table } from '../section';
import { creased, shapes, six, tiny } from '../speed/againstBaseline';
import { check } from '../speed/check';
import { patches } from '../speed/patches';
import type { Comparison, SpeedRow } from '../speed/row';
import { pair, threads } from '../speed/sharingCores';

export const SPEED_ROWS: Record<string, SpeedRow> = { six, shapes, creased, tiny, threads, pair, check, patches };

function cellsOf({ name, over, under, limit, also }: Comparison): string[] {
  const ratio = over.seconds / under.seconds;
  const demands: [string, boolean][] = also ? [also] : [];
  if (limit && 'atLeast' in limit) demands.unshift([`at least ${limit.atLeast}`, ratio >= limit.atLeast]);
  else if (limit) demands.unshift([`at most ${limit.atMost}`, ratio <= limit.atMost]);
  return [
    name,
    ...[over, under].map(({ seconds }) => seconds.toFixed(seconds < 1 ? 3 : 2)),
    ratio.toFixed(2),
    (over.cpuSeconds / under.cpuSeconds).toFixed(2),
    [over, under].map(({ peakMegabytes }) => formatCount(peakMegabytes)).join(', '),
    demands.map(([words, isMet]) => `${words}: ${isMet ? 'met' : 'missed'}`).join('; '),
  ];
}

/** The speed targets, each as a ratio of two times from this run. */
export async function* speed(context: BenchContext): AsyncIterable<Table> {
  for (const [name, { caption, headings, compare }] of Object.entries(SPEED_ROWS)) {
    if (!context.wantsRow(name)) continue;
    const note = (text: string): void => context.note(`${name}, ${text}`);
    const rows: Table['rows'] = [];
    for await (const comparison of compare({ ...context, note })) rows.push(cellsOf(comparison));
    yield {
      caption: `\`${name}\`: ${caption}`,
      headings: ['Case', ...headings.map((heading) => `${heading} (s)`), 'Ratio', 'In CPU time', 'Peak MB', 'Target'],
      rows,
    };
  }
}
