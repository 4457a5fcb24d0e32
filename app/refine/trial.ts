import type { Candidate } from '../layout/candidate';
import type { Surface } from '../mesh/mesh';
import { DEFAULT_MIN_QUALITY, type Constraints } from '../optimise/constraints';
import { drawTowards } from '../optimise/draw';
import type { Team } from '../optimise/jobs';
import { Optimiser } from '../optimise/optimiser';
import { withTarget } from '../optimise/target';
import { untangleNet } from '../optimise/untangle';
import { insertKnots } from '../spline/insertKnots';
import { pointTotal, type Solid } from '../spline/solid';
import { chooseKnots } from './chooseKnots';
import { fitRound, gapOf } from './round';
import type { Trial } from './trialFigures';
import { CROSSINGS, LAYOUTS, ROUND, TRIALS } from './tuning';
import { crossingsOf } from './crossings';

export interface FirstTrial extends Trial {
  /** The candidate's net, valid but not yet fitted. */
  untangled: Solid;
}

/** How far a trial is carried on: its points are multiplied by `growth`, then it takes `rounds`. */
export interface TrialPhase {
  growth: number;
  rounds: number;
}

function runRounds(optimiser: Optimiser, rounds: number, gapCharge: number, hopeless = Infinity): Trial {
  const aim = { enough: TRIALS.closeEnough, minQuality: DEFAULT_MIN_QUALITY };
  optimiser.match();
  for (let round = 0; round < rounds && !(round >= 3 && gapOf(optimiser) > hopeless); round++)
    fitRound(optimiser, { ...aim, isFinishing: round >= Math.max(2, rounds - 2) });
  if (!optimiser.prove()) optimiser.match();
  const goal = aim.minQuality + ROUND.goalMargin;
  const merit =
    optimiser.distortionUnder({ ...ROUND.near, fitWeight: 0, goal }) +
    gapCharge * Math.log(Math.max(aim.enough, gapOf(optimiser))) +
    TRIALS.qualityCharge * Math.max(0, goal - optimiser.lowest);
  return {
    solid: optimiser.solid(),
    minScaledJacobian: optimiser.lowest,
    rmsDistance: optimiser.rms,
    maxDistance: optimiser.max,
    merit: optimiser.lowest > 0 ? merit : Infinity,
  };
}

/**
 * Untangles a candidate's net and fits it for a few rounds. If folds are left, the reference is drawn towards the net
 * under the guard instead, so the result is always valid.
 */
export const beginTrial = (
  team: Team,
  surface: Surface,
  { reference, net, constraints }: Candidate,
  rounds: number,
): FirstTrial =>
  withTarget(team, surface, constraints, (target) =>
    Optimiser.use(team, { solid: reference, target }, (optimiser) => {
      if (!untangleNet(optimiser, net)) {
        optimiser.moveTo(reference.points);
        drawTowards(optimiser, net, TRIALS.springs);
      }
      return {
        untangled: optimiser.solid(),
        ...runRounds(optimiser, rounds, TRIALS.gapCharge.first, LAYOUTS.hopelessGap),
      };
    }),
  );

/** Notes whether a trial crosses itself, which counts in the choice among layouts of unlike size. */
export const withCrossings = <T extends Trial>(team: Team, trial: T): T =>
  crossingsOf(team, trial.solid, CROSSINGS.roughSteps).length > 0 ? { ...trial, crosses: true } : trial;

export const continueTrial = (
  team: Team,
  surface: Surface,
  constraints: Constraints,
  { solid, rmsDistance: rms }: Trial,
  { growth, rounds }: TrialPhase,
): Trial =>
  withTarget(team, surface, constraints, (target) => {
    const finer = (optimiser: Optimiser): Solid => {
      optimiser.match();
      return insertKnots(solid, chooseKnots(optimiser, growth * pointTotal(solid)));
    };
    const start = growth > 1 ? Optimiser.use(team, { solid, target, rms }, finer) : solid;
    return Optimiser.use(team, { solid: start, target, rms }, (optimiser) =>
      runRounds(optimiser, rounds, TRIALS.gapCharge.later),
    );
  });
