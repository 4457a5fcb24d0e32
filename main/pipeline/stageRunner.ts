import { SNAPSHOT_STAGES, type SnapshotEvent } from '../../app/stages/events';
import type { Snapshots } from '../../app/stages/snapshots';
import type { StageContext, StageResult } from './context';

export const secondsSince = (began: number): number => (performance.now() - began) / 1000;

/** Emits the events round each stage of a method, in the order of all stages. Those that it passes end as skipped. */
export class StageRunner {
  private next = 0;

  /** @param earlier the method's leading stages, from an earlier run */
  constructor(
    private readonly context: StageContext,
    private earlier: Partial<Snapshots>,
  ) {}

  canReuse(stage: keyof Snapshots): boolean {
    return this.earlier[stage] !== undefined;
  }

  async reuse<S extends keyof Snapshots>(stage: S): Promise<Snapshots[S]> {
    const snapshot = this.earlier[stage] as Snapshots[S];
    await this.time(
      stage,
      () => Promise.resolve(this.published(stage, { snapshot, summary: 'from an earlier run' })),
      'reused',
    );
    return snapshot;
  }

  /** Runs a stage, or takes its snapshot from the earlier run. */
  async run<S extends keyof Snapshots>(
    stage: S,
    driver: () => Promise<StageResult<Snapshots[S]>>,
  ): Promise<Snapshots[S]> {
    if (this.canReuse(stage)) return this.reuse(stage);
    return (await this.time(stage, async () => this.published(stage, await driver()))).snapshot;
  }

  /** Runs a stage whose snapshot is published apart from it. */
  async time<T extends { summary: string }>(
    stage: keyof Snapshots,
    work: () => Promise<T>,
    outcome: 'done' | 'reused' = 'done',
  ): Promise<T> {
    const { emit } = this.context;
    this.skipUpTo(SNAPSHOT_STAGES.indexOf(stage));
    this.next++;
    if (outcome === 'done') this.earlier = {};
    const began = performance.now();
    emit({ type: 'stage-started', stage });
    const result = await work();
    emit({ type: 'stage-ended', stage, outcome, seconds: secondsSince(began), summary: result.summary });
    return result;
  }

  publish<S extends keyof Snapshots>(stage: S, snapshot: Snapshots[S]): void {
    this.context.emit({ type: 'snapshot', stage, snapshot } as SnapshotEvent);
  }

  finish(): void {
    this.skipUpTo(SNAPSHOT_STAGES.length);
  }

  private published<S extends keyof Snapshots>(stage: S, result: StageResult<Snapshots[S]>): StageResult<Snapshots[S]> {
    this.publish(stage, result.snapshot);
    return result;
  }

  private skipUpTo(end: number): void {
    const { emit, settings } = this.context;
    const summary = settings.method === 'paper' ? "not in the paper's method" : "only in the paper's method";
    for (; this.next < end; this.next++)
      emit({ type: 'stage-ended', stage: SNAPSHOT_STAGES[this.next], outcome: 'skipped', seconds: 0, summary });
  }
}
