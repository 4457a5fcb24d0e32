import { creasePoints } from '../../app/features/creasePoints';
import { findFeatures, type FeatureChoice } from '../../app/features/findFeatures';
import type { Regions } from '../../app/features/regions';
import { countSelfCrossings, distancesTo, probe, type Probed } from '../../app/measure/distance';
import { tessellateBoundary } from '../../app/measure/skin';
import type { Surface } from '../../app/mesh/mesh';
import { withIndex } from '../../app/mesh/packetTree';
import { fittingError } from '../../app/paper/fittingError';
import type { Partition } from '../../app/paper/volumeMap/map';
import type { Solid } from '../../app/spline/solid';
import { boundaryAreas } from '../../app/stages/boundaryAreas';
import type { CellBatch } from '../../app/validity/batches';
import { proveBatch } from '../../app/validity/prove';
import { bernsteinKernel } from '../bernsteinKernel';
import { checkShare } from '../checkShare';
import { soloTeam } from '../team';

interface SolidAndMesh {
  solid: Solid;
  mesh: Surface;
}

export const proofTasks = {
  proveCells: (batch: CellBatch) => proveBatch(batch, bernsteinKernel()),
  checkShare,
  probeSolid: ({ solid, mesh }: SolidAndMesh): Probed =>
    withIndex(soloTeam(), mesh, (target) => probe(soloTeam(), tessellateBoundary(solid), target)),
  /** The crossings and the creases go with this direction, since all need the solid's boundary indexed. */
  probeMesh: ({
    solid,
    mesh,
    creases,
  }: SolidAndMesh & { creases?: Float64Array }): Probed & { selfCrossings: number; creaseError: number | null } =>
    withIndex(soloTeam(), tessellateBoundary(solid), (skin) => ({
      ...probe(soloTeam(), mesh, skin),
      selfCrossings: countSelfCrossings(soloTeam(), skin),
      creaseError: creases?.length ? distancesTo(soloTeam(), skin, creases).reduce((a, b) => Math.max(a, b)) : null,
    })),
  /** xyz of points along the sharp edges. */
  sampleCreases({ mesh, choice }: { mesh: Surface; choice: FeatureChoice }): Float64Array {
    const { curves } = findFeatures(mesh, { ...choice, regions: undefined });
    return creasePoints(curves, (choice.creaseAngle * Math.PI) / 180).filter((_, at) => at % 6 < 3);
  },
  boundaryAreas: (input: { solid: Solid; surface: Surface; regions?: Regions }) =>
    boundaryAreas(input.solid, input.surface, input.regions),
  fittingError: (input: { solid: Solid; positions: Float64Array; partition: Partition }) =>
    fittingError(input.solid, input, input.partition),
};
