import type { FirstTrial, TrialPhase } from './trial';
import type { Trial } from './trialFigures';
import { TRIALS } from './tuning';

/** Runs the phases of trials, side by side where it can. Candidates are known by their numbers. */
export interface TrialRunner {
  begin(candidate: number, rounds: number): Promise<FirstTrial>;
  continue(candidate: number, trial: Trial, phase: TrialPhase): Promise<Trial>;
}

/** A candidate, and the trial that each of its phases ended with. */
export interface TriedCandidate {
  candidate: number;
  trials: Trial[];
}

export type SearchPhase = TrialPhase & { kept: number; keptIfNear: number };

const ranked = (tried: readonly TriedCandidate[]): TriedCandidate[] =>
  tried.toSorted((a, b) => b.trials.length - a.trials.length || a.trials.at(-1)!.merit - b.trials.at(-1)!.merit);

/** How many trials a search of this many candidates runs at most. */
export const trialCount = (candidates: number, phases: readonly SearchPhase[]): number =>
  phases.reduce((sum, { kept }) => sum + Math.min(kept, candidates), 0);

/**
 * Successive halving over candidates of one size.
 * @param mayGiveUp other layouts are waiting, so a search that stays far off may end early
 * @returns those that were tried, the best first
 */
export async function searchCandidates(
  count: number,
  [first, ...later]: readonly SearchPhase[],
  runner: TrialRunner,
  mayGiveUp: boolean,
): Promise<TriedCandidate[]> {
  const begin = async (candidate: number): Promise<TriedCandidate> => ({
    candidate,
    trials: [await runner.begin(candidate, first.rounds)],
  });
  const isExact = ({ trials }: TriedCandidate): boolean => trials.at(-1)!.rmsDistance < TRIALS.closeEnough;
  const isNear = ({ trials }: TriedCandidate): boolean => trials.at(-1)!.rmsDistance < TRIALS.near;
  const numbers = Array.from({ length: Math.min(count, first.kept) }, (_, candidate) => candidate);
  // The most natural candidate decides whether to go on: on a box it leaves nothing to search for.
  const leading = numbers.slice(0, 2).map(begin);
  const [natural] = await Promise.race([Promise.all(leading.slice(0, 1)), Promise.all(leading)]);
  let tried = ranked(
    await Promise.all([...leading, ...(isExact(natural) ? [] : numbers.slice(2, first.keptIfNear).map(begin))]),
  );
  if (!isNear(tried[0])) tried = ranked([...tried, ...(await Promise.all(numbers.slice(tried.length).map(begin)))]);
  for (const phase of later) {
    const isHopeless = phase.growth > 1 && tried.every(({ trials }) => trials.at(-1)!.rmsDistance > TRIALS.hopeless);
    if (isExact(tried[0]) || (mayGiveUp && isHopeless)) break;
    const advance = async ({ candidate, trials }: TriedCandidate): Promise<TriedCandidate> => ({
      candidate,
      trials: [...trials, await runner.continue(candidate, trials.at(-1)!, phase)],
    });
    const kept = isNear(tried[0]) ? phase.keptIfNear : phase.kept;
    tried = ranked([...(await Promise.all(tried.slice(0, kept).map(advance))), ...tried.slice(kept)]);
  }
  return tried;
}
