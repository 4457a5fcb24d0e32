import { appTasks } from './tasks/app';
import { inputTasks } from './tasks/input';
import { layoutTasks } from './tasks/layout';
import type { paperTasks } from './tasks/paper';
import { proofTasks } from './tasks/proof';
import { refineTasks } from './tasks/refine';

/** Every task is a function from plain data to plain data. Its second argument, if any, reports progress. */
const tasks = { ...appTasks, ...inputTasks, ...layoutTasks, ...proofTasks, ...refineTasks };

type Tasks = typeof tasks & typeof paperTasks;
export type TaskName = keyof Tasks;
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
export type TaskProgress<Name extends TaskName> =
  Parameters<Tasks[Name]> extends [unknown, (progress: infer Progress) => void] ? Progress : never;

export interface TaskRunner {
  readonly threads: number;
  /** Typed arrays on a SharedArrayBuffer are shared with the task; all else is copied. */
  run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    options?: { signal?: AbortSignal; onProgress?: (progress: TaskProgress<Name>) => void },
  ): Promise<TaskOutput<Name>>;
}

/** The paper's tasks are loaded on demand, so that no default fit waits for their code. */
export async function runTask(name: TaskName, input: unknown, report: (progress: unknown) => void): Promise<unknown> {
  const group = name in tasks ? tasks : (await import('./tasks/paper')).paperTasks;
  return ((group as Tasks)[name] as (input: unknown, report: (progress: unknown) => void) => unknown)(input, report);
}
