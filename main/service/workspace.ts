import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { stemOf } from '../../app/contract/fileNames';
import type { Delivery, NamedFile } from '../../app/contract/requests';
import type { AppState } from '../../app/contract/state';
import { InputError } from '../../app/errors';
import { MESH_ENDINGS } from '../../app/formats/mesh/endings';
import type { MeshChoice } from '../../app/mesh/inspect';
import { PROJECT_ENDING } from '../../app/project/project';
import type { TaskRunner } from '../../native-workers/tasks';
import { abortable } from '../abortable';
import { readInput } from '../files/read';
import { present } from './errors';
import type { Host } from './host';
import { holdsProject, mainFileOf, Opener, type Session } from './opener';
import { Outputs } from './outputs';
import { ProjectSession, type SessionLinks } from './projectSession';
import { RecentProjects } from './recent';
import { Recovery, type UnsavedWork } from './recovery';
import { Workers } from './workers';

const SOLID_ENDINGS = ['xml', 'txt', 'mesh', 'g2', 'json'];

const OPEN_FILTERS = Object.entries({
  'Models, solids and projects': [...MESH_ENDINGS, 'gz', ...SOLID_ENDINGS, PROJECT_ENDING],
  'Pillowfit projects': [PROJECT_ENDING],
  'All files': ['*'],
}).map(([name, endings]) => ({ name, extensions: [...new Set(endings.map((ending) => ending.replace('.', '')))] }));

/** The one open document, and the ways in which it comes and goes. */
export class Workspace {
  readonly recent: RecentProjects;
  readonly recovery: Recovery;
  private readonly links: SessionLinks;
  private current?: Session;
  private activity?: { label: string; cancelling?: AbortController };

  constructor(
    private readonly host: Host,
    private readonly changed: () => void,
  ) {
    // A browser's lists are its own, since the desktop's lead to the user's folders.
    const folder = join(host.dataFolder, this.kind);
    this.recent = new RecentProjects(join(folder, 'recent'));
    this.recovery = new Recovery(
      join(folder, 'recovery'),
      () => this.unsavedWork,
      (project) => this.chores.run('encodeProject', project),
      changed,
    );
    this.links = {
      workers: new Workers(host.workerFile),
      changed: (isWork) => {
        if (isWork) this.recovery.schedule();
        changed();
      },
    };
  }

  get state(): Omit<AppState, 'sequence'> {
    const { activity } = this;
    return {
      host: this.kind,
      cores: availableParallelism(),
      recent: this.recent.list,
      recoverable: this.recovery.list,
      activity: activity ? { label: activity.label, cancellable: activity.cancelling !== undefined } : null,
      recoveryFault: this.recovery.fault,
      document: this.current?.state ?? null,
    };
  }

  get session(): Session {
    return present(this.current, 'open model');
  }

  get project(): ProjectSession {
    return present(this.current instanceof ProjectSession ? this.current : undefined, 'open project');
  }

  async openWithDialog(): Promise<void> {
    const path = await present(this.host.dialogs, 'file dialog in a browser').chooseFileToOpen(OPEN_FILTERS);
    if (path !== undefined) await this.openPath(path);
  }

  async openPath(path: string): Promise<void> {
    const origin = (await this.open(stemOf(path), (opener) => opener.path(path)))?.origin;
    if (origin?.file) await this.recent.addFile(origin.name, origin.file.path);
  }

  async openFiles(files: NamedFile[]): Promise<void> {
    const main = mainFileOf(files);
    const session = await this.open(stemOf(main.name), (opener) => opener.files(files));
    if (session && holdsProject(main)) await this.recent.addCopy(session.origin.name, main.bytes);
  }

  async openSample(name: string): Promise<void> {
    await this.open(`the ${name} sample`, (opener) => opener.sample(name));
  }

  async openRecent(id: string): Promise<void> {
    const { name, path, isCopy } = this.recent.find(id);
    await (isCopy
      ? this.openFiles([{ name: name + PROJECT_ENDING, bytes: await readInput(path) }])
      : this.openPath(path));
  }

  async recover(id: string): Promise<void> {
    const { file, origin } = await this.recovery.read(id);
    const session = await this.open(origin.name, async (opener) =>
      Object.assign(await opener.archive(file, origin), { revision: 1 }),
    );
    // By now the work has a copy of this process's, unless that could not be written.
    if (session && this.recovery.fault === null) await this.recovery.discard(id);
  }

  choosePart(part: number): Promise<void> {
    return this.reopen(
      `part ${part}`,
      { part },
      'the present part. Delete them, or open the mesh again for another part',
    );
  }

  wrapModel(): Promise<void> {
    return this.reopen(
      'the wrapped model',
      { wrap: true },
      'the model as it is. Delete them, or open the mesh again to wrap it',
    );
  }

  async save(asNew: boolean): Promise<Delivery> {
    const delivery = await this.output('Saving', (outputs) => outputs.save(this.project, asNew, this.recent));
    await this.recovery.flush();
    return delivery;
  }

  output<T>(label: string, write: (outputs: Outputs) => Promise<T>): Promise<T> {
    return this.during({ label }, () => write(new Outputs(this.chores, this.host.dialogs)));
  }

  cancelActivity(): void {
    this.activity?.cancelling?.abort();
  }

  /** Shows another document or none, and lets go of the present one with its unsaved work. */
  async replace(session?: Session): Promise<void> {
    if (this.current instanceof ProjectSession) this.current.close();
    this.current = session;
    await this.recovery.flush();
  }

  /** @param discard whether unsaved work is given up, or kept for the next start */
  async shutDown(discard: boolean): Promise<void> {
    this.cancelActivity();
    // What a run reports from here on, its end included, must not touch the last copy.
    this.links.changed = () => undefined;
    await (discard ? this.replace() : this.recovery.flush(true));
    if (this.current instanceof ProjectSession) this.current.close();
    await this.links.workers.close();
  }

  private get kind(): AppState['host'] {
    return this.host.dialogs ? 'desktop' : 'browser';
  }

  get chores(): TaskRunner {
    return this.links.workers.chores;
  }

  private async during<T>(activity: NonNullable<Workspace['activity']>, job: () => Promise<T>): Promise<T> {
    if (this.activity)
      throw new InputError(`Pillowfit is busy: ${this.activity.label}. Try again when that has ended.`);
    this.activity = activity;
    this.changed();
    try {
      return await job();
    } finally {
      this.activity = undefined;
    }
  }

  /** The present document stays until the new one is ready, so a bad file or a cancel loses nothing. */
  private open(name: string, read: (opener: Opener) => Promise<Session>): Promise<Session | undefined> {
    const cancelling = new AbortController();
    return this.during({ label: `Opening ${name}`, cancelling }, async () => {
      try {
        const session = await read(new Opener(abortable(this.chores, cancelling.signal), this.links));
        await this.replace(session);
        return session;
      } catch (error) {
        if (cancelling.signal.aborted) return undefined;
        throw error;
      }
    });
  }

  /** Makes another body of the same mesh. @param remedy ends the refusal for work that would be lost */
  private async reopen(name: string, choice: MeshChoice, remedy: string): Promise<void> {
    const { project, origin, planner, threads } = this.project;
    if (project.runs.length > 0) throw new InputError(`The runs belong to ${remedy}.`);
    if (project.marking?.names.length) throw new InputError(`The marked boundaries belong to ${remedy}.`);
    await this.open(name, async (opener) => {
      const session = await opener.project({ ...project, ...choice, faces: {}, marking: undefined }, origin);
      session.configure({ choices: { ...planner.choices, namedRegions: undefined }, threads });
      return Object.assign(session, { revision: origin.file ? 1 : 0 });
    });
  }

  private get unsavedWork(): UnsavedWork | undefined {
    return this.current instanceof ProjectSession && this.current.unsaved ? this.current : undefined;
  }
}
