import { InputError } from '../../app/errors';
import { isThreeMf } from '../../app/formats/mesh/endings';
import type { Examination, Mending } from '../../app/mesh/inspect';
import type { Body } from '../../app/mesh/mesh';
import { refusal } from '../../app/mesh/problems';
import { isProjectFile } from '../../app/project/archive';
import { isProjectName, type Project } from '../../app/project/project';
import type { TaskRunner } from '../../native-workers/tasks';
import { openProject } from '../files/projectFile';
import { readHead } from '../files/read';
import { ALL_PARTS, allParts, examineChoice, firstChoice, type Part, type PartChoice } from '../parts';
import { secondsSince } from '../pipeline/stageRunner';
import { loadModel } from '../readModel';

export type ModelSource = { path: string } | { sample: string };

export interface ModelFlags extends Mending {
  part?: PartChoice;
  tolerance?: number;
}

/** What `fit` works on. A mesh or a sample is a project with no runs yet. */
export interface Model {
  project: Project;
  /** Under --part all, the first part's. */
  body: Body;
  /** Under --part all only. */
  parts?: Part[];
  /** The files that were read. */
  paths: string[];
  isProject: boolean;
  repairs: string[];
  readSeconds: number;
}

async function holdsProject(path: string): Promise<boolean> {
  if (isProjectName(path)) return true;
  const head = await readHead(path, 64);
  return isProjectFile(head) && !isThreeMf(path, head);
}

type Found = Pick<Model, 'project' | 'paths' | 'isProject'> & Examination & { format: string };

/** A flag adds to what a project has saved. Defaults are left out. */
const mendingOf = (flags: Mending, saved: Mending): Mending => ({
  ...((flags.repair === false || saved.repair === false) && { repair: false }),
  ...((flags.wrap || saved.wrap) && { wrap: true }),
});

/** Examines the part that the flags give by number, or with no choice a project's own, or else the whole. */
async function openModel(source: ModelSource, flags: ModelFlags, tasks: TaskRunner): Promise<Found> {
  const choice = firstChoice(flags.part, flags);
  const blank = { faces: {}, runs: [] };
  if ('sample' in source) {
    const mesh = await tasks.run('sampleMesh', { name: source.sample });
    const examination = await tasks.run('examineMesh', { mesh, ...choice });
    return {
      ...examination,
      project: { ...blank, modelName: source.sample, mesh },
      paths: [],
      isProject: false,
      format: 'sample',
    };
  }
  if (await holdsProject(source.path)) {
    const { project } = await openProject(source.path);
    const examination = await tasks.run('examineMesh', {
      mesh: project.mesh,
      ...firstChoice(flags.part ?? project.part, mendingOf(flags, project)),
    });
    return { ...examination, project, paths: [source.path], isProject: true, format: 'Pillowfit project' };
  }
  const { file, ...examination } = await loadModel(tasks, source.path, { ...choice, tolerance: flags.tolerance });
  return {
    ...examination,
    project: { ...blank, modelName: file.name, mesh: file.mesh },
    paths: file.paths,
    format: file.format,
    isProject: false,
  };
}

export async function examineModel(source: ModelSource, flags: ModelFlags, tasks: TaskRunner): Promise<Found> {
  const { project, paths, isProject, format, ...first } = await openModel(source, flags, tasks);
  const mending = mendingOf(flags, project);
  if (mending.wrap !== project.wrap && project.runs.length > 0)
    throw new InputError(`${paths[0]} holds fits of the mesh as it is. Leave out --wrap, or fit the mesh itself.`);
  const { part = project.part, ...examination } = await examineChoice(project.mesh, flags.part, first, tasks, mending);
  if (part !== project.part && project.runs.length > 0)
    throw new InputError(`${paths[0]} holds fits of another part. Leave out --part, or fit the mesh itself.`);
  return { ...examination, project: { ...project, part, ...mending }, paths, isProject, format };
}

/** @throws InputError when the model cannot be read or fitted */
export async function readModel(source: ModelSource, flags: ModelFlags, tasks: TaskRunner): Promise<Model> {
  const began = performance.now();
  const { project, paths, isProject, inspection, body } = await examineModel(source, flags, tasks);
  if (flags.part === ALL_PARTS) {
    const { parts, repairs } = await allParts(project.mesh, inspection, tasks, project);
    // The corners and face names that a project keeps are of its one part.
    return {
      project: { ...project, faces: {} },
      body: parts[0].body,
      parts,
      paths,
      isProject,
      repairs,
      readSeconds: secondsSince(began),
    };
  }
  if (!body) throw refusal(inspection);
  return { project, body, paths, isProject, repairs: inspection.repairs, readSeconds: secondsSince(began) };
}
