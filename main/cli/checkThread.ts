import { Worker } from 'node:worker_threads';
import { WorkerError } from '../../app/errors';
import type { CheckedBatch, CheckQueue } from '../../native-workers/checkShare';

const WORKER_FILE = 'checkWorker.mjs';

/** A thread that takes one share of one check. It starts in a fraction of the time that a pool's thread takes. */
export class CheckThread {
  private readonly worker = new Worker(new URL(WORKER_FILE, import.meta.url), { execArgv: [] });
  private readonly share = new Promise<CheckedBatch[]>((resolve, reject) => {
    this.worker.once('message', resolve);
    this.worker.once('error', (cause: Error) => reject(new WorkerError(cause)));
    this.worker.once('exit', (code) => reject(new WorkerError(new Error(`It exited with code ${code}.`))));
  });

  constructor() {
    // A file that cannot be read gives it no share, and then its end is no fault.
    this.share.catch(() => undefined);
  }

  take(queue: CheckQueue): Promise<CheckedBatch[]> {
    this.worker.postMessage(queue);
    return this.share;
  }

  close(): void {
    void this.worker.terminate();
  }
}

export const startCheckThreads = (length: number): CheckThread[] => Array.from({ length }, () => new CheckThread());
