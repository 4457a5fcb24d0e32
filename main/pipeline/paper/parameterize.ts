import type { Segmentation } from '../../../app/layout/pillow/faces';
import { MAP_TOLERANCE } from '../../../app/paper/parameters';
import type { VolumeMap } from '../../../app/paper/volumeMap/map';
import { formatCount } from '../../../app/words';
import type { StageContext, StageResult } from '../context';

export async function parameterize(context: StageContext, segmentation: Segmentation): Promise<StageResult<VolumeMap>> {
  const { body, tasks } = context;
  const snapshot = await tasks.run('mapVolume', { body, segmentation, tolerance: MAP_TOLERANCE });
  return { snapshot, summary: `${formatCount(snapshot.tetrahedra.length / 4)} tetrahedra mapped` };
}
