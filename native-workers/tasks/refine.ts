import type { Candidate } from '../../app/layout/candidate';
import type { Surface } from '../../app/mesh/mesh';
import type { Constraints } from '../../app/optimise/constraints';
import type { Refinement, RefineProgress } from '../../app/refine/levels';
import { refine, type RefineInput } from '../../app/refine/refine';
import { beginTrial, continueTrial, withCrossings, type FirstTrial, type TrialPhase } from '../../app/refine/trial';
import type { Trial } from '../../app/refine/trialFigures';
import { assist, leadTeam, soloTeam, type TeamSetup } from '../team';

export const refineTasks = {
  // A trial reports once, when a thread takes it up.
  beginTrial(
    input: { surface: Surface; candidate: Candidate; rounds: number; seeksCrossings?: boolean },
    begun: (nothing: null) => void,
  ): FirstTrial {
    begun(null);
    const trial = beginTrial(soloTeam(), input.surface, input.candidate, input.rounds);
    return input.seeksCrossings ? withCrossings(soloTeam(), trial) : trial;
  },
  continueTrial(
    input: { surface: Surface; constraints: Constraints; trial: Trial; phase: TrialPhase },
    begun: (nothing: null) => void,
  ): Trial {
    begun(null);
    return continueTrial(soloTeam(), input.surface, input.constraints, input.trial, input.phase);
  },
  refine: (input: TeamSetup & RefineInput, report: (progress: RefineProgress) => void): Refinement =>
    refine(leadTeam(input), input, report),
  assist: ({ memory, thread }: { memory: WebAssembly.Memory; thread: number }): void => assist(memory, thread),
};
