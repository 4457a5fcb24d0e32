import { mkdir, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { stemOf } from '../../app/contract/fileNames';
import { InputError } from '../../app/errors';
import { MESH_ENDINGS } from '../../app/formats/mesh/endings';
import { formatById, type ExportFormat } from '../../app/formats/solid/formats';
import { listPaths } from '../../app/words';
import type { TaskRunner } from '../../native-workers/tasks';
import { writing } from '../files/faults';
import { checkOutputs, writeFiles } from '../files/write';
import { withPool } from '../pool';
import { batchCsv, describeBatch, type BatchRow } from './batchTable';
import { explain } from './failure';
import { runJob, settingsFor, type FitFlags } from './job';
import { Claim } from './ledger';
import { readModel } from './model';
import { liveScreen, Progress } from './progress';
import { requestsOf } from './requestDigest';
import { settingsOf } from './settings';
import { EXIT, note, print, printJson } from './terminal';

const EXIT_CODES: Record<BatchRow['status'], number> = {
  proved: 0,
  disproved: EXIT.unproved,
  undecided: EXIT.unproved,
  refused: EXIT.badInput,
  failed: EXIT.failed,
};

interface Batch {
  folder: string;
  format: ExportFormat;
  flags: FitFlags;
  tasks: TaskRunner;
}

/** A folder stands for the meshes in it, which also serves shells that do not expand *. */
async function filesOf(input: string): Promise<string[]> {
  const names =
    (await stat(input).catch(() => undefined))?.isDirectory() && (await readdir(input).catch(() => false as const));
  if (!names) return [input];
  const isMesh = (name: string): boolean =>
    MESH_ENDINGS.includes(/^[^.].*?\.(\w+)(\.gz)?$/s.exec(name.toLowerCase())?.[1] ?? '');
  return names
    .filter(isMesh)
    .sort()
    .map((name) => join(input, name));
}

/** Each file once, and of a TetGen set only the .ele file, or without that the .node file. */
function modelsAmong(files: string[]): string[] {
  const models = new Map<string, { file: string; rank: number }>();
  for (const file of files) {
    const [, stem, ending = ''] = /^(.*)\.(face|node|ele)(?:\.gz)?$/is.exec(file) ?? [];
    const key = ending ? `${stem}.ele` : file;
    const rank = ['face', 'node', 'ele'].indexOf(ending.toLowerCase());
    if (rank >= (models.get(key)?.rank ?? rank)) models.set(key, { file, rank });
  }
  return [...models.values()].map(({ file }) => file);
}

async function fitEntry(input: string, { folder, format, flags, tasks }: Batch, progress: Progress): Promise<BatchRow> {
  const model = await readModel({ path: input }, flags, tasks);
  const settings = settingsFor(model, flags);
  const claim = await Claim.take(folder, stemOf(input), model.paths, format);
  const requests = requestsOf(model, settings, flags.density);
  let report = await claim.finished(requests);
  const skipped = report !== undefined;
  if (!report) {
    const beforeWriting = (patchCount: number): Promise<void> => claim.reserve(patchCount);
    ({ report } = await runJob({ model, outputs: [claim.output], flags, tasks, progress, beforeWriting }));
    if (!report.stopped) await claim.finish(requests[0], report);
  }
  return { input, status: report.verdict, skipped, outputs: claim.paths(report.patches), report, error: null };
}

async function fitEach(inputs: readonly string[], batch: Batch): Promise<BatchRow[]> {
  const { quiet } = batch.flags;
  const rows: BatchRow[] = [];
  for (const input of inputs) {
    if (!quiet) note(`[${rows.length + 1}/${inputs.length}] ${input}`);
    const progress = new Progress(quiet ? undefined : liveScreen(), false);
    const row = await fitEntry(input, batch, progress).catch((error: unknown): BatchRow => {
      const status = error instanceof InputError ? 'refused' : 'failed';
      return { input, status, skipped: false, outputs: [], report: null, error: explain(error).message };
    });
    progress.close();
    if (!quiet) note(`  ${row.skipped ? 'done before' : row.status}: ${row.error ?? listPaths(row.outputs)}`);
    rows.push(row);
  }
  return rows;
}

/** Fits one input after another, each on all the threads. The exit code is the highest that any of them has. */
export async function fitBatch(given: readonly string[], folder: string, flags: FitFlags): Promise<void> {
  const inputs = (await Promise.all(given.map(filesOf))).flat();
  if (inputs.length === 0) throw new InputError('There is nothing to fit. Name mesh files, or a folder that has some.');
  // A bad option is reported once, not for each input.
  settingsOf(flags);
  const format = formatById(flags.format ?? 'gismo');
  const csvPath = flags.csv ?? join(folder, 'summary.csv');
  await writing(folder, () => mkdir(folder, { recursive: true }));
  await checkOutputs([csvPath], { inputs });

  const rows = await withPool({ threads: flags.threads }, (tasks) =>
    fitEach(modelsAmong(inputs), { folder, format, flags, tasks }),
  );
  if (flags.json) printJson(rows);
  else print(describeBatch(rows));
  await writeFiles([{ path: csvPath, bytes: Buffer.from(batchCsv(rows)) }], { inputs });
  process.exitCode = rows.reduce((worst, { status }) => Math.max(worst, EXIT_CODES[status]), 0);
}
