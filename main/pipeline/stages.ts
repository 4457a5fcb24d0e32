import type { Solid } from '../../app/spline/solid';
import { SNAPSHOT_STAGES, type SnapshotEvent } from '../../app/stages/events';
import type { Snapshots } from '../../app/stages/snapshots';
import type { StageContext, StageResult } from './context';
import { fitPieces } from './fitPieces';
import { parameterize } from './parameterize';
import { pillow } from './pillow';
import { prepareRefinement } from './refine';
import { segment } from './segment';
import { smooth } from './smooth';
import { start } from './start';

export const secondsSince = (began: number): number => (performance.now() - began) / 1000;

/** Runs the stages from segment to refine, and emits each one's snapshot. @param reuse leading stages to take as given */
export async function runStages(context: StageContext, reuse: Partial<Snapshots>): Promise<void> {
  const { emit, settings } = context;
  let reusing = true;
  async function run<S extends keyof Snapshots>(
    stage: S,
    driver: () => Promise<StageResult<Snapshots[S]>>,
  ): Promise<Snapshots[S]> {
    const began = performance.now();
    const kept = reusing ? (reuse[stage] as Snapshots[S]) : undefined;
    reusing = kept !== undefined;
    emit({ type: 'stage-started', stage });
    const { snapshot, summary }: StageResult<Snapshots[S]> =
      kept !== undefined ? { snapshot: kept, summary: 'from an earlier run' } : await driver();
    emit({ type: 'snapshot', stage, snapshot } as SnapshotEvent);
    emit({ type: 'stage-ended', stage, outcome: kept ? 'reused' : 'done', seconds: secondsSince(began), summary });
    return snapshot;
  }

  const faces = await run('segment', () => segment(context));
  const willRefine = settings.method === 'refined' && !SNAPSHOT_STAGES.every((stage) => reuse[stage]);
  const refine = willRefine ? prepareRefinement(context, faces) : undefined;
  const map = await run('parameterize', () => parameterize(context, faces.segmentation));
  const partition = await run('pillow', () => pillow(context, faces, map));
  let solid: Solid = await run('start', () => start(context, faces, map, partition));
  for (const stage of ['curves', 'surfaces', 'solids'] as const)
    solid = await run(stage, () => fitPieces(stage)(context, faces.segmentation, map, partition, solid));
  solid = await run('smooth', () => smooth(context, faces.segmentation, map, partition, solid));
  if (settings.method === 'refined') await run('refine', () => refine!(solid));
  else
    emit({
      type: 'stage-ended',
      stage: 'refine',
      outcome: 'skipped',
      seconds: 0,
      summary: "not in the paper's method",
    });
}
