import type { Segmentation } from '../../../app/layout/pillow/faces';
import { PAPER_CORE_SIZE } from '../../../app/paper/parameters';
import type { Partition, VolumeMap } from '../../../app/paper/volumeMap/map';
import { pillowLayout, singleBlockLayout } from '../../../app/spline/layout';
import type { StageContext, StageResult } from '../context';

export async function pillow(
  { settings, tasks }: StageContext,
  { faceNames }: Segmentation,
  { cubeCoordinates }: VolumeMap,
): Promise<StageResult<Partition>> {
  const isBlock = settings.layout === 'block';
  const layout = isBlock ? singleBlockLayout(faceNames) : pillowLayout(settings.coreSize ?? PAPER_CORE_SIZE, faceNames);
  const snapshot = await tasks.run('partition', { layout, cubeCoordinates });
  return { snapshot, summary: isBlock ? 'one block' : `a core and ${layout.blocks.length - 1} shells` };
}
