import type { FeatureChoice } from '../../app/features/findFeatures';
import { farthestProbe, joinProbes, probeBatches } from '../../app/measure/distance';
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
 * How a solid's boundary lies against the mesh's, and against itself. Both are in the same coordinates.
 * @param choice of creases, if their distance is wanted. The mesh must then be of unit size.
 */
export async function measureBoundary(
  solid: Solid,
  mesh: Surface,
  tasks: TaskRunner,
  choice?: FeatureChoice,
): Promise<BoundaryFigures> {
  const [skin, model] = await Promise.all([tasks.run('indexBoundary', solid), tasks.run('indexSurface', mesh)]);
  const [selfCrossings, creaseError, fromMesh, fromSolid] = await Promise.all([
    tasks.run('countSelfCrossings', skin),
    choice ? tasks.run('creaseError', { mesh, choice, tree: skin.tree }) : null,
    Promise.all(probeBatches(model.surface, skin.tree).map((batch) => tasks.run('probeDistances', batch))),
    Promise.all(probeBatches(skin.surface, model.tree).map((batch) => tasks.run('probeDistances', batch))),
  ]);
  return {
    ...joinProbes(mesh, fromMesh, fromSolid),
    selfCrossings,
    creaseError,
    farthestPoint: farthestProbe([...fromMesh, ...fromSolid]),
  };
}
