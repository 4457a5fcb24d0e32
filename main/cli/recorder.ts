import { unitFrameOf } from '../../app/mesh/frame';
import type { Plan } from '../../app/project/marking';
import { emptyRun, isHistoryEvent, type Project, type Run } from '../../app/project/project';
import type { FitEvent } from '../../app/stages/events';
import type { RunSaver } from '../files/projectOutput';
import type { Model } from './model';

/** Saving in passing takes at most about one part in this many of a run. */
const REST_FACTOR = 5;

/** Keeps a running fit saved in its project outputs, so that one that is killed resumes from its last stages. */
export class RunRecorder {
  private readonly project: Project;
  private readonly run: Run;
  private saving: Promise<unknown> = Promise.resolve();
  private restUntil = 0;
  private isAhead = false;
  private timer?: NodeJS.Timeout;

  constructor(
    { project, body }: Model,
    { settings, marking }: Plan,
    private readonly savers: readonly RunSaver[],
  ) {
    this.project = { ...project, faces: { corners: settings.corners, faceNames: settings.faceNames } };
    this.run = emptyRun(project.runs, { settings, marking, frame: unitFrameOf(body.positions) });
  }

  get hasWork(): boolean {
    return this.savers.length > 0 && this.run.snapshots.segment !== undefined;
  }

  record(event: FitEvent): void {
    if (this.savers.length === 0) return;
    if (isHistoryEvent(event)) this.run.history.push(event);
    if (event.type === 'snapshot') Object.assign(this.run.snapshots, { [event.stage]: event.snapshot });
    if (event.type !== 'stage-ended' || event.outcome !== 'done' || !this.hasWork || this.isAhead) return;
    this.isAhead = true;
    // A fault here comes again at the last save, which reports it.
    this.timer = setTimeout(
      () => void this.save().catch(() => undefined),
      Math.max(0, this.restUntil - performance.now()),
    );
  }

  /** @returns the paths that were written */
  finish(outcome: Pick<Run, 'state' | 'error' | 'report' | 'solid'>): Promise<string[]> {
    clearTimeout(this.timer);
    Object.assign(this.run, outcome);
    return this.save();
  }

  private save(): Promise<string[]> {
    const saved = this.saving.then(async () => {
      const began = performance.now();
      this.isAhead = false;
      const paths: string[] = [];
      for (const save of this.savers) paths.push(await save(this.project, this.run));
      this.restUntil = began + REST_FACTOR * (performance.now() - began);
      return paths;
    });
    this.saving = saved.catch(() => undefined);
    return saved;
  }
}
