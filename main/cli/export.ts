import type { Command } from 'commander';
import { InputError } from '../../app/errors';
import { EXPORT_FORMATS } from '../../app/formats/solid/formats';
import { HEAD_BYTES, isSolidFile, readSolidFile } from '../../app/formats/solid/readSolid';
import { isProjectName, type Run } from '../../app/project/project';
import type { Solid } from '../../app/spline/solid';
import type { SolidReport } from '../../app/stages/report';
import type { Proof } from '../../app/validity/proof';
import { listPaths } from '../../app/words';
import type { TaskRunner } from '../../native-workers/tasks';
import { exportFiles, exportPaths, planExports, warnOfLeftovers, type ExportChoices } from '../files/exports';
import { openProject } from '../files/projectFile';
import { readHead, readInput } from '../files/read';
import { checkOutputs, writeFiles } from '../files/write';
import { checkFile, prove } from '../pipeline/check';
import { withPool } from '../pool';
import { examples, threadsOption } from './options';
import { densityOption, outputOption } from './outputOptions';
import { describeProof } from './report';
import { EXIT, note, print, printJson, table, warn } from './terminal';

interface ExportFlags extends ExportChoices {
  output: string[];
  run?: string;
  threads?: number;
  json?: boolean;
}

/** @param wanted a run's name, or its place from 1; without it, the latest run that has a solid */
function chooseRun(path: string, runs: Run[], wanted?: string): Run {
  const run =
    wanted === undefined
      ? runs.findLast(({ solid }) => solid)
      : (runs.findLast(({ name }) => name === wanted) ?? runs[Number(wanted) - 1]);
  if (run?.solid) return run;
  if (!runs.some(({ solid }) => solid))
    throw new InputError(`${path} has no finished run. To make one, give it to pillowfit fit.`);
  const rows = runs.map(({ name, state, solid }, at) => [`  ${at + 1}`, name, solid ? state : `${state}, no solid`]);
  throw new InputError(`${path} has no run "${wanted}" with a solid. Its runs are:\n${table(rows)}`);
}

/** A solid to write, and the proof of the numbers that will be written. */
interface Source {
  solid: Solid;
  /** The run's, if it is a project's. */
  run?: string;
  examine: (pool: TaskRunner) => Promise<Proof | SolidReport>;
}

async function projectSource(path: string, flags: ExportFlags): Promise<Source> {
  const { runs } = (await openProject(path)).project;
  const run = chooseRun(path, runs, flags.run);
  if (flags.run === undefined && run !== runs.at(-1))
    warn(`The latest run has no solid, so this is "${run.name}". To finish it, give ${path} to pillowfit fit.`);
  // The file may have been altered since the fit, so its stored verdict counts for nothing.
  return { solid: run.solid!, run: run.name, examine: (pool) => prove(run.solid!, pool) };
}

async function fileSource(path: string, flags: ExportFlags): Promise<Source> {
  if (flags.run !== undefined) throw new InputError(`--run is for a project, and ${path} is a spline file.`);
  const file = readSolidFile(await readInput(path), path);
  if (file.largestGap === 0) return { solid: file.solid, examine: (pool) => checkFile(file, pool) };
  warn(`Control points were moved by up to ${file.largestGap.toPrecision(2)}, to close sides that differ by rounding.`);
  return { solid: file.solid, examine: (pool) => checkFile({ ...file, given: file.solid }, pool) };
}

async function exportFrom(path: string, flags: ExportFlags): Promise<void> {
  if (flags.output.some(isProjectName))
    throw new InputError('export writes solids, not projects. To copy a project, copy its file.');
  const plans = planExports(flags.output, flags);
  const source = isSolidFile(await readHead(path, HEAD_BYTES)) ? fileSource : projectSource;
  const { solid, run, examine } = await source(path, flags);
  const files = exportPaths(plans, solid.patches.length);
  await checkOutputs(files, { inputs: [path] });

  const report = await withPool({ threads: flags.threads }, examine);
  const { conforming = true, warnings = [] } = 'conforming' in report ? report : {};
  warnings.forEach(warn);
  await writeFiles(exportFiles(plans, solid, warn), { inputs: [path] });
  await warnOfLeftovers(plans, solid.patches.length, warn);
  note(`Wrote ${run === undefined ? path : `"${run}"`} to ${listPaths(files)}`);
  if (flags.json) printJson({ ...report, run, files });
  else print(describeProof(report));
  if (report.verdict === 'proved' && conforming) return;
  warn(`The solid is not ${conforming ? 'proved' : 'conforming'}, and a solver may fail on it.`);
  process.exitCode = EXIT.unproved;
}

export function addExportCommand(program: Command): void {
  const formats = table(EXPORT_FORMATS.map(({ id, ending, solver }) => [`  ${id}`, ending, solver]));
  program
    .command('export')
    .summary("write a project's solid, or a spline file's, for a solver")
    .description(
      'Proves the solid of a project or a spline file, and writes it. Exits 1 if it is not proved, or not conforming.',
    )
    .argument('<input>', 'a .pillowfit project, or a spline file that check reads')
    .addOption(outputOption().makeOptionMandatory())
    .option('--format <id>', 'the format where no ending settles it')
    .addOption(densityOption())
    .option('--run <name or number>', 'the run to export, counted from 1 (default: the latest with a solid)')
    .addOption(threadsOption())
    .option('--json', 'print the proof as JSON')
    .addHelpText('after', `\nFormats:\n${formats}`)
    .addHelpText(
      'after',
      examples(
        'pillowfit export bone.pillowfit -o bone.xml -o bone.vtu',
        'pillowfit export bone.pillowfit --run 1 --density 3 -o bone.inp',
        'pillowfit export pipe.g2 -o pipe.xml',
      ),
    )
    .action(exportFrom);
}
