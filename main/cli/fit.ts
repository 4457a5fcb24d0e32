import { Option, type Command } from 'commander';
import { InputError } from '../../app/errors';
import { EXPORT_FORMATS } from '../../app/formats/solid/formats';
import { SAMPLES } from '../../app/samples/catalogue';
import { listPaths } from '../../app/words';
import { delayCompiler, lightenCompiler } from '../compiler';
import { withPool } from '../pool';
import type { FitFlags } from './job';
import { noRepairOption, wrapOption } from './mendingOptions';
import type { ModelSource } from './model';
import { examples, numberBetween, parsePart, threadsOption } from './options';
import { densityOption, outputOption } from './outputOptions';
import { liveScreen, Progress } from './progress';
import { describeFit } from './report';
import { addSettingOptions } from './settings';
import { EXIT, note, print, printJson } from './terminal';

const EXAMPLES = examples(
  'pillowfit fit --sample bone -o bone.xml',
  'pillowfit fit femur.stl -o femur.xml -o femur.vtu -o femur.pillowfit',
  'pillowfit fit flange.stl --max-patches 150 --min-quality 0.3 -o flange.mesh',
  'pillowfit fit plate.step --region clamp=1 --region bore=7,8 -o plate.mesh',
  'pillowfit fit assembly.step --part all -o assembly.xml',
  'pillowfit fit femur.pillowfit --tolerance 2e-4 --max-points 100000 -o finer.xml',
  'pillowfit fit duck.mesh --method paper --net 30x30x24x20 -o duck.xml --json',
  'pillowfit fit *.stl --out-dir solids',
);

function sourceOf(inputs: string[], { sample, csv }: FitFlags): ModelSource {
  if (csv !== undefined) throw new InputError('--csv is for a batch. Give --out-dir too.');
  if (sample !== undefined && inputs.length > 0) throw new InputError('Give an input file or --sample, not both.');
  if (sample !== undefined) return { sample };
  if (inputs.length === 0) throw new InputError('Name a mesh, surface or project to fit, or try --sample bone.');
  if (inputs.length > 1)
    throw new InputError(`There are ${inputs.length} inputs. Give --out-dir to fit them all, or -o before an output.`);
  return { path: inputs[0] };
}

async function fitOne(source: ModelSource, flags: FitFlags): Promise<void> {
  const { output: outputs = [], threads, quiet } = flags;
  const progress = new Progress(quiet ? undefined : liveScreen(), !quiet);
  progress.show({ type: 'stage-started', stage: 'read' });
  const { report, written } = await withPool({ threads }, async (tasks) => {
    // The rest of the code is loaded while the threads start and read.
    const { readModel } = await import('./model');
    const [model, { runJob }] = await Promise.all([readModel(source, flags, tasks), import('./job')]);
    // The threads have started by now. Reading is a few long loops on one thread, which do repay the compiler at once.
    lightenCompiler();
    delayCompiler();
    return runJob({ model, outputs, flags, tasks, progress });
  }).finally(() => progress.close());
  if (!quiet) note(written.length > 0 ? `Wrote ${listPaths(written)}\n` : 'No file was written: -o names one.\n');
  if (flags.json) printJson(report);
  else print(describeFit(report));
  if (report.verdict !== 'proved') process.exitCode = EXIT.unproved;
}

export function addFitCommand(program: Command): void {
  const endings = EXPORT_FORMATS.map(({ ending, solver }) => `${ending} ${solver}`).join(', ');
  const command = program
    .command('fit')
    .summary('fit a mesh or a CAD part with a spline solid, and prove its Jacobian positive')
    .description('Fits a model with trivariate B-spline patches, proves det J > 0, and writes the solid.')
    .argument(
      '[inputs...]',
      'a STEP or IGES file, a volume mesh, a closed surface or a project; with --out-dir, many, or folders',
    )
    .optionsGroup('Input and output:')
    .addOption(outputOption(`: ${endings}, .pillowfit project`))
    .option('--format <id>', `the format where no ending settles it: ${EXPORT_FORMATS.map(({ id }) => id).join(', ')}`)
    .addOption(densityOption())
    .addOption(new Option('--sample <name>', 'fit a bundled sample').choices(SAMPLES.map(({ name }) => name)))
    .addOption(
      new Option('--out-dir <folder>', 'fit every input into this folder, and skip those already done').conflicts([
        'output',
        'sample',
      ]),
    )
    .option('--csv <file>', "where a batch's table goes (default: summary.csv in --out-dir)")
    .option('--part <which>', 'a part by its number (1 is the largest) or its name, or all to fit each', parsePart)
    .addOption(noRepairOption())
    .addOption(wrapOption());
  addSettingOptions(command);
  command
    .optionsGroup('The run:')
    .addOption(threadsOption())
    .option('--time-limit <seconds>', 'stop then, and keep the best proved solid so far', numberBetween(0, 1e6))
    .option('--json', 'print the report as JSON')
    .option('-q, --quiet', 'show no progress')
    .addHelpText('after', EXAMPLES)
    .action(async (inputs: string[], flags: FitFlags) => {
      if (flags.outDir === undefined) return fitOne(sourceOf(inputs, flags), flags);
      lightenCompiler();
      delayCompiler();
      return (await import('./batch')).fitBatch(inputs, flags.outDir, flags);
    });
}
