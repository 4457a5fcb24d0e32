import type { TaskRunner } from '../native-workers/tasks';

/** A runner whose tasks all end when the signal aborts. */
export const abortable = (tasks: TaskRunner, signal: AbortSignal): TaskRunner => ({
  threads: tasks.threads,
  run: (name, input, options) =>
    tasks.run(name, input, {
      ...options,
      signal: options?.signal ? AbortSignal.any([signal, options.signal]) : signal,
    }),
});
