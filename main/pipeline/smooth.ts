import { verticesOn } from '../../app/stages/paper/pieceData';
import { piecesOf, type Piece } from '../../app/stages/paper/pieces';
import { medianSeamAngle } from '../../app/stages/paper/seams';
import { VERTICES_PER_POINT, type PaperDriver } from './fitPieces';
import { improvePieces } from './improvePieces';

const SWEEPS = { paper: 2, refined: 1 };

/** Smooths the seams and fairs the patches, with their surfaces held. Patches that share a seam take turns. */
export const smooth: PaperDriver = async (context, _segmentation, volumeMap, partition, solid) => {
  const { method } = context.settings;
  const pieces = piecesOf(solid, 3);
  const data = verticesOn(pieces, volumeMap.positions, partition, VERTICES_PER_POINT[method]);
  const clash = (...pair: Piece[]): boolean =>
    solid.interfaces.some(
      ({ first, second }) => pair.includes(pieces[first.patch]) && pair.includes(pieces[second.patch]),
    );
  const snapshot = await improvePieces(context, solid, {
    stage: 'smooth',
    pieces,
    data,
    clash,
    sweeps: SWEEPS[method],
  });
  const summary = solid.interfaces.length
    ? `median seam angle ${medianSeamAngle(snapshot).toFixed(1)}°`
    : 'one patch faired';
  return { snapshot, summary };
};
