import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { StoredProject } from '../../app/contract/state';
import { PROJECT_ENDING } from '../../app/project/project';
import { writeFiles } from '../files/write';
import { present } from './errors';

const MOST_RECENT = 8;

/** An entry without a path is a copy in the list's own folder. */
const listSchema = z.array(
  z.object({ id: z.string().regex(/^[0-9a-f]+$/), name: z.string(), path: z.string().optional(), time: z.number() }),
);
type Entry = z.output<typeof listSchema>[number];

const idOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 16);

/** The projects last opened or saved. The list is a convenience, so failing to keep it is no error. */
export class RecentProjects {
  private entries: Entry[];

  constructor(private readonly folder: string) {
    this.entries = this.read();
  }

  get list(): StoredProject[] {
    return this.entries.map(({ id, name, path, time }) => ({ id, name, time, detail: path ? dirname(path) : '' }));
  }

  find(id: string): { name: string; path: string; isCopy: boolean } {
    const { name, path } = present(
      this.entries.find((entry) => entry.id === id),
      'such recent project',
    );
    return { name, path: path ?? this.copyPath(id), isCopy: path === undefined };
  }

  addFile(name: string, path: string): Promise<void> {
    return this.add({ id: idOf(path), name, path, time: Date.now() });
  }

  /** A browser does not tell where its files are, so the list keeps the last project of each name itself. */
  addCopy(name: string, bytes: Uint8Array): Promise<void> {
    return this.add({ id: idOf(name), name, time: Date.now() }, bytes);
  }

  forget(id: string): Promise<void> {
    return this.store((entries) => entries.filter((entry) => entry.id !== id));
  }

  private add(entry: Entry, copy?: Uint8Array): Promise<void> {
    const files = copy ? [{ path: this.copyPath(entry.id), bytes: copy }] : [];
    return this.store(
      (entries) => [entry, ...entries.filter(({ id }) => id !== entry.id)].slice(0, MOST_RECENT),
      files,
    );
  }

  private copyPath(id: string): string {
    return join(this.folder, id + PROJECT_ENDING);
  }

  private read(): Entry[] {
    try {
      return listSchema.parse(JSON.parse(readFileSync(join(this.folder, 'list.json'), 'utf8')));
    } catch {
      return [];
    }
  }

  /** Reads the list afresh, as another process may have added to it. */
  private async store(
    change: (entries: Entry[]) => Entry[],
    files: { path: string; bytes: Uint8Array }[] = [],
  ): Promise<void> {
    const before = this.read();
    const after = change(before);
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeFiles([...files, { path: join(this.folder, 'list.json'), bytes: Buffer.from(JSON.stringify(after)) }]);
      this.entries = after;
      for (const { id } of before)
        if (!after.some((entry) => entry.id === id)) await rm(this.copyPath(id), { force: true });
    } catch {
      // The project itself is safe where the user put it.
    }
  }
}
