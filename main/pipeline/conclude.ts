import { toModel, toUnit } from '../../app/mesh/frame';
import { boundaryOf } from '../../app/mesh/mesh';
import { netOf } from '../../app/refine/demands';
import { genusAndShells } from '../../app/spline/boundaryTopology';
import { PILLOW_PATCHES } from '../../app/spline/layout';
import type { Solid } from '../../app/spline/solid';
import { adviceOn, adviceOnNames } from '../../app/stages/advice';
import { allowedLayouts } from '../../app/stages/layouts';
import { regionsOf } from '../../app/stages/regions';
import type { BoundaryArea, CheckReport, FitFigures } from '../../app/stages/report';
import { pointAt } from '../../app/vector';
import { counted } from '../../app/words';
import { check } from './check';
import type { StageContext } from './context';
import type { Journal } from './journal';
import { measureBoundary, type BoundaryFigures } from './measure';
import { secondsSince } from './stageRunner';

interface Choice {
  /** In the unit frame. */
  candidate: Solid;
  /** In the model's coordinates. */
  solid: Solid;
  checked: CheckReport;
}

/** The first candidate that is proved in the model's coordinates, or else the first. */
async function choose({ frame, settings, tasks, emit }: StageContext, candidates: Solid[]): Promise<Choice> {
  const examine = async (candidate: Solid): Promise<Choice> => {
    const solid = { ...candidate, points: toModel(frame, candidate.points) };
    return { candidate, solid, checked: await check(solid, tasks) };
  };
  const first = await examine(candidates[0]);
  // A block is a baseline, so it is reported as it ends.
  if (first.checked.verdict === 'proved' || settings.layout === 'block') return first;
  for (const candidate of candidates.slice(1)) {
    const earlier = await examine(candidate);
    if (earlier.checked.verdict !== 'proved') continue;
    const cause = "The last solid could not be proved in the model's coordinates, so this is an earlier one.";
    emit({ type: 'warning', message: `${cause} If the model lies far from the origin, move it closer.` });
    return earlier;
  }
  return first;
}

/** How a candidate lies against the model, once it has been rounded to the model's coordinates. */
async function compare(
  { body, frame, settings, tasks }: StageContext,
  journal: Journal,
  candidate: Solid,
  creases: Float64Array,
): Promise<[BoundaryFigures, BoundaryArea[], number | null]> {
  const { parameterize, pillow: partition } = journal.snapshots;
  const solid = { ...candidate, points: toModel(frame, candidate.points) };
  const written = { ...solid, points: toUnit(frame, solid.points) };
  const followsMap =
    settings.method === 'paper' && journal.stageSolids.includes(candidate) && parameterize && partition;
  const model = { ...boundaryOf(body), positions: toModel(frame, boundaryOf(body).positions) };
  return Promise.all([
    measureBoundary(written, boundaryOf(body), tasks, creases),
    tasks.run('boundaryAreas', { solid, surface: model, regions: regionsOf(body, settings) }),
    followsMap ? tasks.run('fittingError', { solid: written, positions: parameterize.positions, partition }) : null,
  ]);
}

/**
 * The last stage: picks the result, proves the numbers that will be written, and measures them.
 * @param creases xyz of points along the model's sharp edges
 */
export async function conclude(
  context: StageContext,
  journal: Journal,
  stopped: boolean,
  creases: Float64Array,
): Promise<{ solid: Solid; figures: FitFigures }> {
  const { body, frame, settings, emit } = context;
  const began = performance.now();
  emit({ type: 'stage-started', stage: 'prove' });
  // The first candidate is all but certain to be chosen. Its proof comes in small pieces, so that goes last.
  const [first] = journal.candidates;
  const [ofFirst, { candidate, solid, checked }] = await Promise.all([
    compare(context, journal, first, creases),
    choose(context, journal.candidates),
  ]);
  const [boundary, boundaryAreas, fittingError] =
    candidate === first ? ofFirst : await compare(context, journal, candidate, creases);

  const { segment } = journal.snapshots;
  const regions = regionsOf(body, settings);
  const { tolerance = null, minQuality = null } = settings.method === 'refined' ? settings : {};
  const isPillow =
    segment?.chosenPolycube === undefined &&
    solid.patches.length === PILLOW_PATCHES &&
    allowedLayouts(body, settings).pillow;
  const figures: FitFigures = {
    ...checked,
    method: settings.method,
    layout: settings.layout === 'block' ? 'block' : isPillow ? 'pillow' : 'multiblock',
    net: netOf(solid),
    faces: segment?.segmentation?.source ?? (settings.corners ? 'corners' : 'automatic'),
    ...boundary,
    farthestPoint: pointAt(toModel(frame, boundary.farthestPoint), 0),
    boundaryAreas,
    ...genusAndShells(solid),
    inputGenus: body.genus,
    inputShells: body.shells,
    fittingError,
    tolerance,
    toleranceReached: tolerance === null ? null : boundary.rmsError <= tolerance,
    minQuality,
    minQualityReached: minQuality === null ? null : checked.minScaledJacobian >= minQuality,
    stopped,
  };
  for (const message of [...adviceOn(figures, settings), ...adviceOnNames(figures, settings, regions?.names)])
    emit({ type: 'warning', message });
  const summary = `${checked.verdict}, ${counted(checked.cells, 'cell')}`;
  emit({ type: 'stage-ended', stage: 'prove', outcome: 'done', seconds: secondsSince(began), summary });
  return { solid, figures };
}
