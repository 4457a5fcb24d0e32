import type { Solid } from '../../app/spline/solid';
import type { RefineProgress } from '../../app/stages/refine/climb';
import type { SegmentResult } from '../../app/stages/snapshots';
import { formatCount } from '../../app/words';
import type { StageContext, StageResult } from './context';
import { withTeam } from './team';

/**
 * Most refinements go on from the finer trial, so one thread begins while the others run the paper's stages. Its
 * progress is held back until the stage's turn, when the others join it.
 * @returns the stage, given the solid of the paper's stages
 */
export function prepareRefinement(
  { settings, tasks, emit }: StageContext,
  faces: SegmentResult,
): (solid: Solid) => Promise<StageResult<Solid>> {
  const show = (progress: RefineProgress): void =>
    emit(
      'best' in progress ? { type: 'best', solid: progress.best } : { type: 'progress', stage: 'refine', ...progress },
    );
  let heldBack: RefineProgress[] | undefined = [];
  const onProgress = (progress: RefineProgress): void => void (heldBack?.push(progress) ?? show(progress));
  let takeTurn: () => void;
  const turn = new Promise<void>((resolve) => (takeTurn = resolve));
  const fromFinerTrial = async (): Promise<Solid | undefined> =>
    faces.finerTrial &&
    withTeam(tasks, (crew) => tasks.run('refineFinerTrial', { ...crew, ...faces, settings }, { onProgress }), turn);
  const begun = tasks.threads > 1 ? fromFinerTrial() : turn.then(fromFinerTrial);
  // A failure is met in the stage's turn, so the stages before it are not lost.
  begun.catch(() => undefined);

  return async (solid) => {
    heldBack?.forEach(show);
    heldBack = undefined;
    takeTurn();
    const snapshot =
      (await begun) ??
      (await withTeam(tasks, (crew) => tasks.run('refine', { ...crew, ...faces, solid, settings }, { onProgress })));
    return { snapshot, summary: `${formatCount(snapshot.points.length / 3)} control points` };
  };
}
