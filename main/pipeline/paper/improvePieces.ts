import { toShared } from '../../../app/arrays';
import type { Segmentation } from '../../../app/layout/pillow/faces';
import type { DataPoints } from '../../../app/paper/fitEnergy';
import type { Outcome } from '../../../app/paper/gfd';
import { STOPPING_RULES } from '../../../app/paper/parameters';
import { roundsOf, shareACell, type Piece } from '../../../app/paper/pieces';
import type { PaperStage } from '../../../app/paper/problems';
import type { LatticeMap, Partition } from '../../../app/paper/volumeMap/map';
import type { Solid } from '../../../app/spline/solid';
import type { PieceProgress } from '../../../app/stages/events';
import type { StageContext, StageResult } from '../context';

export type PaperDriver = (
  context: StageContext,
  segmentation: Segmentation,
  volumeMap: LatticeMap,
  partition: Partition,
  solid: Solid,
) => Promise<StageResult<Solid>>;

/**
 * Runs the GFD algorithm on each piece, in rounds of pieces that share no cell. A piece waits only for the earlier ones
 * that it shares a cell with, and reads nothing that the others move, so the result does not depend on the threads.
 */
export async function improvePieces(
  { settings, tasks, emit }: StageContext,
  stage: PaperStage,
  start: Solid,
  pieces: Piece[],
  data: DataPoints[],
): Promise<Solid> {
  const patches = start.patches.map((patch) => ({ ...patch, pointIds: toShared(patch.pointIds) }));
  const solid = { ...start, patches, points: toShared(start.points) };
  const common = {
    stage,
    solid,
    initialPoints: toShared(start.points),
    weights: settings.weights,
    mayBeFolded: settings.layout === 'block',
    ...STOPPING_RULES[stage],
  };
  const sharesDone = pieces.map(() => 0);

  async function improve(piece: Piece): Promise<void> {
    const index = pieces.indexOf(piece);
    const report = (outcome: Outcome, state: PieceProgress['state'] = 'running'): void => {
      sharesDone[index] = state === 'done' ? 1 : outcome.iteration / (common.maxIterations + 1);
      const fraction = sharesDone.reduce((sum, share) => sum + share) / pieces.length;
      emit({ type: 'progress', stage, fraction, piece: piece.name, state, ...outcome });
    };
    report(await tasks.run('improvePiece', { ...common, piece, data: data[index] }, { onProgress: report }), 'done');
  }

  const clash = (a: Piece, b: Piece): boolean => shareACell(start, a, b);
  // The largest go first, so that no thread is left alone with one at the end.
  const bySize = pieces.toSorted((a, b) => b.pointIds.length - a.pointIds.length);
  const endings = new Map<Piece, Promise<void>>();
  for (const piece of roundsOf(bySize, clash).flat()) {
    const awaited = [...endings].filter(([earlier]) => clash(earlier, piece)).map(([, ending]) => ending);
    endings.set(
      piece,
      Promise.all(awaited).then(() => improve(piece)),
    );
  }
  await Promise.all(endings.values());
  return { ...start, points: solid.points.slice() };
}
