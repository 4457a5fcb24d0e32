import type { Solid } from '../../app/spline/solid';
import { isCoarseEnough } from '../../app/stages/refine/firstSolid';
import type { RefineProgress } from '../../app/stages/refine/refine';
import type { SegmentResult } from '../../app/stages/snapshots';
import type { StageContext, StageResult } from './context';
import { withTeam } from './team';

/** Refines the better of the paper's solid and the trial that chose the faces. */
export async function refine(
  { settings, tasks, emit }: StageContext,
  { segmentation: faces, trial }: SegmentResult,
  solid: Solid,
): Promise<StageResult<Solid>> {
  const solids = trial && isCoarseEnough(trial, settings) ? [trial, solid] : [solid];
  const onProgress = (progress: RefineProgress): void =>
    emit(
      'best' in progress ? { type: 'best', solid: progress.best } : { type: 'progress', stage: 'refine', ...progress },
    );
  const snapshot = await withTeam(tasks, (crew) =>
    tasks.run('refine', { ...crew, faces, solids, demands: settings }, { onProgress }),
  );
  return { snapshot, summary: `${(snapshot.points.length / 3).toLocaleString('en')} control points` };
}
