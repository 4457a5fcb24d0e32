import type { FeatureChoice } from '../../app/features/findFeatures';
import { joinProbes } from '../../app/measure/distance';
import type { BoundaryDistances } from '../../app/measure/figures';
import type { Surface } from '../../app/mesh/mesh';
import type { Solid } from '../../app/spline/solid';
import type { Vector } from '../../app/vector';
import type { TaskRunner } from '../../native-workers/tasks';

export interface BoundaryFigures extends BoundaryDistances {
  selfCrossings: number;
  farthestPoint: Vector;
  creaseError: number | null;
}

/**
 * How a solid's boundary lies against the mesh's, and against itself. Both are in the unit frame.
 * @param choice of creases, if their distance is wanted.
 */
export async function measureBoundary(
  solid: Solid,
  mesh: Surface,
  tasks: TaskRunner,
  choice?: FeatureChoice,
): Promise<BoundaryFigures> {
  const [{ selfCrossings, ...fromMesh }, fromSolid, creaseError] = await Promise.all([
    tasks.run('probeMesh', { solid, mesh }),
    tasks.run('probeSolid', { solid, mesh }),
    choice ? tasks.run('creaseError', { solid, mesh, choice }) : null,
  ]);
  return {
    ...joinProbes(mesh, fromMesh, fromSolid),
    selfCrossings,
    creaseError,
    farthestPoint: (fromSolid.max > fromMesh.max ? fromSolid : fromMesh).farthest,
  };
}
