import type { RunState } from '../../app/contract/state';
import { toModel } from '../../app/mesh/frame';
import { isHistoryEvent, type Run } from '../../app/project/project';
import type { Solid } from '../../app/spline/solid';
import type { FitEvent } from '../../app/stages/events';
import type { FitResult } from '../pipeline/fit';
import { messageOf } from './errors';
import { Timeline } from './timeline';

export interface RunControls {
  signal: AbortSignal;
  stop: AbortSignal;
  onEvent: (event: FitEvent) => void;
}

/** A run of the open project. `run` is whole at every moment, so it can be saved while the fit goes on. */
export class RunRecord {
  private readonly timeline = new Timeline();
  private solidRevision: number;
  private hasNamedBest = false;
  private live?: { startedAt: number; stopping: AbortController; cancelling: AbortController };

  constructor(readonly run: Run) {
    for (const event of run.history) this.timeline.add(event);
    this.solidRevision = run.solid ? 1 : 0;
  }

  get isLive(): boolean {
    return this.live !== undefined;
  }

  /** The entry of the run's polycubes that it works on, if any. Until one is chosen, the first stands for them all. */
  get polycube(): number | undefined {
    const { segmentation, polycubes, chosenPolycube } = this.run.snapshots.segment ?? {};
    return chosenPolycube ?? (polycubes?.length && !segmentation ? 0 : undefined);
  }

  /**
   * Records a fit. One that fails keeps its finished stages and its best solid.
   * @returns whether there is anything to keep, which there is not after a cancel
   */
  async follow(
    fit: (controls: RunControls) => Promise<FitResult>,
    onEvent: (event: FitEvent) => void,
  ): Promise<boolean> {
    const [stopping, cancelling] = [new AbortController(), new AbortController()];
    this.live = { startedAt: Date.now(), stopping, cancelling };
    try {
      const { solid, report } = await fit({
        signal: cancelling.signal,
        stop: stopping.signal,
        onEvent: (event) => {
          this.record(event);
          onEvent(event);
        },
      });
      Object.assign(this.run, { solid, report, state: report.stopped ? 'stopped' : 'done' });
      this.solidRevision++;
    } catch (error) {
      const wasAsked = cancelling.signal.aborted || (stopping.signal.aborted && error === stopping.signal.reason);
      if (!wasAsked) Object.assign(this.run, { state: 'failed', error: messageOf(error) });
    }
    this.live = undefined;
    return !cancelling.signal.aborted;
  }

  stop(): void {
    this.live?.stopping.abort();
  }

  cancel(): void {
    this.live?.cancelling.abort();
  }

  get state(): RunState {
    const { id, name, error, settings, snapshots, report } = this.run;
    const state = this.live ? (this.live.stopping.signal.aborted ? 'stopping' : 'running') : this.run.state;
    const hasLayout = snapshots.segment?.segmentation !== undefined || this.polycube !== undefined;
    return {
      id,
      name,
      state,
      error: error ?? null,
      settings,
      stages: this.timeline.describe(state, (stage) => (stage === 'segment' ? hasLayout : stage in snapshots)),
      polycube: this.polycube ?? null,
      warnings: [...new Set([...this.timeline.warnings, ...(report?.warnings ?? [])])],
      solidRevision: this.solidRevision,
      report: report ?? null,
      startedAt: this.live?.startedAt ?? null,
    };
  }

  private record(event: FitEvent): void {
    if (isHistoryEvent(event)) {
      this.run.history.push(event);
      this.timeline.add(event);
    } else if (event.type === 'best') {
      this.hasNamedBest = true;
      this.keep(event.solid);
    } else {
      const { stage, snapshot } = event;
      this.run.snapshots = { ...this.run.snapshots, [stage]: snapshot };
      // Every stage leaves a valid solid, unless it is one block, so the newest serves until the fit names a best one.
      if ('points' in snapshot && !this.hasNamedBest && this.run.settings.layout !== 'block') this.keep(snapshot);
    }
  }

  /** @param solid in the unit frame */
  private keep(solid: Solid): void {
    this.run.solid = { ...solid, points: toModel(this.run.frame, solid.points) };
    this.solidRevision++;
  }
}
