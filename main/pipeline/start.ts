import { pointCount } from '../../app/spline/knots';
import type { Solid } from '../../app/spline/solid';
import type { Partition, SegmentResult, VolumeMap } from '../../app/stages/snapshots';
import type { StageContext, StageResult } from './context';
import { withTeam } from './team';

export async function start(
  { settings, tasks }: StageContext,
  { segmentation }: SegmentResult,
  volumeMap: VolumeMap,
  { layout }: Partition,
): Promise<StageResult<Solid>> {
  const { solid, wasFolded } = await withTeam(tasks, (crew) =>
    tasks.run('start', { ...crew, segmentation, volumeMap, layout, settings }),
  );
  return {
    snapshot: solid,
    summary: `${solid.knotVectors.map(pointCount).join('x')} net${wasFolded ? ', untangled' : ''}`,
  };
}
