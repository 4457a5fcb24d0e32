import { topologyGap, type Body } from '../mesh/mesh';
import type { Weights } from '../paper/weights';
import { METHOD_STAGES, SNAPSHOT_STAGES, type Stage } from '../stages/events';
import type { FitSettings } from '../stages/settings';
import type { Snapshots } from '../stages/snapshots';
import { markingOf, namesBetween, type Marking } from './marking';
import type { Run } from './project';
import { areDistinct, renameBoundaries, renameFaces } from './renameFaces';

type SnapshotStage = keyof Snapshots;
type Setting = Exclude<keyof FitSettings, 'weights' | 'faceNames'> | keyof Weights;

/** The first stage that reads each setting. A change makes that stage and all later ones run again. */
const FIRST_READER: Record<Setting, SnapshotStage> = {
  corners: 'segment',
  // Candidate layouts are compared by trial solids, which these shape.
  method: 'segment',
  layout: 'segment',
  coreSize: 'segment',
  maxPatches: 'segment',
  regions: 'segment',
  namedRegions: 'segment',
  creaseAngle: 'segment',
  candidate: 'start',
  net: 'start',
  maxPoints: 'start',
  curveAperture: 'curves',
  surfaceAperture: 'surfaces',
  surfaceOrthogonality: 'surfaces',
  solidAperture: 'solids',
  solidOrthogonality: 'solids',
  fairness: 'smooth',
  tolerance: 'refine',
  minQuality: 'refine',
};

export type EarlierRun = Pick<Run, 'settings' | 'snapshots' | 'report' | 'marking'>;

function changedStages({ settings: before, snapshots, report }: EarlierRun, after: FitSettings): Set<Stage> {
  const [old, now] = [before, after].map((settings) => ({ ...settings, ...settings.weights }));
  // A run that kept its pillow serves one that asks for a pillow.
  const { segmentation, chosenPolycube } = snapshots.segment ?? {};
  if (old.layout === 'auto' && now.layout === 'pillow' && segmentation && chosenPolycube === undefined)
    old.layout = 'pillow';
  const differs = (name: Setting): boolean => JSON.stringify(old[name]) !== JSON.stringify(now[name]);
  const stages = new Set((Object.keys(FIRST_READER) as Setting[]).filter(differs).map((name) => FIRST_READER[name]));
  // An older release's volume map has no lattice, which the later stages sample.
  if (snapshots.parameterize && !snapshots.parameterize.lattice) stages.add('parameterize');
  // New names are written into the snapshots, but only segmenting finds the mesh's own.
  if (before.faceNames && !after.faceNames) stages.add('segment');
  const isRenamed = JSON.stringify(before.faceNames) !== JSON.stringify(after.faceNames);
  if (isRenamed && snapshots.segment?.polycubes && !areDistinct(before.faceNames)) stages.add('segment');
  // More points bring finer grids, which may find a hole that the run lost.
  if (
    differs('maxPoints') &&
    report &&
    topologyGap(report, { genus: report.inputGenus, shells: report.inputShells }) > 0
  )
    stages.add('segment');
  return stages;
}

/**
 * The stages that a fit with these settings need not run again, from whichever run offers the most.
 * They are the first stages of its method, with no gap, so a stopped run resumes where it ended.
 * @param runs fits of the same model
 * @param from a stage to run again even if its settings are unchanged
 */
export function reusableSnapshots(
  runs: readonly EarlierRun[],
  settings: FitSettings,
  from?: Stage,
): Partial<Snapshots> {
  let best: [SnapshotStage, unknown][] = [];
  let oldNames: string[] | undefined;
  for (const run of runs) {
    const { snapshots } = run;
    const changed = changedStages(run, settings);
    const kept: typeof best = [];
    for (const stage of from === 'read' ? [] : SNAPSHOT_STAGES) {
      if (stage === from) break;
      if (!METHOD_STAGES[settings.method].includes(stage)) continue;
      if (changed.has(stage) || !snapshots[stage]) break;
      kept.push([stage, snapshots[stage]]);
    }
    if (kept.length >= best.length) [best, oldNames] = [kept, run.settings.faceNames];
  }
  const snapshots = Object.fromEntries(best) as Partial<Snapshots>;
  const { faceNames } = settings;
  const isRenamed = faceNames && JSON.stringify(faceNames) !== JSON.stringify(oldNames);
  return isRenamed ? renameFaces(snapshots, faceNames, oldNames) : snapshots;
}

/**
 * The runs whose boundaries lie where those of the next fit will, with its names for them.
 * @param body with the file's own labels
 * @param settings the next fit's, from `markedInput`
 */
export function runsWithSameBoundaries<T extends EarlierRun>(
  runs: readonly T[],
  body: Body,
  settings: FitSettings,
  marking?: Marking,
): T[] {
  const { regions, namedRegions } = settings;
  const next = marking ?? markingOf(body, settings);
  return runs.flatMap((run) => {
    const own = run.marking ?? markingOf(body, run.settings);
    const names = namesBetween(own, next);
    if (!names) return [];
    const renamed = renameBoundaries({ ...run, marking: own }, names);
    return [{ ...renamed, settings: { ...renamed.settings, regions, namedRegions } }];
  });
}
