import { randomBytes } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { hostname, uptime } from 'node:os';
import { join } from 'node:path';
import { z } from 'zod';
import type { NamedFile } from '../../app/contract/requests';
import type { StoredProject } from '../../app/contract/state';
import { encodeProject } from '../../app/project/archive';
import { PROJECT_ENDING, type Project } from '../../app/project/project';
import { counted } from '../../app/words';
import { isRunning } from '../files/drafts';
import { writing } from '../files/faults';
import { readInput } from '../files/read';
import { writeFiles, type OutputFile } from '../files/write';
import { messageOf, present } from './errors';
import type { Origin } from './projectSession';

/** A copy follows a change after this long, or for a large project after enough to leave the cores to the fit. */
const LEAST_DELAY_MS = 1500;
const DELAY_PER_WRITE_TIME = 10;
const MOST_DELAY_MS = 30_000;

/** Beside each copy, ID.json says whose it is. */
const noteSchema = z.object({
  host: z.string(),
  /** Null once the process has ended in good order. */
  pid: z.int().nullable(),
  detail: z.string(),
  origin: z.object({
    name: z.string(),
    inputs: z.array(z.string()),
    file: z.object({ path: z.string(), stamp: z.string() }).optional(),
  }),
});

export interface UnsavedWork {
  project: Project;
  origin: Origin;
}

/** Keeps a copy of unsaved work on the disk, and offers the copies that ended processes left. */
export class Recovery {
  /** Why the last copy could not be written. */
  fault: string | null = null;
  private readonly id = randomBytes(8).toString('hex');
  private orphans: (StoredProject & { origin: Origin })[];
  private timer?: NodeJS.Timeout;
  private delay = LEAST_DELAY_MS;
  private queue = Promise.resolve();

  /** @param unsavedWork gives undefined when all is saved */
  constructor(
    private readonly folder: string,
    private readonly unsavedWork: () => UnsavedWork | undefined,
    private readonly encode: (project: Project) => Promise<Uint8Array>,
    private readonly changed: () => void,
  ) {
    this.orphans = this.findOrphans();
  }

  get list(): StoredProject[] {
    return this.orphans.map(({ id, name, detail, time }) => ({ id, name, detail, time }));
  }

  schedule(): void {
    this.timer ??= setTimeout(() => void this.flush(), this.delay).unref();
  }

  /** Brings the copy up to date, or removes it. @param isLast whether the process will write no more */
  flush(isLast = false): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.queue = this.queue.then(async () => {
      const [before, began] = [this.fault, performance.now()];
      this.fault = await this.write(isLast).then(() => null, messageOf);
      const delay = DELAY_PER_WRITE_TIME * (performance.now() - began);
      this.delay = Math.max(LEAST_DELAY_MS, Math.min(MOST_DELAY_MS, delay));
      if (this.fault !== before) this.changed();
    }));
  }

  /** Writes the last copy on this thread, before it returns. */
  writeNow(): void {
    const work = this.unsavedWork();
    if (!work) return;
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      for (const { path, bytes } of this.filesOf(work, encodeProject(work.project), true)) {
        writeFileSync(`${path}.last`, bytes, { flush: true });
        renameSync(`${path}.last`, path);
      }
    } catch (error) {
      this.fault = messageOf(error);
    }
  }

  async read(id: string): Promise<{ file: NamedFile; origin: Origin }> {
    const { name, origin } = this.orphan(id);
    return { file: { name: `The copy of ${name}`, bytes: await readInput(this.pathsOf(id)[0]) }, origin };
  }

  async discard(id: string): Promise<void> {
    const orphan = this.orphan(id);
    await this.remove(orphan.id);
    this.orphans = this.orphans.filter((other) => other !== orphan);
  }

  private orphan(id: string): Recovery['orphans'][number] {
    return present(
      this.orphans.find((orphan) => orphan.id === id),
      'such work to recover',
    );
  }

  private pathsOf(id: string): [project: string, note: string] {
    return [join(this.folder, id + PROJECT_ENDING), join(this.folder, `${id}.json`)];
  }

  private async remove(id: string): Promise<void> {
    for (const path of this.pathsOf(id)) await rm(path, { force: true }).catch(() => undefined);
  }

  private filesOf({ project, origin }: UnsavedWork, bytes: Uint8Array, isLast: boolean): OutputFile[] {
    const detail = counted(project.runs.length, 'run');
    const note: z.input<typeof noteSchema> = { host: hostname(), pid: isLast ? null : process.pid, origin, detail };
    const [path, notePath] = this.pathsOf(this.id);
    return [
      { path: notePath, bytes: Buffer.from(JSON.stringify(note)) },
      { path, bytes },
    ];
  }

  private async write(isLast: boolean): Promise<void> {
    const work = this.unsavedWork();
    if (!work) return this.remove(this.id);
    const files = this.filesOf(work, await this.encode(work.project), isLast);
    await writing(files[1].path, () => mkdir(this.folder, { recursive: true, mode: 0o700 }));
    await writeFiles(files);
  }

  private findOrphans(): Recovery['orphans'] {
    const attempt = <T>(step: () => T[]): T[] => {
      try {
        return step();
      } catch {
        return [];
      }
    };
    const bootTime = Date.now() - 1000 * uptime();
    return attempt(() => readdirSync(this.folder))
      .filter((name) => name.endsWith('.json'))
      .flatMap((name) =>
        attempt(() => {
          const id = name.slice(0, -'.json'.length);
          const [path, notePath] = this.pathsOf(id);
          const { host, pid, detail, origin } = noteSchema.parse(JSON.parse(readFileSync(notePath, 'utf8')));
          const time = statSync(path).mtimeMs;
          // After a restart, and in a new container, the writer's number may belong to another process or to this one.
          const isInUse =
            pid !== null && pid !== process.pid && host === hostname() && time > bootTime && isRunning(pid);
          return isInUse ? [] : [{ id, name: origin.name, detail, time, origin }];
        }),
      )
      .sort((a, b) => b.time - a.time);
  }
}
