import { basename, dirname, join } from 'node:path';
import { zipSync } from 'fflate';
import { EXPORT_SUFFIX, fileStemOf, stemOf } from '../../app/contract/fileNames';
import type { Delivery, NamedFile, Params, Result } from '../../app/contract/requests';
import { InputError } from '../../app/errors';
import { exportFileNames, formatById } from '../../app/formats/solid/formats';
import { PROJECT_ENDING } from '../../app/project/project';
import type { Solid } from '../../app/spline/solid';
import type { TaskRunner } from '../../native-workers/tasks';
import { saveEncodedProject } from '../files/projectFile';
import { statIfPresent } from '../files/targets';
import { writeFiles } from '../files/write';
import { prove } from '../pipeline/check';
import type { Dialogs } from './host';
import type { Origin, ProjectSession } from './projectSession';
import type { RecentProjects } from './recent';

const ATTACHMENTS = {
  png: { title: 'PNG picture', suffix: '' },
  html: { title: 'HTML report', suffix: '-report' },
};

/** Sends files to the user: through a dialog to the disk on the desktop, and as a download in a browser. */
export class Outputs {
  constructor(
    private readonly tasks: TaskRunner,
    private readonly dialogs?: Dialogs,
  ) {}

  async save(session: ProjectSession, asNew: boolean, recent: RecentProjects): Promise<Delivery> {
    const { origin } = session;
    const known = asNew ? undefined : origin.file;
    const target = this.dialogs && known ? known.path : await this.choose(origin, 'Pillowfit project', PROJECT_ENDING);
    if (target === undefined) return { outcome: 'cancelled' };
    const { revision } = session;
    const bytes = await this.tasks.run('encodeProject', session.project);
    let delivery: Delivery = { outcome: 'download', file: { name: target, bytes } };
    if (this.dialogs) {
      const stamp = await saveEncodedProject(target, bytes, { expected: known?.stamp, inputs: origin.inputs });
      session.origin = { ...origin, name: stemOf(target), file: { path: target, stamp } };
      delivery = { outcome: 'written', names: [basename(target)] };
      await recent.addFile(stemOf(target), target);
    } else await recent.addCopy(origin.name, bytes);
    session.savedRevision = revision;
    return delivery;
  }

  async export(solid: Solid, origin: Origin, request: Params<'export'>): Promise<Result<'export'>> {
    const { id: format, solver, ending } = formatById(request.format);
    if (!request.evenIfUnproved) {
      const { verdict } = await prove(solid, this.tasks);
      if (verdict !== 'proved') return { outcome: 'unproved', verdict };
    }
    const target = await this.choose(origin, solver, ending, EXPORT_SUFFIX);
    if (target === undefined) return { outcome: 'cancelled' };
    const fileName = basename(target);
    // The dialog asked about the one name that it saw. If that is replaced, its companions go with it.
    if (this.dialogs && !(await statIfPresent(target)))
      for (const name of exportFileNames(format, fileName, solid.patches.length))
        if (await statIfPresent(join(dirname(target), name)))
          throw new InputError(
            `This export also writes ${name}, which exists. Choose another name, or remove that file.`,
          );
    const { files, warnings } = await this.tasks.run('exportSolid', {
      solid,
      format,
      fileName,
      density: request.density,
    });
    return { ...(await this.deliver(target, files, origin)), warnings };
  }

  async attachment(origin: Origin, { kind, bytes }: Params<'saveAttachment'>): Promise<Delivery> {
    const { title, suffix } = ATTACHMENTS[kind];
    const target = await this.choose(origin, title, `.${kind}`, suffix);
    if (target === undefined) return { outcome: 'cancelled' };
    return this.deliver(target, [{ name: basename(target), bytes }], origin);
  }

  /** A path on the desktop, and a bare name in a browser. */
  private async choose(origin: Origin, title: string, ending: string, suffix = ''): Promise<string | undefined> {
    const name = fileStemOf(origin.name) + suffix + ending;
    if (!this.dialogs) return name;
    const neighbour = origin.file?.path ?? origin.inputs.at(0);
    const filter = { name: title, extensions: [ending.slice(1)] };
    const path = await this.dialogs.chooseFileToSave(neighbour ? join(dirname(neighbour), name) : name, filter);
    if (path === undefined || basename(path).includes('.')) return path;
    // Linux's dialogs add no ending, and so have not asked about the file that has it.
    if (await statIfPresent(path + ending))
      throw new InputError(`${basename(path) + ending} exists. To replace it, choose it by its whole name.`);
    return path + ending;
  }

  private async deliver(
    target: string,
    files: NamedFile[],
    { inputs, file }: Origin,
  ): Promise<Exclude<Delivery, { outcome: 'cancelled' }>> {
    if (this.dialogs) {
      const outputs = files.map(({ name, bytes }) => ({ path: join(dirname(target), name), bytes }));
      await writeFiles(outputs, { inputs: file ? [...inputs, file.path] : inputs });
      return { outcome: 'written', names: files.map(({ name }) => name) };
    }
    if (files.length === 1) return { outcome: 'download', file: files[0] };
    // Browsers hold back all but the first of several downloads.
    const bytes = zipSync(Object.fromEntries(files.map(({ name, bytes }) => [name, bytes])), { level: 0 });
    return { outcome: 'download', file: { name: `${stemOf(target)}.zip`, bytes } };
  }
}
