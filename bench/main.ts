import { existsSync } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Argument, Command, Option } from 'commander';
import { toMarkdown } from './markdown';
import type { BenchContext, Model, Section } from './section';
import { kernels } from './sections/kernels';
import { page } from './sections/page';
import { paper } from './sections/paper';
import { proof } from './sections/proof';
import { refined } from './sections/refined';
import { scaling } from './sections/scaling';
import { shapes } from './sections/shapes';

const SECTIONS: Record<string, Section> = { paper, refined, shapes, kernels, proof, scaling, page };

/** The reference data that the tests also look for, beside the checkout. */
const DEFAULT_MODELS = '../shared/models';
const DEFAULT_SHAPES = '../shared/shapes';

interface Flags {
  models: string;
  shapes: string;
  only?: string[];
}

async function filesIn(folder: string, ending: string): Promise<Model[]> {
  if (!existsSync(folder) && ![DEFAULT_MODELS, DEFAULT_SHAPES].includes(folder))
    program.error(`There is no folder ${folder}.`);
  const files = existsSync(folder) ? (await readdir(folder)).filter((file) => file.endsWith(ending)).sort() : [];
  return files.map((file) => ({ name: basename(file, ending), path: join(folder, file) }));
}

async function findInputs({ models, shapes, only }: Flags): Promise<Pick<BenchContext, 'models' | 'shapes'>> {
  const found = await Promise.all([filesIn(models, '.mesh'), filesIn(shapes, '.off')]);
  const missing = only?.find((name) => !found.flat().some((model) => model.name === name));
  if (missing !== undefined)
    program.error(`There is no ${missing}.mesh in ${models}, nor ${missing}.off in ${shapes}.`);
  const chosen = found.map((list) => list.filter(({ name }) => only?.includes(name) ?? true));
  return { models: chosen[0], shapes: chosen[1] };
}

async function run(chosen: string[], flags: Flags): Promise<void> {
  const inputs = await findInputs(flags);
  console.log(`${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores, Node ${process.versions.node}.\n`);
  for (const name of chosen.length > 0 ? chosen : Object.keys(SECTIONS)) {
    const scratch = await mkdtemp(join(tmpdir(), 'pillowfit-bench-'));
    const note = (text: string): void => console.error(`${name}: ${text}`);
    console.log(`## ${name}\n`);
    try {
      for await (const table of SECTIONS[name]({ ...inputs, scratch, note })) console.log(toMarkdown(table));
    } catch (error) {
      note(`failed: ${(error as Error).message}`);
      process.exitCode = 1;
    } finally {
      await rm(scratch, { recursive: true });
    }
  }
}

const program = new Command('npm run bench --')
  .description('Measures Pillowfit and prints Markdown tables.')
  .addArgument(new Argument('[sections...]', 'the sections to run; all by default').choices(Object.keys(SECTIONS)))
  .addOption(new Option('--models <folder>', 'a folder of .mesh files').env('PILLOWFIT_MODELS').default(DEFAULT_MODELS))
  .addOption(new Option('--shapes <folder>', 'a folder of .off files').env('PILLOWFIT_SHAPES').default(DEFAULT_SHAPES))
  .option('--only <names>', 'the models to use, separated by commas', (names) => names.split(','))
  .action(run);
await program.parseAsync();
