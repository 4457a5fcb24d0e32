import { Pool } from '../../main/pool';
import { runTask, type TaskRunner } from '../../native-workers/tasks';

/** Runs tasks from source on the calling thread, copying their data as a real pool does. */
export const inlineRunner: TaskRunner = {
  threads: 1,
  async run(name, input, { signal, onProgress } = {}) {
    await new Promise(setImmediate);
    signal?.throwIfAborted();
    return runTask(name, structuredClone(input), (progress) =>
      onProgress?.(structuredClone(progress) as never),
    ) as never;
  },
};

/** A real pool over the built worker. The caller closes it. */
export const builtPool = (threads = 2) =>
  new Pool({ threads, workerFile: new URL('../../dist/main/worker.mjs', import.meta.url) });
