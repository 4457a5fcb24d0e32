import type { Command } from 'commander';
import { InputError } from '../../app/errors';
import { EXPORT_FORMATS } from '../../app/formats/solid/formats';
import { isProjectName, type Run } from '../../app/project/project';
import { listPaths } from '../../app/words';
import { exportFiles, exportPaths, planExports, warnOfLeftovers, type ExportChoices } from '../files/exports';
import { openProject } from '../files/projectFile';
import { checkOutputs, writeFiles } from '../files/write';
import { prove } from '../pipeline/check';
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

async function exportRun(path: string, flags: ExportFlags): Promise<void> {
  if (flags.output.some(isProjectName))
    throw new InputError('export writes solids, not projects. To copy a project, copy its file.');
  const plans = planExports(flags.output, flags);
  const { runs } = (await openProject(path)).project;
  const run = chooseRun(path, runs, flags.run);
  const solid = run.solid!;
  const files = exportPaths(plans, solid.patches.length);
  await checkOutputs(files, { inputs: [path] });
  if (flags.run === undefined && run !== runs.at(-1))
    warn(`The latest run has no solid, so this is "${run.name}". To finish it, give ${path} to pillowfit fit.`);

  // The file may have been altered since the fit, so its stored verdict counts for nothing.
  const proof = await withPool({ threads: flags.threads }, (pool) => prove(solid, pool));
  await writeFiles(exportFiles(plans, solid, warn), { inputs: [path] });
  await warnOfLeftovers(plans, solid.patches.length, warn);
  note(`Wrote "${run.name}" to ${listPaths(files)}`);
  if (flags.json) printJson({ ...proof, run: run.name, files });
  else print(describeProof(proof));
  if (proof.verdict === 'proved') return;
  warn('The solid is not proved, and a solver may fail on it.');
  process.exitCode = EXIT.unproved;
}

export function addExportCommand(program: Command): void {
  const formats = table(EXPORT_FORMATS.map(({ id, ending, solver }) => [`  ${id}`, ending, solver]));
  program
    .command('export')
    .summary("write a project's solid for a solver")
    .description("Proves a project's solid again, and writes it. Exits 1 if it is not proved.")
    .argument('<project>', 'a .pillowfit file')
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
      ),
    )
    .action(exportRun);
}
