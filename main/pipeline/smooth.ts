import { piecesOf } from '../../app/stages/paper/pieces';
import { medianSeamAngle } from '../../app/stages/paper/seams';
import { improvePieces, type PaperDriver } from './improvePieces';

/** Smooths the seams and fairs the patches, with their surfaces held. */
export const smooth: PaperDriver = async (context, _segmentation, _volumeMap, _partition, solid) => {
  const snapshot = await improvePieces(context, 'smooth', solid, piecesOf(solid, 3));
  const hasSeams = solid.interfaces.length > 0;
  return { snapshot, summary: hasSeams ? `median seam angle ${medianSeamAngle(snapshot).toFixed(1)}°` : '1 solid faired' };
};
