import { vertexLimit } from '../../../app/paper/parameters';
import { joinData, verticesOn } from '../../../app/paper/pieceData';
import { piecesOf } from '../../../app/paper/pieces';
import { improvePieces, type PaperDriver } from './improvePieces';

const DIMENSIONS = { curves: 1, surfaces: 2, solids: 3 } as const;

/** The stage that fits all pieces of one dimension to the mesh, with their rims held. */
export const fitPieces =
  (stage: keyof typeof DIMENSIONS): PaperDriver =>
  async (context, segmentation, volumeMap, partition, solid) => {
    const pieces = piecesOf(solid, DIMENSIONS[stage]);
    let data = verticesOn(pieces, volumeMap.positions, partition, vertexLimit(solid));
    if (stage !== 'solids') {
      const map = { segmentation, layout: partition.layout, lattice: volumeMap.lattice };
      const samples = await context.tasks.run('samplePieces', { pieces, map });
      data = data.map((vertices, at) => joinData(vertices, samples[at]));
    }
    const snapshot = await improvePieces(context, stage, solid, pieces, data);
    return { snapshot, summary: pieces.length === 1 ? '1 solid fitted' : `${pieces.length} ${stage} fitted` };
  };
