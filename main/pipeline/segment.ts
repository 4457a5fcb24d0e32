import { toUnit } from '../../app/mesh/frame';
import { boundaryOf, type Surface } from '../../app/mesh/mesh';
import type { Solid } from '../../app/spline/solid';
import { isCoarseEnough } from '../../app/stages/refine/firstSolid';
import type { Trial, TrialPlan } from '../../app/stages/segment/trial';
import type { Segmentation, SegmentResult } from '../../app/stages/snapshots';
import type { StageContext, StageResult } from './context';

const CANDIDATES = 8;

const SUMMARIES: Record<Segmentation['source'], string> = {
  labels: "from the file's labels",
  corners: 'from the corners given',
  automatic: 'found automatically',
};

/** A trial chooses its own coarse net, whatever net was asked for. */
const planOf = ({ layout, coreSize }: StageContext['settings']): TrialPlan => ({ layout, coreSize });

const named = (solid: Solid, names: readonly string[] | undefined): Solid => ({
  ...solid,
  boundaries: solid.boundaries.map((boundary, face) => ({ ...boundary, name: names?.[face] ?? boundary.name })),
});

/** Reports each trial as it ends, and offers the best so far to a user who stops early. */
function trialReporter(
  { settings, emit }: StageContext,
  count: number,
): (piece: string, work: Promise<Trial>) => Promise<Trial> {
  let [done, least] = [0, Infinity];
  return async (piece, work) => {
    const trial = await work;
    const { merit: energy, solid } = trial;
    emit({
      type: 'progress',
      stage: 'segment',
      fraction: ++done / (count + 1),
      piece,
      state: 'done',
      iteration: 1,
      energy,
    });
    if (energy < least && isCoarseEnough(solid, settings))
      emit({ type: 'best', solid: named(solid, settings.faceNames) });
    least = Math.min(least, energy);
    return trial;
  };
}

async function withGivenFaces(context: StageContext, segmentation: Segmentation): Promise<SegmentResult> {
  const { settings, tasks } = context;
  if (settings.method === 'paper') return { segmentation, candidates: [] };
  const trial = await trialReporter(context, 1)(
    'trial',
    tasks.run('tryFaces', { faces: segmentation, plan: planOf(settings) }),
  );
  return { segmentation, candidates: [], trial: trial.solid };
}

async function findFaces(context: StageContext, surface: Surface): Promise<SegmentResult> {
  const { settings, tasks } = context;
  const { proxy, placements } = await tasks.run('placeCorners', { surface, count: CANDIDATES });
  const report = trialReporter(context, placements.length);
  const tried = await Promise.all(
    placements.map(async (corners, at) => {
      const work = tasks.run('tryCorners', { proxy, corners, plan: planOf(settings) });
      await report(
        `candidate ${at + 1}`,
        work.then(({ trial }) => trial),
      );
      return { corners, ...(await work) };
    }),
  );
  const [best] = tried.sort((a, b) => a.trial.merit - b.trial.merit);
  return {
    segmentation: await tasks.run('transferFaces', { faces: best.faces, surface }),
    candidates: tried.map(({ corners, trial: { minScaledJacobian, rmsDistance } }) => ({
      corners,
      minScaledJacobian,
      rmsDistance,
    })),
    trial: best.trial.solid,
  };
}

/** The six faces: from the user's corners, else from the file's labels, else the best of several placements. */
export async function segment(context: StageContext): Promise<StageResult<SegmentResult>> {
  const { body, frame, settings, tasks } = context;
  const surface = boundaryOf(body);
  const given = settings.corners
    ? await tasks.run('segmentFromCorners', { surface, corners: toUnit(frame, settings.corners.flat()) })
    : new Set(body.triangleLabels).size === 6
      ? await tasks.run('segmentByLabels', { ...body, ...surface, tetrahedra: new Uint32Array() })
      : undefined;
  const { segmentation, candidates, trial } = await (given
    ? withGivenFaces(context, given)
    : findFaces(context, surface));
  const faceNames = settings.faceNames ?? segmentation.faceNames;
  return {
    snapshot: {
      segmentation: { ...segmentation, faceNames },
      candidates,
      ...(trial && { trial: named(trial, faceNames) }),
    },
    summary: SUMMARIES[segmentation.source],
  };
}
