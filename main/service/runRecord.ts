import type { RunState, TrialState } from '../../app/contract/state';
import { toModel } from '../../app/mesh/frame';
import { placesKey, type Marking } from '../../app/project/marking';
import { isHistoryEvent, type Run } from '../../app/project/project';
import { renameBoundaries } from '../../app/project/renameFaces';
import { pointTotal, type Solid } from '../../app/spline/solid';
import type { FitEvent } from '../../app/stages/events';
import type { Placement } from '../../app/stages/snapshots';
import type { FitResult } from '../pipeline/fit';
import { messageOf } from './errors';
import { Timeline } from './timeline';

export interface RunControls {
  signal: AbortSignal;
  stop: AbortSignal;
  onEvent: (event: FitEvent) => void;
}

type TrialFigures = Pick<Placement, 'minScaledJacobian' | 'rmsDistance'>;

const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

export const trialState = ({ minScaledJacobian, rmsDistance }: TrialFigures): TrialState => ({
  minScaledJacobian: finiteOrNull(minScaledJacobian),
  rmsDistance: finiteOrNull(rmsDistance),
});

/** A run of the open project. `run` is whole at every moment, so it can be saved while the fit goes on. */
export class RunRecord {
  private readonly timeline = new Timeline();
  private solidRevision: number;
  private hasNamedBest = false;
  private live?: { startedAt: number; stopping: AbortController; cancelling: AbortController };

  private readonly regionsKey: number | null;
  /** Renames that wait for the fit to end. */
  private waiting: (() => void)[] = [];

  /** @param marking the run's own, or what its settings ask of the file's labels */
  constructor(
    readonly run: Run,
    private marking: Marking,
  ) {
    this.regionsKey = placesKey(marking);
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
    for (const rename of this.waiting.splice(0)) rename();
    return !cancelling.signal.aborted;
  }

  hasBoundary(name: string): boolean {
    const { solid, settings, snapshots } = this.run;
    const faceNames = settings.faceNames ?? snapshots.segment?.segmentation?.faceNames ?? [];
    return this.marking.names.includes(name) || (solid?.boundaries.map((own) => own.name) ?? faceNames).includes(name);
  }

  /** Renames a boundary in the solid, and wherever a later run could take it from. */
  rename(from: string, to: string): void {
    const isRegion = this.marking.names.includes(from);
    const { marking } = this;
    this.marking = { ...marking, names: marking.names.map((name) => (name === from ? to : name)) };
    const write = (): void => {
      Object.assign(this.run, renameBoundaries({ ...this.run, ...(isRegion && { marking }) }, new Map([[from, to]])));
      if (this.run.solid) this.solidRevision++;
    };
    if (this.live) this.waiting.push(write);
    else write();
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
      layouts: (snapshots.segment?.polycubes ?? []).map(({ candidate, trial }) => ({
        patches: candidate.reference.patches.length,
        points: pointTotal(trial?.solid ?? candidate.reference),
        trial: trial ? trialState(trial) : null,
      })),
      boundaryNames: this.run.solid?.boundaries.map(({ name }) => name) ?? [],
      regionsKey: this.regionsKey,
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
