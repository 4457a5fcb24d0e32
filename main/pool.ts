import { setMaxListeners } from 'node:events';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError, WorkerError } from '../app/errors';
import type { TaskInput, TaskName, TaskOutput, TaskProgress, TaskRunner } from '../native-workers/tasks';
import type { TaskReply, TaskRequest } from '../native-workers/worker';
import { defaultThreads } from './threads';

export interface PoolOptions {
  threads?: number;
  workerFile?: URL;
}

const WORKER_FILE = 'worker.mjs';
/**
 * piscina tries `require` first, and Node aborts if a thread is ended while it requires an ES module. Giving options also
 * keeps threads from inheriting Node's own, of which they refuse the --input-type that goes with --eval.
 */
const THREAD_OPTIONS = ['--no-experimental-require-module'].filter((option) =>
  process.allowedNodeEnvironmentFlags.has(option),
);

/** Runs tasks on worker threads. Aborting a task ends its thread at once, and the pool starts another. */
export class Pool implements TaskRunner {
  readonly threads: number;
  private readonly piscina: Piscina<TaskRequest, TaskReply>;

  constructor({ threads = defaultThreads(), workerFile }: PoolOptions = {}) {
    this.threads = threads;
    const filename = (workerFile ?? new URL(WORKER_FILE, import.meta.url)).href;
    this.piscina = new Piscina({ filename, execArgv: THREAD_OPTIONS, minThreads: threads, maxThreads: threads });
    // A thread that dies while idle harms no task, and is replaced.
    this.piscina.on('error', () => undefined);
  }

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    { signal, onProgress }: { signal?: AbortSignal; onProgress?: (progress: TaskProgress<Name>) => void } = {},
  ): Promise<TaskOutput<Name>> {
    signal?.throwIfAborted();
    if (signal) setMaxListeners(0, signal);
    const channel = onProgress && new MessageChannel();
    channel?.port1.on('message', onProgress!);
    try {
      const request = { name, input, progressPort: channel?.port2 };
      // piscina types its transfer list by the DOM's postMessage, which this project does not load.
      const transferList = (channel && [channel.port2]) as never;
      const reply = await this.piscina.run(request, { signal, transferList }).catch((cause: Error) => {
        signal?.throwIfAborted();
        throw cause.name === 'DataCloneError' ? cause : new WorkerError(cause);
      });
      if ('failure' in reply) throw reply.failure;
      if ('inputError' in reply) throw new InputError(reply.inputError);
      return reply.output as TaskOutput<Name>;
    } finally {
      if (channel) {
        // The reply can overtake the last progress messages, which travel on their own port.
        for (let late; (late = receiveMessageOnPort(channel.port1));) onProgress(late.message as TaskProgress<Name>);
        channel.port1.close();
      }
    }
  }

  close(): Promise<void> {
    return this.piscina.destroy();
  }
}

/** Lends a new pool to `work`, and ends its threads afterwards. */
export async function withPool<T>(options: PoolOptions, work: (pool: Pool) => Promise<T>): Promise<T> {
  const pool = new Pool(options);
  try {
    return await work(pool);
  } finally {
    await pool.close();
  }
}
