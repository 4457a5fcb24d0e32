import type { Segmentation } from '../../../app/layout/pillow/faces';
import { MAP_TOLERANCE } from '../../../app/paper/parameters';
import type { LatticeMap } from '../../../app/paper/volumeMap/map';
import { formatCount } from '../../../app/words';
import type { StageContext, StageResult } from '../context';
import { layoutOf } from './pillow';

export async function parameterize(
  context: StageContext,
  segmentation: Segmentation,
): Promise<StageResult<LatticeMap>> {
  const { body, settings, tasks } = context;
  const layout = layoutOf(settings, segmentation);
  const snapshot = await tasks.run('mapVolume', { body, segmentation, layout, tolerance: MAP_TOLERANCE });
  return { snapshot, summary: `${formatCount(snapshot.tetrahedra.length / 4)} tetrahedra mapped` };
}
