import type { Segmentation } from '../../../app/layout/pillow/faces';
import { PAPER_CORE_SIZE } from '../../../app/paper/parameters';
import type { Partition, VolumeMap } from '../../../app/paper/volumeMap/map';
import { pillowLayout, singleBlockLayout, type BlockLayout } from '../../../app/spline/layout';
import type { FitSettings } from '../../../app/stages/settings';
import type { StageContext, StageResult } from '../context';

export const layoutOf = ({ layout, coreSize }: FitSettings, { faceNames }: Segmentation): BlockLayout =>
  layout === 'block' ? singleBlockLayout(faceNames) : pillowLayout(coreSize ?? PAPER_CORE_SIZE, faceNames);

export async function pillow(
  { settings, tasks }: StageContext,
  segmentation: Segmentation,
  { cubeCoordinates }: VolumeMap,
): Promise<StageResult<Partition>> {
  const isBlock = settings.layout === 'block';
  const layout = layoutOf(settings, segmentation);
  const snapshot = await tasks.run('partition', { layout, cubeCoordinates });
  return { snapshot, summary: isBlock ? 'one block' : `a core and ${layout.blocks.length - 1} shells` };
}
