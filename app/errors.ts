/** A fault in what the user gave. The message names the cause and the remedy, and is shown without a stack trace. */
export class InputError extends Error {
  override name = 'InputError';
}

/** A worker thread died under its task. The pool replaces it, so the same work can be tried again. */
export class WorkerError extends Error {
  override name = 'WorkerError';

  constructor(cause: Error) {
    super(
      `A worker thread ended unexpectedly (${cause.message}). Try again; if memory ran out, use fewer threads or control points.`,
      { cause },
    );
  }
}
