import { mkdir, readFile, realpath, rm, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { z } from 'zod';
import { InputError } from '../../app/errors';
import type { ExportFormat } from '../../app/formats/solid/formats';
import { reportFromVersion1 } from '../../app/project/migrate';
import { PILLOW_PATCHES } from '../../app/spline/layout';
import type { FitReport } from '../../app/stages/report';
import { reportSchema } from '../../app/stages/reportSchema';
import { exportPaths, foreseenPaths } from '../files/exports';
import { errorCode, writing } from '../files/faults';
import { statIfPresent } from '../files/targets';
import { writeFiles } from '../files/write';
import { digestOf } from './requestDigest';

// A batch's folder remembers which input owns each name, in .pillowfit/NAME.json. Creating that file claims the name,
// so batches that run at the same time, or later with other inputs, cannot write each other's files.

const FOLDER = '.pillowfit';

const entrySchema = z.object({
  /** The input's files, seen from the batch's folder. */
  inputs: z.array(z.string()),
  /** Those in which the input may write under this name. */
  formats: z.array(z.string()),
  /** The most patches whose files the input has written. An entry without it is from a release that made only pillows. */
  patchFiles: z.int().min(0).default(PILLOW_PATCHES),
  /** By format: what was asked for, and what came of it. */
  done: z.record(
    z.string(),
    z.object({ request: z.string(), content: z.string(), report: z.preprocess(reportFromVersion1, reportSchema) }),
  ),
});
type Entry = z.output<typeof entrySchema>;

async function firstPresent(folder: string, paths: readonly string[]): Promise<string | undefined> {
  const found = await writing(folder, () => Promise.all(paths.map(statIfPresent)));
  return paths.find((_, at) => found[at]);
}

const entryPath = (folder: string, name: string): string => join(folder, FOLDER, `${name}.json`);

const readEntry = (path: string): Promise<Entry | undefined> =>
  readFile(path, 'utf8')
    .then((text) => entrySchema.parse(JSON.parse(text)))
    .catch(() => undefined);

/** A name in a batch's folder that belongs to one input, in one format. */
export class Claim {
  /** The path to export to. */
  readonly output: string;
  private readonly path: string;

  private constructor(
    private readonly folder: string,
    readonly name: string,
    private readonly format: ExportFormat,
    private readonly entry: Entry,
  ) {
    this.output = join(folder, name + format.ending);
    this.path = entryPath(folder, name);
  }

  /**
   * Takes the first name that is this input's already, or is free: STEM, STEM-2, STEM-3 and so on.
   * A file that exists and is not a batch's is never replaced.
   */
  static async take(folder: string, stem: string, inputPaths: readonly string[], format: ExportFormat): Promise<Claim> {
    await writing(folder, () => mkdir(join(folder, FOLDER), { recursive: true }));
    const base = await realpath(folder);
    const inputs = (await Promise.all(inputPaths.map(async (path) => relative(base, await realpath(path))))).sort();
    for (let copy = 1; ; copy++) {
      const name = copy === 1 ? stem : `${stem}-${copy}`;
      const found = await readEntry(entryPath(folder, name));
      if (found && found.inputs.join('\n') !== inputs.join('\n')) continue;
      const claim = new Claim(folder, name, format, found ?? { inputs, formats: [], patchFiles: 0, done: {} });
      const { entry, output, path } = claim;
      if (entry.formats.includes(format.id)) return claim;
      if (await firstPresent(folder, await foreseenPaths([{ path: output, format: format.id }]))) continue;
      entry.formats.push(format.id);
      if (format.filePerPatch) entry.patchFiles = 0;
      if (found) await claim.save();
      if (found || (await writing(path, () => createNew(path, entry)))) return claim;
    }
  }

  /** The files of a solid with this many patches. */
  paths(patchCount: number): string[] {
    return exportPaths([{ path: this.output, format: this.format.id }], patchCount);
  }

  /** The report of an earlier fit with one of these requests, if its files are still as it wrote them. */
  async finished(requests: readonly string[]): Promise<FitReport | undefined> {
    const done = this.entry.done[this.format.id];
    if (!done || !requests.includes(done.request)) return undefined;
    const content = await contentOf(this.paths(done.report.patches)).catch(() => undefined);
    return content === done.content ? done.report : undefined;
  }

  /** Claims the files of further patches. @throws InputError if one has been put there since the name was taken */
  async reserve(patchCount: number): Promise<void> {
    const { patchFiles } = this.entry;
    if (!this.format.filePerPatch || patchCount <= patchFiles) return;
    const foreign = await firstPresent(this.folder, this.paths(patchCount).slice(patchFiles));
    if (foreign) throw new InputError(`Cannot write ${foreign}: no batch made the file that is there. Move it away.`);
    this.entry.patchFiles = patchCount;
    await this.save();
  }

  async finish(request: string, report: FitReport): Promise<void> {
    this.entry.done[this.format.id] = { request, content: await contentOf(this.paths(report.patches)), report };
    await this.save();
  }

  private save(): Promise<void> {
    return writeFiles([{ path: this.path, bytes: Buffer.from(JSON.stringify(this.entry, null, 2)) }]);
  }
}

/** One file at a time, since hundreds at once could pass the limit on open files. */
async function contentOf(paths: readonly string[]): Promise<string> {
  const contents: Buffer[] = [];
  for (const path of paths) contents.push(await readFile(path));
  return digestOf(contents);
}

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
