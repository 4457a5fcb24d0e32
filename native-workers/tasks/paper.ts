import type { Body } from '../../app/mesh/mesh';
import type { BlockLayout } from '../../app/spline/layout';
import type { DataPoints } from '../../app/stages/paper/fitEnergy';
import { descend, type Outcome, type StoppingRule } from '../../app/stages/paper/gfd';
import { samplesOn, type SampledMesh } from '../../app/stages/paper/pieceData';
import type { Piece } from '../../app/stages/paper/pieces';
import { problemOf, type PieceJob } from '../../app/stages/paper/problems';
import { volumeMapOf } from '../../app/stages/parameterize/volumeMap';
import { partitionOf } from '../../app/stages/pillow/partition';
import type { Partition, Segmentation, VolumeMap } from '../../app/stages/snapshots';
import { bernsteinKernel } from '../bernsteinKernel';

export const paperTasks = {
  mapVolume: (input: { body: Body; segmentation: Segmentation; tolerance: number }): VolumeMap =>
    volumeMapOf(input.body, input.segmentation, input.tolerance),
  partition: (input: { layout: BlockLayout; cubeCoordinates: Float64Array }): Partition =>
    partitionOf(input.layout, input.cubeCoordinates),
  samplePieces: (input: { pieces: Piece[]; layout: BlockLayout; mesh: SampledMesh }): DataPoints[] =>
    samplesOn(input.pieces, input.layout, input.mesh),
  /** Moves the piece in place, so the solid's points must be in shared memory. */
  improvePiece: (input: PieceJob & StoppingRule, report: (progress: Outcome) => void): Outcome =>
    descend(problemOf(input, bernsteinKernel()), input, ({ iteration, energy }) => report({ iteration, energy })),
};
