import { InputError } from '../../app/errors';
import { coarsened } from '../../app/layout/coarsen';
import { mergeCandidates } from '../../app/layout/polycube/mergeCandidates';
import { boundaryOf } from '../../app/mesh/mesh';
import { tryInWaves, type Refinable } from '../../app/refine/chooseLayout';
import type { FirstTrial } from '../../app/refine/trial';
import { LAYOUTS } from '../../app/refine/tuning';
import { pointTotal, withFaceNames } from '../../app/spline/solid';
import type { Stage } from '../../app/stages/events';
import { featureChoice } from '../../app/stages/layouts';
import type { Polycube } from '../../app/stages/snapshots';
import type { StageContext } from './context';
import { Refiner } from './refinement';
import { trialRunner } from './trials';

/** Polycube candidates from each way to straighten the body, from few patches to many. */
export async function makePolycubes({ body, settings, tasks, emit }: StageContext, stage: Stage): Promise<Polycube[]> {
  const { genus, shells } = body;
  const choice = featureChoice(body, settings);
  const { source, plans } = await tasks.run('polycubeSource', { surface: boundaryOf(body), genus, shells, choice });
  let done = 0;
  const found = await Promise.all(
    plans.map(async (plan, at) => {
      const report = (state: 'running' | 'done'): void =>
        emit({
          type: 'progress',
          stage,
          fraction: done / plans.length,
          piece: `straightening ${at + 1}`,
          state,
          iteration: 0,
          energy: 0,
        });
      report('running');
      const candidates = await tasks.run('polycubeCandidates', { source, plan, caps: settings });
      done++;
      report('done');
      return candidates;
    }),
  );
  return mergeCandidates(found.flat(), body).map((candidate) => ({
    candidate: {
      ...candidate,
      reference: withFaceNames(candidate.reference, (!choice.regions && settings.faceNames) || []),
    },
  }));
}

/** A polycube with its trial, and its place in the list. */
export type TriedPolycube = Required<Polycube> & { number: number };

/** Tries those polycubes that the settings allow. A trial that one has already is used again if its net is the same. */
export async function tryPolycubes(
  context: StageContext,
  stage: Stage,
  polycubes: readonly Polycube[],
): Promise<TriedPolycube[]> {
  const { body, settings } = context;
  const surface = boundaryOf(body);
  const jobs = polycubes.flatMap(({ candidate: whole }, number) => {
    const { length } = whole.reference.patches;
    if (settings.candidate && settings.candidate !== number + 1) return [];
    const candidate = length <= (settings.maxPatches ?? length) && coarsened(whole, settings.maxPoints);
    return candidate ? [{ name: `layout ${number + 1}, ${length} patches`, surface, candidate, number }] : [];
  });
  if (settings.candidate && jobs.length === 0)
    throw new InputError(
      `Layout ${settings.candidate} is not among the ${polycubes.length} that were found, or is past --max-patches or --max-points. ` +
        'Choose another, or give --candidate auto.',
    );
  const runner = trialRunner(context, stage, (at) => ({ ...jobs[at], seeksCrossings: true }), jobs.length);
  const trials = await tryInWaves(
    jobs.map(({ candidate }) => candidate),
    settings,
    async (at): Promise<FirstTrial> => {
      const { trial, untangled } = polycubes[jobs[at].number];
      const isKnown = trial && untangled && pointTotal(trial.solid) === pointTotal(jobs[at].candidate.reference);
      return isKnown ? { ...trial, untangled } : runner.begin(at, LAYOUTS.rounds);
    },
  );
  return [...trials].map(([at, { untangled, ...trial }]) => {
    const { number } = jobs[at];
    return { candidate: polycubes[number].candidate, untangled, trial, number };
  });
}

export function refinablePolycube(
  { body }: StageContext,
  refiner: Refiner,
  { candidate, trial, number }: TriedPolycube,
): Refinable {
  const { reference, constraints } = coarsened(candidate, pointTotal(trial.solid))!;
  const input = { surface: boundaryOf(body), reference, constraints, starts: [trial.solid] };
  return refiner.refinable(`layout ${number + 1}, `, input);
}
