import { InputError, WorkerError } from '../../app/errors';

/** What the user is told. Any other error is a fault of the program, and its trace goes to the log. */
export function messageOf(error: unknown): string {
  if (error instanceof InputError || error instanceof WorkerError) return error.message;
  console.error(error);
  return `Pillowfit met a fault of its own: ${error instanceof Error ? error.message : String(error)}. Your work is kept.`;
}

/** For what the page asks about and the service no longer has, as when two tabs show one project. */
export function present<T>(value: T | undefined, what: string): T {
  if (value === undefined) throw new InputError(`There is no ${what}.`);
  return value;
}
