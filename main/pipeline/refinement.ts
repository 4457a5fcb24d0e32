import { isBetter, type Checkpoint } from '../../app/refine/checkpoint';
import type { Refinable } from '../../app/refine/chooseLayout';
import type { RefineProgress } from '../../app/refine/levels';
import type { RefineInput } from '../../app/refine/refine';
import type { StageContext } from './context';
import { withTeam } from './team';

/** Runs refinements on a team, and offers a user who stops the best solid of them all. */
export class Refiner {
  private best?: Checkpoint;

  constructor(private readonly context: StageContext) {}

  get hasBegun(): boolean {
    return this.best !== undefined;
  }

  /** @param name tells this layout's levels from another's in the timeline */
  refinable(name: string, input: Omit<RefineInput, 'demands'>): Refinable {
    const { settings, tasks, emit } = this.context;
    const onProgress = (progress: RefineProgress): void => {
      if (!('best' in progress))
        return emit({ type: 'progress', stage: 'refine', ...progress, piece: name + progress.piece });
      if (this.best && !settings.net && !isBetter(progress.best, this.best)) return;
      this.best = progress.best;
      emit({ type: 'best', solid: this.best.solid });
    };
    return {
      refine: ({ from, ...effort }) =>
        withTeam(tasks, (setup) => {
          const starts = from ? [from] : input.starts;
          return tasks.run('refine', { ...setup, ...input, starts, demands: settings, ...effort }, { onProgress });
        }),
    };
  }
}
