import type { FirstTrial, TrialPhase } from './trial';
import type { Trial } from './trialFigures';
import { TRIALS } from './tuning';
import { gapOf } from './round';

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

/** A phase, and how many trials take part in it at most. */
export type SearchPhase = TrialPhase & { kept: number };

const last = ({ trials }: TriedCandidate): Trial => trials.at(-1)!;

const isEasy = ({ rmsDistance: rms, maxDistance: max, minScaledJacobian }: Trial): boolean =>
  gapOf({ rms, max }) < TRIALS.easy.gap && minScaledJacobian > TRIALS.easy.quality;

const ranked = (tried: readonly TriedCandidate[]): TriedCandidate[] =>
  tried.toSorted((a, b) => b.trials.length - a.trials.length || last(a).merit - last(b).merit);

/** How many trials a search of this many candidates runs at most. */
export const trialCount = (candidates: number, phases: readonly SearchPhase[]): number =>
  phases.reduce((sum, { kept }) => sum + Math.min(kept, candidates), 0);

/**
 * Tries candidates of one size in fixed waves, so the outcome does not depend on threads, and carries close rivals on.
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
  const numbers = Array.from({ length: Math.min(count, first.kept) }, (_, candidate) => candidate);
  let tried: TriedCandidate[] = [];
  const rivals = (): TriedCandidate[] => tried.filter((own) => last(own).merit <= last(tried[0]).merit + TRIALS.lead);
  const isHopeless = (): boolean => mayGiveUp && tried.every((own) => last(own).rmsDistance > TRIALS.hopeless);
  for (const [wave, end] of [...TRIALS.waves, numbers.length].entries()) {
    tried = ranked([...tried, ...(await Promise.all(numbers.slice(tried.length, end).map(begin)))]);
    if (isEasy(last(tried[0])) || (wave > 0 && isHopeless())) return tried;
  }
  for (const phase of later) {
    if (rivals().length === 1) break;
    const advance = async ({ candidate, trials }: TriedCandidate): Promise<TriedCandidate> => ({
      candidate,
      trials: [...trials, await runner.continue(candidate, trials.at(-1)!, phase)],
    });
    const kept = Math.min(phase.kept, rivals().length);
    tried = ranked([...(await Promise.all(tried.slice(0, kept).map(advance))), ...tried.slice(kept)]);
  }
  return tried;
}
