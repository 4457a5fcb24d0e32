import type { Plan } from '../../app/project/marking';
import type { FitEvent } from '../../app/stages/events';
import type { StageContext } from '../pipeline/context';
import { findFaces } from '../pipeline/faces';
import { secondsSince } from '../pipeline/stageRunner';
import { FaceEditor } from './faceEditor';
import { Planner } from './planner';

/** Runs a job on threads of its own, with the model in the unit frame. */
export type InPool = <T>(plan: Plan, signal: AbortSignal, job: (context: StageContext) => Promise<T>) => Promise<T>;

/** Finds a ball's faces in the background, ahead of a fit, which then reuses them. */
export class FaceSearch {
  private finding?: AbortController;
  private seconds = 0;

  constructor(
    private readonly editor: FaceEditor,
    private readonly planner: Planner,
    private readonly inPool: InPool,
    private readonly changed: () => void,
  ) {}

  get isFinding(): boolean {
    return this.finding !== undefined;
  }

  async find(): Promise<void> {
    if (this.editor.found || this.finding) return;
    const { signal } = (this.finding = new AbortController());
    this.changed();
    // What is found here is a pillow's, and no multiblock fit may take it for its own first stage.
    const { choices, outlook } = this.planner;
    const plan = this.planner.planOf({ ...choices, ...(!outlook.usesFaces && { layout: 'pillow' }) });
    const began = performance.now();
    try {
      this.editor.adopt({ ...plan, snapshots: { segment: await this.inPool(plan, signal, findFaces) } });
      this.seconds = secondsSince(began);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.finding = undefined;
    }
  }

  /** The faces were found for the run that takes them, so it does not say that they came from an earlier one. */
  asOwnWork(event: FitEvent): FitEvent {
    return event.type === 'stage-ended' && event.stage === 'segment' && event.outcome === 'reused'
      ? { ...event, outcome: 'done', summary: 'the six faces of the Layout tab', seconds: this.seconds }
      : event;
  }

  stop(): void {
    this.finding?.abort();
  }
}
