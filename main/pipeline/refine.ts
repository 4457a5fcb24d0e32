import type { Solid } from '../../app/spline/solid';
import type { RefineProgress } from '../../app/stages/refine/refine';
import type { SegmentResult } from '../../app/stages/snapshots';
import { formatCount } from '../../app/words';
import type { StageContext, StageResult } from './context';
import { withTeam } from './team';

export async function refine(
  { settings, tasks, emit }: StageContext,
  faces: SegmentResult,
  solid: Solid,
): Promise<StageResult<Solid>> {
  const onProgress = (progress: RefineProgress): void =>
    emit(
      'best' in progress ? { type: 'best', solid: progress.best } : { type: 'progress', stage: 'refine', ...progress },
    );
  const snapshot = await withTeam(tasks, (crew) =>
    tasks.run('refine', { ...crew, ...faces, solid, settings }, { onProgress }),
  );
  return { snapshot, summary: `${formatCount(snapshot.points.length / 3)} control points` };
}
