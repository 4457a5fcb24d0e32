import type { Candidate } from '../../app/layout/candidate';
import { boundaryOf, type Surface } from '../../app/mesh/mesh';
import { isWithin } from '../../app/refine/demands';
import type { TrialRunner } from '../../app/refine/search';
import type { Trial } from '../../app/refine/trialFigures';
import type { Stage } from '../../app/stages/events';
import type { StageContext } from './context';

/** A candidate, the surface that it is first tried on, and its name in the timeline. */
export interface TrialJob {
  name: string;
  surface: Surface;
  candidate: Candidate;
  seeksCrossings?: boolean;
}

/**
 * Runs trials in the pool. Each is reported as it runs, and the best so far is offered to a user who stops.
 * @param expected how many phases will run, for the progress bar
 */
export function trialRunner(
  { body, tasks, emit, settings }: StageContext,
  stage: Stage,
  jobAt: (candidate: number) => TrialJob | Promise<TrialJob>,
  expected: number,
): TrialRunner {
  const phases: number[] = [];
  let [done, leastMerit] = [0, Infinity];
  async function follow<T extends Trial>(
    at: number,
    work: (job: TrialJob, onProgress: () => void) => Promise<T>,
    before?: Trial,
  ): Promise<T> {
    const job = await jobAt(at);
    phases[at] ??= 0;
    const report = (state: 'running' | 'done', trial?: Trial): void => {
      const [fraction, energy] = [Math.min(0.95, done / expected), trial ? Math.exp(trial.merit) : 0];
      emit({ type: 'progress', stage, fraction, piece: job.name, state, iteration: phases[at], energy });
    };
    const trial = await work(job, () => report('running', before));
    done++;
    phases[at]++;
    report('done', trial);
    if (trial.merit < leastMerit && isWithin(trial.solid, settings)) {
      leastMerit = trial.merit;
      emit({ type: 'best', solid: trial.solid });
    }
    return trial;
  }
  return {
    begin: (at, rounds) =>
      follow(at, ({ surface, candidate, seeksCrossings }, onProgress) =>
        tasks.run('beginTrial', { surface, candidate, rounds, seeksCrossings }, { onProgress }),
      ),
    continue: (at, trial, phase) =>
      follow(
        at,
        ({ candidate: { constraints } }, onProgress) =>
          tasks.run('continueTrial', { surface: boundaryOf(body), constraints, trial, phase }, { onProgress }),
        trial,
      ),
  };
}
