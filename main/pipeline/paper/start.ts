import type { Segmentation } from '../../../app/layout/pillow/faces';
import type { LatticeMap, Partition } from '../../../app/paper/volumeMap/map';
import { pointCount } from '../../../app/spline/knots';
import type { Solid } from '../../../app/spline/solid';
import type { StageContext, StageResult } from '../context';
import { withTeam } from '../team';

export async function start(
  { settings, tasks }: StageContext,
  segmentation: Segmentation,
  { lattice }: LatticeMap,
  { layout }: Partition,
): Promise<StageResult<Solid>> {
  const { solid, wasFolded } = await withTeam(tasks, (setup) =>
    tasks.run('paperStart', { ...setup, segmentation, lattice, layout, settings }),
  );
  return {
    snapshot: solid,
    summary: `${solid.knotVectors.map(pointCount).join('x')} net${wasFolded ? ', untangled' : ''}`,
  };
}
