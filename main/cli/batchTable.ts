import type { FitReport } from '../../app/stages/report';
import { table } from './terminal';

/** What became of one input of a batch. */
export interface BatchRow {
  input: string;
  /** The verdict; or refused, for a fault of the input or its output; or failed, for one of the run. */
  status: FitReport['verdict'] | 'refused' | 'failed';
  /** It was done before, and `report` is from then. */
  skipped: boolean;
  outputs: string[];
  report: FitReport | null;
  /** The cause of a refusal or a failure. */
  error: string | null;
}

const FIGURES = [
  'controlPoints',
  'minScaledJacobian',
  'meanScaledJacobian',
  'rmsError',
  'maxError',
  'toleranceReached',
  'selfCrossings',
  'totalSeconds',
] as const;

const oneLine = (text: string): string => text.replace(/\s*\n\s*/g, ' ');

/** A spreadsheet would run what starts like a formula, and change what looks like a number or a date. */
function textCell(text: string): string {
  const isAtRisk =
    /^[\s=+\-@＝＋－＠']|^[\d\s.,:/%$()eE+-]+$|^(true|false)$|^[a-z]{3,9}[ -]?\d+$|^\d+[ -]?[a-z]{3,9}$/i.test(text);
  return `"${isAtRisk ? "'" : ''}${text.replaceAll('"', '""')}"`;
}

/** RFC 4180, after a byte-order mark that tells Excel that it is UTF-8. */
export function batchCsv(rows: readonly BatchRow[]): string {
  const lines = rows.map(({ input, status, skipped, outputs, report, error }) => [
    textCell(input),
    status,
    skipped,
    textCell(outputs[0] ?? ''),
    ...FIGURES.map((figure) => report?.[figure] ?? ''),
    textCell(oneLine(error ?? report?.warnings.join(' ') ?? '')),
  ]);
  const header = ['input', 'status', 'skipped', 'output', ...FIGURES, 'message'];
  return `\ufeff${[header, ...lines].map((cells) => `${cells.join(',')}\r\n`).join('')}`;
}

export function describeBatch(rows: readonly BatchRow[]): string {
  const lines = rows.map(({ input, status, skipped, outputs, report }) => [
    oneLine(input),
    status,
    ...(report
      ? [
          String(report.controlPoints),
          report.minScaledJacobian.toFixed(3),
          report.rmsError.toExponential(1),
          skipped ? 'skipped' : report.totalSeconds.toFixed(1),
          oneLine(outputs[0]),
        ]
      : []),
  ]);
  const header = ['Input', 'Status', 'Points', 'Min (sampled)', 'RMS', 'Seconds', 'Output'];
  const causes = rows.flatMap(({ input, error }) => (error === null ? [] : [oneLine(`${input}: ${error}`)]));
  const tally = [...new Set(rows.map(({ status }) => status))]
    .map((kind) => `${rows.filter(({ status }) => status === kind).length} ${kind}`)
    .join(', ');
  return [table([header, ...lines]), causes.join('\n'), tally].filter(Boolean).join('\n\n');
}
