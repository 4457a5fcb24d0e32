import type { Weights } from '../paper/weights';
import { withFaceNames, type Solid } from '../spline/solid';
import { METHOD_STAGES, SNAPSHOT_STAGES, type Stage } from '../stages/events';
import type { FitSettings } from '../stages/settings';
import type { Snapshots } from '../stages/snapshots';
import type { Run } from './project';

type SnapshotStage = keyof Snapshots;
type Setting = Exclude<keyof FitSettings, 'weights' | 'faceNames'> | keyof Weights;

/** The first stage that reads each setting. A change makes that stage and all later ones run again. */
const FIRST_READER: Record<Setting, SnapshotStage> = {
  corners: 'segment',
  // Placement faces are compared by trial solids, which these shape.
  method: 'segment',
  layout: 'segment',
  coreSize: 'segment',
  maxPatches: 'segment',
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

function changedStages(before: FitSettings, after: FitSettings): Set<Stage> {
  const [old, now] = [before, after].map((settings) => ({ ...settings, ...settings.weights }));
  const differs = (name: Setting): boolean => JSON.stringify(old[name]) !== JSON.stringify(now[name]);
  const stages = new Set((Object.keys(FIRST_READER) as Setting[]).filter(differs).map((name) => FIRST_READER[name]));
  // New names are written into the snapshots, but only segmenting finds the mesh's own.
  if (before.faceNames && !after.faceNames) stages.add('segment');
  return stages;
}

function renameFaces(snapshots: Partial<Snapshots>, faceNames: string[]): Partial<Snapshots> {
  const { segment, parameterize, pillow, ...solids } = snapshots;
  return {
    ...(segment && {
      segment: {
        ...segment,
        ...(segment.segmentation && { segmentation: { ...segment.segmentation, faceNames } }),
        ...(segment.trial && { trial: withFaceNames(segment.trial, faceNames) }),
        ...(segment.finerTrial && { finerTrial: withFaceNames(segment.finerTrial, faceNames) }),
      },
    }),
    ...(parameterize && { parameterize }),
    ...(pillow && { pillow: { ...pillow, layout: withFaceNames(pillow.layout, faceNames) } }),
    ...Object.fromEntries(
      Object.entries<Solid>(solids).map(([stage, solid]) => [stage, withFaceNames(solid, faceNames)]),
    ),
  };
}

/**
 * The stages that a fit with these settings need not run again, from whichever run offers the most.
 * They are the first stages of its method, with no gap, so a stopped run resumes where it ended.
 * @param runs fits of the same model
 * @param from a stage to run again even if its settings are unchanged
 */
export function reusableSnapshots(
  runs: readonly Pick<Run, 'settings' | 'snapshots'>[],
  settings: FitSettings,
  from?: Stage,
): Partial<Snapshots> {
  let best: [SnapshotStage, unknown][] = [];
  for (const { settings: before, snapshots } of runs) {
    const changed = changedStages(before, settings);
    const kept: typeof best = [];
    for (const stage of from === 'read' ? [] : SNAPSHOT_STAGES) {
      if (stage === from) break;
      if (!METHOD_STAGES[settings.method].includes(stage)) continue;
      if (changed.has(stage) || !snapshots[stage]) break;
      kept.push([stage, snapshots[stage]]);
    }
    if (kept.length >= best.length) best = kept;
  }
  const snapshots = Object.fromEntries(best) as Partial<Snapshots>;
  return settings.faceNames ? renameFaces(snapshots, settings.faceNames) : snapshots;
}
