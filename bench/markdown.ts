import type { Table } from './section';

export const scientific = (value: number): string => value.toExponential(2);
export const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;

/** The caption and the table, padded as Prettier would. A column of figures is set to the right. */
export function toMarkdown({ caption, headings, rows }: Table): string {
  if (rows.length === 0)
    return `${caption}\n\nNot measured: none of its models was found. See --help for the folders.\n`;
  const lines = [headings, ...rows].map((row) => row.map(String));
  const columns = headings.map((_, column) => ({
    width: Math.max(3, ...lines.map((line) => line[column].length)),
    isFigure: lines.slice(1).every((line) => /^(-?\d|$)/.test(line[column])),
  }));
  const padded = lines.map((line) =>
    columns.map(({ width, isFigure }, at) => (isFigure ? line[at].padStart(width) : line[at].padEnd(width))),
  );
  const rule = columns.map(({ width, isFigure }) => (isFigure ? ':' : '').padStart(width, '-'));
  return [caption, '', ...padded.toSpliced(1, 0, rule).map((line) => `| ${line.join(' | ')} |`), ''].join('\n');
}
