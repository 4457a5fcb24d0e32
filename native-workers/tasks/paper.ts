import type { Body } from '../../app/mesh/mesh';
import { cubeSolid, type BlockLayout } from '../../app/spline/layout';
import type { Solid } from '../../app/spline/solid';
import { approachNet } from '../../app/stages/paper/approachNet';
import type { DataPoints } from '../../app/stages/paper/fitEnergy';
import { descend, type Outcome, type StoppingRule } from '../../app/stages/paper/gfd';
import { samplesOn, type SampledMesh } from '../../app/stages/paper/pieceData';
import type { Piece } from '../../app/stages/paper/pieces';
import { problemOf, type PieceJob } from '../../app/stages/paper/problems';
import { mapFromCube } from '../../app/stages/parameterize/mapFromCube';
import { volumeMapOf } from '../../app/stages/parameterize/volumeMap';
import { partitionOf } from '../../app/stages/pillow/partition';
import type { Partition, Segmentation, VolumeMap } from '../../app/stages/snapshots';
import { bernsteinKernel } from '../bernsteinKernel';

export const paperTasks = {
  mapVolume: (input: { body: Body; segmentation: Segmentation; tolerance: number }): VolumeMap =>
    volumeMapOf(input.body, input.segmentation, input.tolerance),
  partition: (input: { layout: BlockLayout; cubeCoordinates: Float64Array }): Partition =>
    partitionOf(input.layout, input.cubeCoordinates),
  /** The paper's initial net, sampled through the volume map, mended where it folds by the shape of a valid solid. */
  followMap: ({ solid, volumeMap, layout }: { solid: Solid; volumeMap: VolumeMap; layout: BlockLayout }): Solid =>
    approachNet(solid, mapFromCube(volumeMap, cubeSolid(layout, solid.knotVectors).points), bernsteinKernel()),
  samplePieces: (input: { pieces: Piece[]; layout: BlockLayout; mesh: SampledMesh }): DataPoints[] =>
    samplesOn(input.pieces, input.layout, input.mesh),
  /** Moves the piece in place, so the solid's points must be in shared memory. */
  improvePiece: (input: PieceJob & StoppingRule, report: (progress: Outcome) => void): Outcome =>
    descend(problemOf(input, bernsteinKernel()), input, ({ iteration, energy }) => report({ iteration, energy })),
};
