import type { TaskRunner } from '../../native-workers/tasks';
import { Pool, withPool } from '../pool';

/** The service's threads. Short jobs have one of their own, so that they never queue behind a fit. */
export class Workers {
  private chorePool?: Pool;

  constructor(private readonly workerFile?: URL) {}

  get chores(): TaskRunner {
    return (this.chorePool ??= new Pool({ threads: 1, workerFile: this.workerFile }));
  }

  /** Gives a long job a pool that ends with it, which returns its memory. */
  withPool<T>(threads: number, job: (tasks: TaskRunner) => Promise<T>): Promise<T> {
    return withPool({ threads, workerFile: this.workerFile }, job);
  }

  async close(): Promise<void> {
    await this.chorePool?.close();
    this.chorePool = undefined;
  }
}
