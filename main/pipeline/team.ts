import { createKernelMemory } from '../../native-workers/kernelMemory';
import type { TaskRunner } from '../../native-workers/tasks';
import type { TeamSetup } from '../../native-workers/team';
import { dismiss } from '../../native-workers/teamSignals';

/** A job has a few dozen pieces, so more threads than this would only wait. */
const MOST_THREADS = 16;

/** Runs a task that leads a team, with the pool's other threads as its assistants. */
export async function withTeam<Result>(
  tasks: TaskRunner,
  lead: (setup: TeamSetup) => Promise<Result>,
): Promise<Result> {
  const [memory, threads] = [createKernelMemory(), Math.min(tasks.threads, MOST_THREADS)];
  const leader = lead({ memory, threads });
  const assistants = Array.from({ length: threads - 1 }, (_, at) => tasks.run('assist', { memory, thread: at + 1 }));
  try {
    // An assistant ends before its leader only by failing.
    return await Promise.race([leader, ...assistants.map((assistant) => assistant.then(() => leader))]);
  } finally {
    dismiss(memory);
    await Promise.allSettled([leader, ...assistants]);
  }
}
