import type { Segmentation } from '../../app/layout/pillow/faces';
import type { Body } from '../../app/mesh/mesh';
import type { DataPoints } from '../../app/paper/fitEnergy';
import { descend, type Outcome, type StoppingRule } from '../../app/paper/gfd';
import { partitionOf } from '../../app/paper/partition';
import { samplesOn } from '../../app/paper/pieceData';
import type { Piece } from '../../app/paper/pieces';
import { gfdProblemOf, type PieceJob } from '../../app/paper/problems';
import { startSolid, type StartInput } from '../../app/paper/start';
import type { LatticeMap, Partition } from '../../app/paper/volumeMap/map';
import type { CubeMap } from '../../app/paper/volumeMap/throughLattice';
import { volumeMapOf } from '../../app/paper/volumeMap/volumeMap';
import type { BlockLayout } from '../../app/spline/layout';
import { bernsteinKernel } from '../bernsteinKernel';
import { leadTeam, type TeamSetup } from '../team';

export const paperTasks = {
  mapVolume: (input: { body: Body; segmentation: Segmentation; layout: BlockLayout; tolerance: number }): LatticeMap =>
    volumeMapOf(input.body, input.segmentation, input.layout, input.tolerance),
  partition: (input: { layout: BlockLayout; cubeCoordinates: Float64Array }): Partition =>
    partitionOf(input.layout, input.cubeCoordinates),
  paperStart: (input: TeamSetup & StartInput): ReturnType<typeof startSolid> =>
    startSolid(leadTeam(input), bernsteinKernel(), input),
  samplePieces: (input: { pieces: Piece[]; map: CubeMap }): DataPoints[] => samplesOn(input.pieces, input.map),
  /** Moves the piece in place, so the solid's points must be in shared memory. */
  improvePiece: (input: PieceJob & StoppingRule, report: (progress: Outcome) => void): Outcome =>
    descend(gfdProblemOf(input, bernsteinKernel()), input, ({ iteration, energy }) => report({ iteration, energy })),
};
