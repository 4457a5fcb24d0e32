import { toShared } from '../../app/arrays';
import { creasePoints } from '../../app/features/creasePoints';
import { findFeatures, type FeatureChoice } from '../../app/features/findFeatures';
import type { Regions } from '../../app/features/regions';
import { countSelfCrossings, distancesTo, probe } from '../../app/measure/distance';
import { tessellateBoundary } from '../../app/measure/skin';
import type { Surface } from '../../app/mesh/mesh';
import { buildTriangleTree, type TriangleTree } from '../../app/mesh/triangleTree';
import { fittingError } from '../../app/paper/fittingError';
import type { Partition } from '../../app/paper/volumeMap/map';
import type { Solid } from '../../app/spline/solid';
import { boundaryAreas } from '../../app/stages/boundaryAreas';
import type { CellBatch } from '../../app/validity/batches';
import { proveBatch } from '../../app/validity/prove';
import { bernsteinKernel } from '../bernsteinKernel';
import { checkShare } from '../checkShare';

/** In shared memory. */
interface IndexedSurface {
  surface: Surface;
  tree: TriangleTree;
}

function indexSurface({ positions, triangles }: Surface): IndexedSurface {
  const surface = { positions: toShared(positions), triangles: toShared(triangles) };
  return { surface, tree: buildTriangleTree(surface, { shared: true }) };
}

export const proofTasks = {
  proveCells: (batch: CellBatch) => proveBatch(batch, bernsteinKernel()),
  checkShare,
  indexSurface,
  indexBoundary: (solid: Solid) => indexSurface(tessellateBoundary(solid)),
  probeDistances: probe,
  creaseError({ mesh, choice, tree }: { mesh: Surface; choice: FeatureChoice; tree: TriangleTree }): number | null {
    const { curves } = findFeatures(mesh, { ...choice, regions: undefined });
    const points = creasePoints(curves, (choice.creaseAngle * Math.PI) / 180).filter((_, at) => at % 6 < 3);
    return points.length ? distancesTo(tree, points).reduce((most, distance) => Math.max(most, distance)) : null;
  },
  boundaryAreas: (input: { solid: Solid; surface: Surface; regions?: Regions }) =>
    boundaryAreas(input.solid, input.surface, input.regions),
  countSelfCrossings: ({ surface, tree }: IndexedSurface) => countSelfCrossings(surface, tree),
  fittingError: (input: { solid: Solid; positions: Float64Array; partition: Partition }) =>
    fittingError(input.solid, input, input.partition),
};
