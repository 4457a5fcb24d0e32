import { pillowLayout, singleBlockLayout } from '../../app/spline/layout';
import type { Partition, SegmentResult, VolumeMap } from '../../app/stages/snapshots';
import type { StageContext, StageResult } from './context';

const PAPER_CORE_SIZE = 1 / 3;

export async function pillow(
  { settings, tasks }: StageContext,
  { segmentation: { faceNames } }: SegmentResult,
  { cubeCoordinates }: VolumeMap,
): Promise<StageResult<Partition>> {
  const isBlock = settings.layout === 'block';
  const layout = isBlock ? singleBlockLayout(faceNames) : pillowLayout(settings.coreSize ?? PAPER_CORE_SIZE, faceNames);
  const snapshot = await tasks.run('partition', { layout, cubeCoordinates });
  return { snapshot, summary: isBlock ? 'one block' : `a core and ${layout.blocks.length - 1} shells` };
}
