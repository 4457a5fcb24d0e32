export const EXIT = { unproved: 1, badInput: 2, failed: 3 } as const;

/** File and face names are the user's text, and must not reach a terminal as commands. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

/** Results go to standard output. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Progress, warnings and errors go to standard error. */
export function note(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export const warn = (text: string): void => note(`warning: ${text}`);

/** Lines up the cells of each column. */
export function table(rows: readonly (readonly string[])[]): string {
  const widths: number[] = [];
  for (const row of rows) row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  const line = (row: readonly string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}

/** A reader that goes away must not cost the user a fit, so the work goes on and the files are written. */
export function survivePipes(): void {
  process.stderr.on('error', () => undefined);
  let told = false;
  process.stdout.on('error', ({ code }: NodeJS.ErrnoException) => {
    const cause = code === 'EPIPE' ? 'its reader closed it' : code === 'ENOSPC' ? 'the disk is full' : code;
    if (!told) warn(`The report did not reach standard output: ${cause}. Output files are not affected.`);
    told = true;
    if (code !== 'EPIPE') process.exitCode ||= EXIT.badInput;
  });
}
