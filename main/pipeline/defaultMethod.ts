import { isWithin } from '../../app/refine/demands';
import type { Checkpoint } from '../../app/refine/level';
import type { RefineProgress } from '../../app/refine/levels';
import { TRIALS } from '../../app/refine/tuning';
import { pointTotal, type Solid } from '../../app/spline/solid';
import type { SegmentResult, Snapshots } from '../../app/stages/snapshots';
import { formatCount } from '../../app/words';
import type { StageContext } from './context';
import { choosePillow, describePillows, makePillows, planOf, type Pillows } from './faces';
import { StageRunner } from './stageRunner';
import { withTeam } from './team';
import { trialRunner } from './trials';

const describeSize = (solid: Solid): string => `${formatCount(pointTotal(solid))} control points`;

/** The finest trial that the settings allow, or else a new one on a net that they do. */
async function startingPillow(
  context: StageContext,
  { segmentation, trial, finerTrial }: SegmentResult,
): Promise<Solid> {
  const faces = segmentation!;
  const { settings, tasks } = context;
  const allowed = [finerTrial, trial].find((solid) => solid && isWithin(solid, settings));
  if (allowed) return allowed;
  const candidate = await tasks.run('pillowCandidate', { faces, plan: { ...settings, ...planOf(settings) } });
  const runner = trialRunner(context, 'start', [{ name: 'smaller net', surface: faces.surface, candidate }], 1);
  return (await runner.begin(0, TRIALS.phases[0].rounds)).solid;
}

async function refinePillow(
  context: StageContext,
  { segmentation, trial, finerTrial }: SegmentResult,
  start: Solid,
): Promise<Checkpoint> {
  const faces = segmentation!;
  const { settings, tasks, emit } = context;
  const { reference, constraints } = await tasks.run('pillowCandidate', {
    faces,
    plan: { ...planOf(settings), maxPoints: 0 },
  });
  const starts = [...new Set([trial, finerTrial, start])].filter(
    (solid): solid is Solid => !!solid && isWithin(solid, settings),
  );
  const input = { surface: faces.surface, reference, constraints, starts, demands: settings };
  const onProgress = (progress: RefineProgress): void =>
    emit(
      'best' in progress ? { type: 'best', solid: progress.best } : { type: 'progress', stage: 'refine', ...progress },
    );
  return withTeam(tasks, (setup) => tasks.run('refine', { ...setup, ...input }, { onProgress }));
}

/** Makes candidate layouts, tries them, and refines the best. */
export async function runDefaultMethod(context: StageContext, reuse: Partial<Snapshots>): Promise<void> {
  const stages = new StageRunner(context, reuse);
  const find = async (): Promise<{ pillows: Pillows; summary: string }> => {
    const pillows = await makePillows(context);
    return { pillows, summary: describePillows(pillows) };
  };
  let faces = reuse.segment && (await stages.run('segment', () => Promise.reject(new Error())));
  const found = faces ? undefined : await stages.time('segment', find);
  const start = await stages.run('start', async () => {
    if (found) stages.publish('segment', (faces = await choosePillow(context, 'start', found.pillows)));
    const snapshot = await startingPillow(context, faces!);
    return { snapshot, summary: describeSize(snapshot) };
  });
  await stages.run('refine', async () => {
    const { solid } = await refinePillow(context, faces!, start);
    return { snapshot: solid, summary: describeSize(solid) };
  });
}
