import { vertexLimit } from '../../../app/paper/parameters';
import { verticesOn } from '../../../app/paper/pieceData';
import { piecesOf } from '../../../app/paper/pieces';
import { medianSeamAngle } from '../../../app/spline/seams';
import { improvePieces, type PaperDriver } from './improvePieces';

/** Smooths the seams and fairs the patches, with their surfaces held. */
export const smooth: PaperDriver = async (context, _segmentation, volumeMap, partition, solid) => {
  const pieces = piecesOf(solid, 3);
  const data = verticesOn(pieces, volumeMap.positions, partition, vertexLimit(solid));
  const snapshot = await improvePieces(context, 'smooth', solid, pieces, data);
  const hasSeams = solid.interfaces.length > 0;
  return {
    snapshot,
    summary: hasSeams ? `median seam angle ${medianSeamAngle(snapshot).toFixed(1)}°` : '1 solid faired',
  };
};
