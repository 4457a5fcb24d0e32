import { basename, resolve } from 'node:path';
import { stemOf, withoutFolder } from '../../app/contract/fileNames';
import type { NamedFile } from '../../app/contract/requests';
import { isThreeMf } from '../../app/formats/mesh/endings';
import { isSolidFile } from '../../app/formats/solid/readSolid';
import type { Examination } from '../../app/mesh/inspect';
import type { Mesh } from '../../app/mesh/mesh';
import { isProjectFile } from '../../app/project/archive';
import { isProjectName, type Project } from '../../app/project/project';
import type { TaskRunner } from '../../native-workers/tasks';
import { currentStamp } from '../files/projectFile';
import { readHead, readInput } from '../files/read';
import { checkFile, prove } from '../pipeline/check';
import { loadModel } from '../readModel';
import { ProjectSession, type Origin, type SessionLinks } from './projectSession';
import { SolidSession } from './solidSession';

export type Session = ProjectSession | SolidSession;

/** Files that only add to another, so that in a set they are not the one to open. */
const COMPANION = /\.(face|edge|neigh|inc|xinp|sol)$/i;
const HEAD_BYTES = 1 << 16;

export const holdsProject = ({ name, bytes }: NamedFile): boolean =>
  isProjectName(name) || (isProjectFile(bytes) && !isThreeMf(name, bytes));

export const mainFileOf = (files: NamedFile[]): NamedFile =>
  files.find(({ name }) => !COMPANION.test(name)) ?? files[0];

/** Makes a session of a mesh, a solid or a project, known by its content. All the work is done by `tasks`. */
export class Opener {
  constructor(
    private readonly tasks: TaskRunner,
    private readonly links: SessionLinks,
  ) {}

  async path(given: string): Promise<Session> {
    const path = resolve(given);
    const [name, head] = [basename(path), await readHead(path, HEAD_BYTES)];
    const origin = { name: stemOf(name), inputs: [path] };
    if (holdsProject({ name, bytes: head })) {
      const file = { path, stamp: await currentStamp(path) };
      return this.archive({ name, bytes: await readInput(path) }, { ...origin, inputs: [], file });
    }
    if (isSolidFile(head)) return this.solid({ name, bytes: await readInput(path) }, origin);
    const { file, ...examination } = await loadModel(this.tasks, path);
    return this.mesh(file.mesh, name, { ...origin, inputs: file.paths }, examination);
  }

  async files(given: NamedFile[]): Promise<Session> {
    const files = given.map(({ name, bytes }) => ({ name: withoutFolder(name), bytes }));
    const main = mainFileOf(files);
    const origin = { name: stemOf(main.name), inputs: [] };
    if (holdsProject(main)) return this.archive(main, origin);
    if (isSolidFile(main.bytes)) return this.solid(main, origin);
    const siblings = Object.fromEntries(files.map(({ name, bytes }) => [name, bytes]));
    return this.mesh((await this.tasks.run('readUpload', { ...main, siblings })).mesh, main.name, origin);
  }

  async sample(name: string): Promise<Session> {
    return this.mesh(await this.tasks.run('sampleMesh', { name }), name, { name, inputs: [] });
  }

  async archive(file: NamedFile, origin: Origin): Promise<ProjectSession> {
    const project = await this.tasks.run('decodeProject', file);
    // A stored verdict is not trusted.
    for (const run of project.runs)
      run.report = run.solid && run.report && { ...run.report, ...(await prove(run.solid, this.tasks)) };
    return this.project(project, origin);
  }

  async project(project: Project, origin: Origin, known?: Examination): Promise<ProjectSession> {
    const { mesh, part, repair, wrap } = project;
    const examination = known ?? (await this.tasks.run('examineMesh', { mesh, part, repair, wrap }));
    return new ProjectSession(project, examination, origin, this.links);
  }

  private mesh(mesh: Mesh, modelName: string, origin: Origin, known?: Examination): Promise<ProjectSession> {
    return this.project({ modelName, mesh, faces: {}, runs: [] }, origin, known);
  }

  private async solid(file: NamedFile, origin: Origin): Promise<SolidSession> {
    const read = await this.tasks.run('readSolid', file);
    return new SolidSession(read.solid, await checkFile(read, this.tasks), origin);
  }
}
