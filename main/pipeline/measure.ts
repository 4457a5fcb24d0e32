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
 * @param creases xyz of points along the sharp edges, if their distance is wanted.
 */
export async function measureBoundary(
  solid: Solid,
  mesh: Surface,
  tasks: TaskRunner,
  creases?: Float64Array,
): Promise<BoundaryFigures> {
  const [{ selfCrossings, creaseError, ...fromMesh }, fromSolid] = await Promise.all([
    tasks.run('probeMesh', { solid, mesh, creases }),
    tasks.run('probeSolid', { solid, mesh }),
  ]);
  return {
    ...joinProbes(mesh, fromMesh, fromSolid),
    selfCrossings,
    creaseError,
    farthestPoint: (fromSolid.max > fromMesh.max ? fromSolid : fromMesh).farthest,
  };
}
