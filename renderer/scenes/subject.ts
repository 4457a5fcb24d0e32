import { isLive, usesFaces, type ProjectState, type RunState, type SolidState } from '../../app/contract/state';
import { toUnit, type UnitFrame } from '../../app/mesh/frame';
import type { Stage } from '../../app/stages/events';
import type { FitReport } from '../../app/stages/report';
import type { Witness } from '../../app/validity/proof';
import { pointAt, type Vector } from '../../app/vector';
import { POLYCUBE_VIEWS, stageText, type PolycubeView } from '../text/stages';

interface Named {
  /** Differs whenever the geometry does. */
  key: string;
  documentKey: string;
  caption: string;
  frame: UnitFrame;
}

export interface SolidSubject extends Named {
  kind: 'solid';
  run?: string;
  stage?: Stage;
  /** One of the run's candidate layouts, in place of a stage. */
  layout?: number;
  witness?: Witness;
  /** The report's largest distance in the model's units, and its place in the unit frame if that is known. */
  farthest?: { distance: number; position?: Vector; isOnMesh: boolean };
}

/** Says what to show, without holding any of it. */
export type Subject =
  | (Named & { kind: 'mesh'; /** xyz in the unit frame, for each problem. */ trouble: Float64Array[] })
  | (Named & { kind: 'regions' })
  | (Named & { kind: 'faces'; /** Absent for the face editor. */ run?: string })
  | (Named & { kind: 'cube' | 'subVolumes'; run: string })
  | (Named & { kind: 'polycube'; run: string; view: PolycubeView })
  | SolidSubject;

/** Where the user is in a run's timeline. */
interface Moment {
  stage: Stage | null;
  polycubeView: PolycubeView;
}

const IN_THE_CUBE: Stage[] = ['parameterize', 'pillow'];

const named = ({ key, frame }: ProjectState | SolidState, what: string, caption: string): Named => ({
  key: `${key} ${what}`,
  documentKey: key,
  caption,
  frame,
});

const meshOf = (project: ProjectState, caption = 'Input mesh'): Subject => ({
  kind: 'mesh',
  ...named(project, caption, caption),
  trouble: project.model.problems.map(({ positions }) => toUnit(project.frame, positions.flat())),
});

const placesIn = (report: FitReport, { frame }: ProjectState): Pick<SolidSubject, 'witness' | 'farthest'> => ({
  witness: report.witness ?? undefined,
  farthest: {
    distance: report.maxError * frame.size,
    position: report.farthestPoint ? pointAt(toUnit(frame, report.farthestPoint), 0) : undefined,
    isOnMesh: report.meshToSolid.max > report.solidToMesh.max,
  },
});

/** A run as it was after a stage. For a stage that left nothing, it is the run as it was before. */
export function subjectOfRun(project: ProjectState, run: RunState, { stage, polycubeView: view }: Moment): Subject {
  const name = (what: string, caption: string): Named & { run: string } => ({
    ...named(project, `${run.id} ${run.name} ${run.boundaryNames.join()} ${what}`, `${run.name} · ${caption}`),
    run: run.id,
  });
  const reached = run.stages.slice(0, stage ? run.stages.findIndex((entry) => entry.stage === stage) + 1 : undefined);
  const isNewest = !stage || stage === 'prove' || (reached.at(-1)!.state === 'running' && stage === 'refine');
  if (isNewest && run.solidRevision > 0) {
    const caption = run.report || run.state === 'done' ? 'Result' : `Best valid solid${isLive(run) ? ' so far' : ''}`;
    return {
      kind: 'solid',
      ...name(`${run.solidRevision}`, caption),
      ...(run.report && placesIn(run.report, project)),
    };
  }
  // Following a run keeps to pictures of the model's own shape.
  const last = reached.findLast((entry) => entry.hasSnapshot && (stage || !IN_THE_CUBE.includes(entry.stage)))?.stage;
  if (!last) return meshOf(project, `${run.name} · Input mesh`);
  if (last === 'segment' && run.polycube !== null)
    return { kind: 'polycube', view, ...name(`${view} ${run.polycube}`, POLYCUBE_VIEWS[view]) };
  const common = name(`${last} ${run.polycube}`, stageText(run, last).shows);
  if (last === 'segment') return { kind: 'faces', ...common };
  if (last === 'parameterize' || last === 'pillow')
    return { kind: last === 'pillow' ? 'subVolumes' : 'cube', ...common };
  return { kind: 'solid', ...common, stage: last };
}

export function subjectOfPlace(
  opened: ProjectState | SolidState,
  place: Moment & { shown: 'model' | 'boundaries' | 'layout' | 'runs'; run?: RunState; shownLayout: number | null },
): Subject {
  const { shown, run } = place;
  if (opened.kind === 'solid')
    return { kind: 'solid', ...named(opened, 'solid', 'Spline solid'), witness: opened.report.witness ?? undefined };
  if (shown === 'runs' && run) return subjectOfRun(opened, run, place);
  if (shown === 'boundaries' && opened.model.fittable)
    return { kind: 'regions', ...named(opened, `regions ${opened.regions.revision}`, 'Boundaries for the next run') };
  const source = opened.runs.find(({ id }) => id === opened.layoutRun);
  const layout = place.shownLayout ?? (usesFaces(opened) ? null : (source?.polycube ?? null));
  const figures = layout === null ? undefined : source?.layouts.at(layout);
  if (shown === 'layout' && figures) {
    const caption = `Layout ${layout! + 1} · ${figures.trial ? 'Trial fit' : 'Boxes'}`;
    return { kind: 'solid', ...named(opened, `${source!.id} ${caption}`, caption), run: source!.id, layout: layout! };
  }
  if (shown !== 'layout' || !usesFaces(opened) || opened.faces.revision === 0) return meshOf(opened);
  return { kind: 'faces', ...named(opened, `faces ${opened.faces.revision}`, 'Faces for the next run') };
}
