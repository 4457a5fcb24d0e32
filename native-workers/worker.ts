import type { MessagePort } from 'node:worker_threads';
import { InputError } from '../app/errors';
import { runTask, type TaskName } from './tasks';
import { unboxVectors } from './unboxVectors';

export interface TaskRequest {
  name: TaskName;
  input: unknown;
  progressPort?: MessagePort;
}

/** Errors travel as values: they would lose their class between threads, and look like the death of one. */
export type TaskReply = { output: unknown } | { inputError: string } | { failure: unknown };

/** The entry of every thread in the pool. */
export default async function work({ name, input, progressPort }: TaskRequest): Promise<TaskReply> {
  try {
    return { output: await runTask(name, unboxVectors(input), (progress) => progressPort?.postMessage(progress)) };
  } catch (error) {
    return error instanceof InputError ? { inputError: error.message } : { failure: error };
  }
}
