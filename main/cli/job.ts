import { isProjectName } from '../../app/project/project';
import { reusableSnapshots } from '../../app/project/reuse';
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
import { fit, type FitResult } from '../pipeline/fit';
import { explain } from './failure';
import type { Model } from './model';
import type { Progress } from './progress';
import { RunRecorder } from './recorder';
import { settingsOf, type SettingFlags } from './settings';
import { note } from './terminal';

export interface FitFlags extends SettingFlags, ExportChoices {
  output?: string[];
  outDir?: string;
  csv?: string;
  sample?: string;
  part?: number;
  threads?: number;
  timeLimit?: number;
  json?: boolean;
  quiet?: boolean;
}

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
  settingsOf(flags, { ...runs.at(-1)?.settings, corners: faces.corners, faceNames: faces.faceNames });

/** Stops a fit once `seconds` have passed and there is a solid to keep. */
function timeLimit({ model, flags }: Job): { stop: AbortSignal; watch: (event: FitEvent) => void } {
  const stopper = new AbortController();
  const deadline = performance.now() + 1000 * ((flags.timeLimit ?? Infinity) - model.readSeconds);
  let isArmed = deadline === Infinity;
  const watch = (event: FitEvent): void => {
    const solid =
      event.type === 'best' ? event.solid : event.type === 'snapshot' && event.stage === 'start' && event.snapshot;
    if (isArmed || !solid) return;
    isArmed = true;
    setTimeout(() => stopper.abort(), Math.max(0, deadline - performance.now())).unref();
  };
  return { stop: stopper.signal, watch };
}

async function runRecorded(job: Job, settings: FitSettings, recorder: RunRecorder): Promise<FitResult> {
  const { model, tasks, progress } = job;
  const { stop, watch } = timeLimit(job);
  const onEvent = (event: FitEvent): void => {
    progress.show(event);
    recorder.record(event);
    watch(event);
  };
  const reuse = reusableSnapshots(model.project.runs, settings);
  try {
    return await fit(model.body, settings, {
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

  const recorder = new RunRecorder(model, settings, savers);
  const { solid, report } = await runRecorded(job, settings, recorder);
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
