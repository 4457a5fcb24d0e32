import { InputError } from '../../app/errors';
import { markedInput, settingsAfter, type Plan } from '../../app/project/marking';
import { isProjectName } from '../../app/project/project';
import { reusableSnapshots, runsWithSameBoundaries } from '../../app/project/reuse';
import type { FitEvent } from '../../app/stages/events';
import type { FitReport } from '../../app/stages/report';
import type { FitSettings } from '../../app/stages/settings';
import type { TaskRunner } from '../../native-workers/tasks';
import {
  exportFiles,
  exportPaths,
  foreseenPaths,
  planExports,
  warnOfLeftovers,
  type ExportChoices,
} from '../files/exports';
import { prepareProjectOutput, type RunSaver } from '../files/projectOutput';
import { checkOutputs, writeFiles } from '../files/write';
import type { Part } from '../parts';
import { fit, type FitResult } from '../pipeline/fit';
import { fitParts } from '../pipeline/fitParts';
import { secondsSince } from '../pipeline/stageRunner';
import { stopOnceSolid } from '../pipeline/stopOnceSolid';
import { explain } from './failure';
import type { Model, ModelFlags } from './model';
import type { Progress } from './progress';
import { RunRecorder } from './recorder';
import { settingsOf, type SettingFlags } from './settings';
import { note } from './terminal';

export interface FitFlags extends SettingFlags, ExportChoices, ModelFlags {
  output?: string[];
  outDir?: string;
  csv?: string;
  sample?: string;
  threads?: number;
  timeLimit?: number;
  json?: boolean;
  quiet?: boolean;
}

type Fitted = Pick<FitResult, 'solid' | 'report'>;

/** One model, fitted and written. */
export interface Job {
  model: Model;
  outputs: string[];
  flags: FitFlags;
  tasks: TaskRunner;
  progress: Progress;
  /** Told the patch count before the solid's files are written. It refuses them by throwing. */
  beforeWriting?: (patchCount: number) => Promise<void>;
}

/** A project goes on with its last run's settings and its own faces, unless flags say otherwise. */
export const settingsFor = ({ project: { runs, faces } }: Model, flags: FitFlags): FitSettings =>
  settingsOf(flags, {
    ...(runs.length > 0 && settingsAfter(runs.at(-1)!)),
    corners: faces.corners,
    faceNames: faces.faceNames,
  });

/** Aborts after a share of the seconds that the time limit has left. */
function timeUp({ model, flags }: Job, share = 1, spent = 0): AbortSignal | undefined {
  if (flags.timeLimit === undefined) return undefined;
  const timer = new AbortController();
  setTimeout(() => timer.abort(), Math.max(0, 1000 * share * (flags.timeLimit - model.readSeconds - spent))).unref();
  return timer.signal;
}

function runParts(job: Job, parts: Part[], settings: FitSettings): Promise<Fitted> {
  const { model, tasks, progress } = job;
  const began = performance.now();
  return fitParts(parts, settings, {
    tasks,
    readSeconds: model.readSeconds,
    warnings: model.repairs,
    onEvent: (event) => progress.show(event),
    onPart: ({ name }, at) => {
      progress.heading(`Part ${at + 1} of ${parts.length}: ${name}`);
      return timeUp(job, 1 / (parts.length - at), secondsSince(began));
    },
  });
}

async function runRecorded(job: Job, { body, settings, marking }: Plan, recorder: RunRecorder): Promise<Fitted> {
  const { model, tasks, progress } = job;
  const { stop, watch } = stopOnceSolid(timeUp(job));
  const onEvent = (event: FitEvent): void => {
    progress.show(event);
    recorder.record(event);
    watch(event);
  };
  const reuse = reusableSnapshots(runsWithSameBoundaries(model.project.runs, model.body, settings, marking), settings);
  try {
    return await fit(body, settings, {
      tasks,
      stop,
      onEvent,
      reuse,
      readSeconds: model.readSeconds,
      warnings: model.repairs,
    });
  } catch (error) {
    progress.close();
    if (recorder.hasWork)
      for (const path of await recorder.finish({ state: 'failed', error: explain(error).message }).catch(() => []))
        note(`The finished stages are saved. To go on, give ${path} to pillowfit fit.`);
    throw error;
  }
}

/** Refuses outputs that cannot be written before the fit, not after it. */
export async function runJob(job: Job): Promise<{ report: FitReport; written: string[] }> {
  const { model, outputs, flags, progress } = job;
  const settings = settingsFor(model, flags);
  const inputs = model.paths;
  const projectPaths = outputs.filter(isProjectName);
  if (model.parts && projectPaths.length > 0)
    throw new InputError(`A project holds one part. Leave out -o ${projectPaths[0]}, or fit one part with --part N.`);
  const plans = planExports(
    outputs.filter((path) => !isProjectName(path)),
    flags,
  );
  const kept = { inputs: [...inputs, ...projectPaths] };
  await checkOutputs(await foreseenPaths(plans), kept);
  const savers: RunSaver[] = [];
  // A project that is its own output only gains a run.
  for (const path of projectPaths)
    savers.push(await prepareProjectOutput(path, { inputs: model.isProject ? [] : inputs }));

  // The boundaries that were marked in the app, unless the flags ask for others.
  const plan = markedInput(model.body, settings, flags.region || flags.regions ? undefined : model.project.marking);
  const recorder = new RunRecorder(model, plan, savers);
  const { solid, report } = await (model.parts
    ? runParts(job, model.parts, settings)
    : runRecorded(job, plan, recorder));
  const warn = (message: string): void => {
    report.warnings.push(message);
    progress.show({ type: 'warning', message });
  };
  const patchCount = solid.patches.length;
  const writeSolids = async (): Promise<void> => {
    await job.beforeWriting?.(patchCount);
    await writeFiles(exportFiles(plans, solid, warn), kept);
    await warnOfLeftovers(plans, patchCount, warn);
  };
  // Each kind of output is tried even if the other fails.
  const [projects, solids] = await Promise.allSettled([
    recorder.finish({ state: report.stopped ? 'stopped' : 'done', report, solid }),
    writeSolids(),
  ]);
  if (projects.status === 'rejected') throw projects.reason;
  if (solids.status === 'rejected') throw solids.reason;
  projects.value.forEach((path, at) => {
    const message = `Another model was saved as ${projectPaths[at]} meanwhile, so this one is in ${path}.`;
    if (path !== projectPaths[at]) warn(message);
  });
  return { report, written: [...exportPaths(plans, patchCount), ...projects.value] };
}
