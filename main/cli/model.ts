import { InputError } from '../../app/errors';
import { refusal, type Examination } from '../../app/mesh/inspect';
import type { Body } from '../../app/mesh/mesh';
import { isProjectFile } from '../../app/project/archive';
import { isProjectName, type Project } from '../../app/project/project';
import type { TaskRunner } from '../../native-workers/tasks';
import type { ModelChoice } from '../../native-workers/tasks/input';
import { openProject } from '../files/projectFile';
import { readHead } from '../files/read';
import { secondsSince } from '../pipeline/stageRunner';
import { loadModel } from '../readModel';

export type ModelSource = { path: string } | { sample: string };

/** What `fit` works on. A mesh or a sample is a project with no runs yet. */
export interface Model {
  project: Project;
  body: Body;
  /** The files that were read. */
  paths: string[];
  isProject: boolean;
  repairs: string[];
  readSeconds: number;
}

const holdsProject = async (path: string): Promise<boolean> =>
  isProjectName(path) || isProjectFile(await readHead(path, 8));

type Found = Pick<Model, 'project' | 'paths' | 'isProject'> & Examination & { format: string };

export async function examineModel(
  source: ModelSource,
  { part, tolerance }: ModelChoice,
  tasks: TaskRunner,
): Promise<Found> {
  const blank = { part, faces: {}, runs: [] };
  if ('sample' in source) {
    const mesh = await tasks.run('sampleMesh', { name: source.sample });
    const examination = await tasks.run('examineMesh', { mesh, part });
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
    if (part !== undefined && part !== project.part && project.runs.length > 0)
      throw new InputError(`${source.path} holds fits of another part. Leave out --part, or fit the mesh itself.`);
    project.part = part ?? project.part;
    const examination = await tasks.run('examineMesh', { mesh: project.mesh, part: project.part });
    return { ...examination, project, paths: [source.path], isProject: true, format: 'Pillowfit project' };
  }
  const { file, ...examination } = await loadModel(tasks, source.path, { part, tolerance });
  return {
    ...examination,
    project: { ...blank, modelName: file.name, mesh: file.mesh },
    paths: file.paths,
    format: file.format,
    isProject: false,
  };
}

/** @throws InputError when the model cannot be read or fitted */
export async function readModel(source: ModelSource, choice: ModelChoice, tasks: TaskRunner): Promise<Model> {
  const began = performance.now();
  const { project, paths, isProject, inspection, body } = await examineModel(source, choice, tasks);
  if (!body) throw refusal(inspection);
  return { project, body, paths, isProject, repairs: inspection.repairs, readSeconds: secondsSince(began) };
}
