import type { MessagePort } from 'node:worker_threads';
import { InputError } from '../app/errors';
import { runTask, type TaskName } from './tasks';

export interface TaskRequest {
  name: TaskName;
  input: unknown;
  progressPort?: MessagePort;
}

/** An error loses its class between threads, so the user's faults travel as values. */
export type TaskReply = { output: unknown } | { inputError: string };

/** The entry of every thread in the pool. */
export default function work({ name, input, progressPort }: TaskRequest): TaskReply {
  try {
    return { output: runTask(name, input, (progress) => progressPort?.postMessage(progress)) };
  } catch (error) {
    if (error instanceof InputError) return { inputError: error.message };
    throw error;
  }
}
