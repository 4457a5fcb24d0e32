import type { Segmentation } from '../../../app/layout/pillow/faces';
import type { DataPoints } from '../../../app/paper/fitEnergy';
import { vertexLimit } from '../../../app/paper/parameters';
import { cutTetrahedra, isOnBoundary, joinData, verticesOn, type SampledMesh } from '../../../app/paper/pieceData';
import { piecesOf, type Piece } from '../../../app/paper/pieces';
import type { Partition, VolumeMap } from '../../../app/paper/volumeMap/map';
import type { StageContext } from '../context';
import { improvePieces, type PaperDriver } from './improvePieces';

const DIMENSIONS = { curves: 1, surfaces: 2, solids: 3 } as const;

async function sampleMesh(
  { tasks }: StageContext,
  { surface, cubeCoordinates }: Segmentation,
  volumeMap: VolumeMap,
  partition: Partition,
  pieces: Piece[],
): Promise<Map<Piece, DataPoints>> {
  const { layout } = partition;
  const samples = new Map<Piece, DataPoints>();
  const sample = async (group: Piece[], mesh: SampledMesh): Promise<void> => {
    const data = await tasks.run('samplePieces', { pieces: group, layout, mesh });
    group.forEach((piece, at) => samples.set(piece, data[at]));
  };
  const outer = pieces.filter((piece) => isOnBoundary(layout, piece));
  const inner = pieces.filter((piece) => !outer.includes(piece));
  await Promise.all([
    sample(outer, { surface, cubeCoordinates }),
    inner.length > 0 && sample(inner, cutTetrahedra(volumeMap, partition)),
  ]);
  return samples;
}

/** The stage that fits all pieces of one dimension to the mesh, with their rims held. */
export const fitPieces =
  (stage: keyof typeof DIMENSIONS): PaperDriver =>
  async (context, segmentation, volumeMap, partition, solid) => {
    const pieces = piecesOf(solid, DIMENSIONS[stage]);
    let data = verticesOn(pieces, volumeMap.positions, partition, vertexLimit(solid));
    if (stage !== 'solids') {
      const samples = await sampleMesh(context, segmentation, volumeMap, partition, pieces);
      data = data.map((vertices, at) => joinData(vertices, samples.get(pieces[at])!));
    }
    const snapshot = await improvePieces(context, stage, solid, pieces, data);
    return { snapshot, summary: pieces.length === 1 ? '1 solid fitted' : `${pieces.length} ${stage} fitted` };
  };
