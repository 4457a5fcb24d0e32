import { createHash } from 'node:crypto';
import { mkdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { z } from 'zod';
import type { FitReport } from '../../app/stages/report';
import { reportSchema } from '../../app/stages/reportSchema';
import { errorCode, writing } from '../files/faults';
import { statIfPresent } from '../files/targets';
import { writeFiles } from '../files/write';

// A batch's folder remembers which input owns each name, in .pillowfit/NAME.json. Creating that file claims the name,
// so batches that run at the same time, or later with other inputs, cannot write each other's files.

const FOLDER = '.pillowfit';

const entrySchema = z.object({
  /** The input's files, seen from the batch's folder. */
  inputs: z.array(z.string()),
  /** Those in which the input may write under this name. */
  formats: z.array(z.string()),
  /** By format: what was asked for, and what came of it. */
  done: z.record(z.string(), z.object({ request: z.string(), content: z.string(), report: reportSchema })),
});
type Entry = z.output<typeof entrySchema>;

export function digestOf(parts: readonly (string | NodeJS.ArrayBufferView)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update('\n'), createHash('sha256')).digest('hex');
}

const readEntry = (path: string): Promise<Entry | undefined> =>
  readFile(path, 'utf8')
    .then((text) => entrySchema.parse(JSON.parse(text)))
    .catch(() => undefined);

/** A name in a batch's folder that belongs to one input. */
export class Claim {
  private constructor(
    readonly name: string,
    private readonly path: string,
    private readonly entry: Entry,
  ) {}

  /**
   * Takes the first name that is this input's already, or is free: STEM, STEM-2, STEM-3 and so on.
   * @param pathsOf the files that a name stands for; one that exists and is not a batch's is never replaced
   */
  static async take(
    folder: string,
    stem: string,
    inputPaths: readonly string[],
    format: string,
    pathsOf: (name: string) => string[],
  ): Promise<Claim> {
    await writing(folder, () => mkdir(join(folder, FOLDER), { recursive: true }));
    const base = await realpath(folder);
    const inputs = (await Promise.all(inputPaths.map(async (path) => relative(base, await realpath(path))))).sort();
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? stem : `${stem}-${copy}`;
      const path = join(folder, FOLDER, `${name}.json`);
      const found = await readEntry(path);
      if (found && found.inputs.join('\n') !== inputs.join('\n')) continue;
      const taken = await writing(folder, () => Promise.all(pathsOf(name).map(statIfPresent)));
      if (!found?.formats.includes(format) && taken.some(Boolean)) continue;
      const entry = found ?? { inputs, formats: [format], done: {} };
      const claim = new Claim(name, path, entry);
      if (found ? await claim.addFormat(format) : await writing(path, () => createNew(path, entry))) return claim;
    }
  }

  /** The report of an earlier fit with this request, if its files are still as it wrote them. */
  async finished(format: string, request: string, paths: readonly string[]): Promise<FitReport | undefined> {
    const done = this.entry.done[format];
    const isWhole = done?.request === request && done.content === (await contentOf(paths).catch(() => undefined));
    return isWhole ? done.report : undefined;
  }

  async finish(format: string, request: string, paths: readonly string[], report: FitReport): Promise<void> {
    this.entry.done[format] = { request, content: await contentOf(paths), report };
    await this.save();
  }

  private async addFormat(format: string): Promise<true> {
    if (this.entry.formats.includes(format)) return true;
    this.entry.formats.push(format);
    await this.save();
    return true;
  }

  private save(): Promise<void> {
    return writeFiles([{ path: this.path, bytes: Buffer.from(JSON.stringify(this.entry, null, 2)) }]);
  }
}

const contentOf = async (paths: readonly string[]): Promise<string> =>
  digestOf(await Promise.all(paths.map((path) => readFile(path))));

/** @returns false if the file exists */
async function createNew(path: string, entry: Entry): Promise<boolean> {
  try {
    await writeFile(path, JSON.stringify(entry), { flag: 'wx' });
    return true;
  } catch (error) {
    if (errorCode(error) === 'EEXIST') return false;
    await rm(path, { force: true });
    throw error;
  }
}
