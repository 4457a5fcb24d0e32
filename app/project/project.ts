import type { UnitFrame } from '../mesh/frame';
import type { Mesh } from '../mesh/mesh';
import type { Solid } from '../spline/solid';
import type { FitEvent } from '../stages/events';
import type { FitReport } from '../stages/report';
import type { FitSettings } from '../stages/settings';
import type { Snapshots } from '../stages/snapshots';
import type { Marking } from './marking';

export const PROJECT_ENDING = '.pillowfit';

export const isProjectName = (fileName: string): boolean => fileName.toLowerCase().endsWith(PROJECT_ENDING);

/** The events of a fit, less those that carry a solid or a snapshot. */
export type HistoryEvent = Exclude<FitEvent, { type: 'snapshot' | 'best' }>;

export const isHistoryEvent = (event: FitEvent): event is HistoryEvent =>
  event.type !== 'snapshot' && event.type !== 'best';

export interface Run {
  /** Unique in its project. */
  id: string;
  name: string;
  /** A run that is saved while it is still going counts as stopped. */
  state: 'done' | 'stopped' | 'failed';
  /** Why it failed. */
  error?: string;
  settings: FitSettings;
  /** The boundaries that it was fitted with, where the user marked or renamed any. */
  marking?: Marking;
  frame: UnitFrame;
  /** The stages that ended, in the unit frame. */
  snapshots: Partial<Snapshots>;
  history: HistoryEvent[];
  /** As the fit gave it. A file can be altered, so prove `solid` again before relying on the verdict. */
  report?: FitReport;
  /** In the model's coordinates, exactly as it is exported. */
  solid?: Solid;
}

/** One model's work. */
export interface Project {
  /** The name of the file or sample that the mesh came from, without a folder. */
  modelName: string;
  /** As it was read, with all its parts. */
  mesh: Mesh;
  /** The part of the mesh that the runs fit, numbered as for --part. */
  part?: number;
  /** As --no-repair and --wrap chose, for the runs. */
  repair?: boolean;
  wrap?: boolean;
  /** The segmentation that the next run will use. */
  faces: Pick<FitSettings, 'corners' | 'faceNames'>;
  /** The boundaries that the next run will use, where the user has marked or renamed any. */
  marking?: Marking;
  /** Oldest first. */
  runs: Run[];
}

/** An id and a name for the next run. The id is random, so that runs made by two programs can share a project. */
export function nextRunLabel(runs: readonly Run[]): Pick<Run, 'id' | 'name'> {
  const numberOf = ({ name }: Run): number => Number(/^Run (\d{1,9})$/.exec(name)?.[1] ?? 0);
  const last = runs.reduce((most, run) => Math.max(most, numberOf(run)), runs.length);
  return { id: crypto.randomUUID(), name: `Run ${last + 1}` };
}

/** The run to follow these. It counts as stopped until it ends otherwise. */
export const emptyRun = (runs: readonly Run[], setup: Pick<Run, 'settings' | 'marking' | 'frame'>): Run => ({
  ...nextRunLabel(runs),
  state: 'stopped',
  ...setup,
  snapshots: {},
  history: [],
});

/** The project with these runs. One that it has already is updated in its place, and keeps its name. */
export function withRuns(project: Project, added: readonly Run[]): Project {
  const runs = [...project.runs];
  for (const run of added) {
    const at = runs.findIndex(({ id }) => id === run.id);
    if (at >= 0) runs[at] = { ...run, name: runs[at].name };
    else runs.push(runs.some(({ name }) => name === run.name) ? { ...run, name: nextRunLabel(runs).name } : run);
  }
  return { ...project, runs };
}

/** Whether the runs of one project are fits of the other's model too. */
export function haveSameModel(a: Project, b: Project): boolean {
  const arrays = ['positions', 'triangles', 'tetrahedra', 'triangleLabels'] as const;
  const same = (x: ArrayLike<number>, y: Mesh[(typeof arrays)[number]]): boolean =>
    x.length === y.length && y.every((value, at) => value === x[at]);
  return a.part === b.part && !a.wrap === !b.wrap && arrays.every((name) => same(a.mesh[name], b.mesh[name]));
}
