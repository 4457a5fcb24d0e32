import type { Segmentation, VolumeMap } from '../../app/stages/snapshots';
import { formatCount } from '../../app/words';
import type { StageContext, StageResult } from './context';

/** Refinement frees the interior, so there the map is only a first guess. */
const SOLVER_TOLERANCE = { paper: 1e-6, refined: 1e-4 };

export async function parameterize(context: StageContext, segmentation: Segmentation): Promise<StageResult<VolumeMap>> {
  const { body, settings, tasks } = context;
  const snapshot = await tasks.run('mapVolume', { body, segmentation, tolerance: SOLVER_TOLERANCE[settings.method] });
  return { snapshot, summary: `${formatCount(snapshot.tetrahedra.length / 4)} tetrahedra mapped` };
}
