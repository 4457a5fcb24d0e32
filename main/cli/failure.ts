import { InputError, WorkerError } from '../../app/errors';
import { EXIT } from './terminal';

/** What to tell the user of an error, and the exit code that goes with it. */
export function explain(error: unknown): { message: string; exitCode: number } {
  if (error instanceof InputError) return { message: error.message, exitCode: EXIT.badInput };
  if (error instanceof WorkerError) return { message: error.message, exitCode: EXIT.failed };
  const detail = error instanceof Error ? (process.env.PILLOWFIT_DEBUG ? error.stack : error.message) : String(error);
  const message = /allocation failed|out of memory|could not allocate|Maximum memory/i.test(detail ?? '')
    ? `The memory ran out (${detail}). Use fewer threads or control points.`
    : `Pillowfit failed: ${detail}\nThis is a fault in Pillowfit. Set PILLOWFIT_DEBUG=1 for the details to report.`;
  return { message, exitCode: EXIT.failed };
}
