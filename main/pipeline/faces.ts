import type { Candidate } from '../../app/layout/candidate';
import type { PillowPlan } from '../../app/layout/pillow/candidates';
import { FACES } from '../../app/layout/pillow/cube';
import type { Segmentation } from '../../app/layout/pillow/faces';
import { pickRows } from '../../app/mesh/cells';
import { toUnit } from '../../app/mesh/frame';
import { boundaryOf } from '../../app/mesh/mesh';
import type { Refinable } from '../../app/refine/chooseLayout';
import { isWithin } from '../../app/refine/demands';
import { searchCandidates, trialCount } from '../../app/refine/search';
import type { Trial } from '../../app/refine/trialFigures';
import { LAYOUTS, TRIALS } from '../../app/refine/tuning';
import { withFaceNames, type Solid } from '../../app/spline/solid';
import type { Stage } from '../../app/stages/events';
import { allowedLayouts } from '../../app/stages/layouts';
import type { FitSettings } from '../../app/stages/settings';
import type { SegmentResult } from '../../app/stages/snapshots';
import { counted } from '../../app/words';
import type { StageContext } from './context';
import { Refiner } from './refinement';
import { trialRunner, type TrialJob } from './trials';

/** It lies on a stand-in for the surface, unless the user gave its faces. */
type Pillow = TrialJob & { faces: Segmentation };

/** Pillows that are yet to be tried. Each is made when it is first asked for, since a search seldom needs all. */
export interface Pillows {
  source: Segmentation['source'];
  count: number;
  at(index: number): Promise<Pillow>;
}

export const planOf = ({ layout, coreSize }: FitSettings): PillowPlan => ({ isBlock: layout === 'block', coreSize });

async function givenFaces({ body, frame, settings, tasks }: StageContext): Promise<Segmentation | undefined> {
  const surface = boundaryOf(body);
  if (settings.corners)
    return tasks.run('segmentFromCorners', { surface, corners: toUnit(frame, settings.corners.flat()) });
  if (new Set(body.triangleLabels).size !== FACES.length) return undefined;
  return tasks.run('segmentByLabels', { ...body, ...surface, tetrahedra: new Uint32Array() });
}

/** One pillow from the user's corners, else one from the file's labels, else one for each of several placements. */
export async function makePillows(context: StageContext): Promise<Pillows> {
  const { body, settings, tasks } = context;
  const plan = planOf(settings);
  const named = (name: string, faces: Segmentation, candidate: Candidate): Pillow => ({
    name,
    surface: faces.surface,
    faces,
    candidate: { ...candidate, reference: withFaceNames(candidate.reference, settings.faceNames ?? []) },
  });
  const given = await givenFaces(context);
  if (given) {
    const pillow = named('trial', given, await tasks.run('pillowCandidate', { faces: given, plan }));
    return { source: given.source, count: 1, at: () => Promise.resolve(pillow) };
  }
  const { proxy, placements } = await tasks.run('placeCorners', {
    surface: boundaryOf(body),
    count: TRIALS.phases[0].kept,
  });
  const made: Promise<Pillow>[] = [];
  const make = async (at: number): Promise<Pillow> => {
    const { faces, candidate } = await tasks.run('placedPillow', { proxy, corners: placements[at], plan });
    return named(`candidate ${at + 1}`, faces, candidate);
  };
  return { source: 'automatic', count: placements.length, at: (index) => (made[index] ??= make(index)) };
}

export const describePillows = (pillows: Pillows): string =>
  ({
    labels: "six faces from the file's labels",
    corners: 'six faces from the corners given',
    automatic: `${counted(pillows.count, 'placement')} of six faces`,
  })[pillows.source];

/** Tries the pillows, and carries the best one's faces to the real surface. The paper's method needs only the faces. */
export async function choosePillow(context: StageContext, stage: Stage, pillows: Pillows): Promise<SegmentResult> {
  const { body, settings, tasks } = context;
  const withNames = (faces: Segmentation): Segmentation => ({
    ...faces,
    faceNames: settings.faceNames ?? faces.faceNames,
  });
  const [isGiven, isPaper] = [pillows.source !== 'automatic', settings.method === 'paper'];
  if (isGiven && isPaper) return { segmentation: withNames((await pillows.at(0)).faces), candidates: [] };

  const phases = TRIALS.phases.filter(({ growth }) => growth === 1 || !isPaper);
  const runner = trialRunner(context, stage, (at) => pillows.at(at), trialCount(pillows.count, phases));
  const tried = await searchCandidates(
    pillows.count,
    phases,
    runner,
    !isGiven && allowedLayouts(body, settings).polycube,
  );
  const coarsest = (trials: Trial[]): Trial => trials.findLast((_, phase) => phases[phase].growth === 1)!;
  const made = await Promise.all(tried.map(({ candidate }) => pillows.at(candidate)));
  const [[{ trials }], [{ faces }]] = [tried, made];
  return {
    segmentation: withNames(isGiven ? faces : await tasks.run('transferFaces', { faces, surface: boundaryOf(body) })),
    candidates: (isGiven ? [] : tried).map(({ trials }, at) => {
      const [{ surface, corners }, { minScaledJacobian, rmsDistance }] = [made[at].faces, coarsest(trials)];
      return { corners: pickRows(surface.positions, 3, corners), minScaledJacobian, rmsDistance };
    }),
    trial: coarsest(trials).solid,
    trialDistance: trials.at(-1)!.rmsDistance,
    ...(trials.at(-1) !== coarsest(trials) && { finerTrial: trials.at(-1)!.solid }),
  };
}

/** A ball's six faces, in one step. */
export const findFaces = async (context: StageContext): Promise<SegmentResult> =>
  choosePillow(context, 'segment', await makePillows(context));

/** The finest trial that the settings allow, or else a new one on a net that they do. */
export async function startingPillow(context: StageContext, faces: Segmentation, trials: Solid[]): Promise<Solid> {
  const { settings, tasks } = context;
  const allowed = trials.findLast((solid) => isWithin(solid, settings));
  if (allowed) return allowed;
  const candidate = await tasks.run('pillowCandidate', { faces, plan: { ...settings, ...planOf(settings) } });
  const runner = trialRunner(context, 'start', () => ({ name: 'smaller net', surface: faces.surface, candidate }), 1);
  return (await runner.begin(0, LAYOUTS.rounds)).solid;
}

export async function refinablePillow(
  { settings, tasks }: StageContext,
  refiner: Refiner,
  faces: Segmentation,
  trials: Solid[],
): Promise<Refinable> {
  const { reference, constraints } = await tasks.run('pillowReference', {
    faces,
    plan: { ...planOf(settings), maxPoints: 0 },
  });
  const starts = [...new Set(trials)].filter((solid) => isWithin(solid, settings));
  return refiner.refinable('', { surface: faces.surface, reference, constraints, starts });
}
