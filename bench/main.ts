import { existsSync } from 'node:fs';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { Argument, Command, Option } from 'commander';
import { toMarkdown } from './markdown';
import type { Model, Section } from './section';
import { kernels } from './sections/kernels';
import { page } from './sections/page';
import { paper } from './sections/paper';
import { proof } from './sections/proof';
import { refined } from './sections/refined';
import { scaling } from './sections/scaling';

const SECTIONS: Record<string, Section> = { paper, refined, kernels, proof, scaling, page };

/** The reference data that the tests also look for, beside the checkout. */
const DEFAULT_MODELS = '../shared/models';

interface Flags {
  models: string;
  only?: string[];
}

async function findModels({ models: folder, only }: Flags): Promise<Model[]> {
  if (!existsSync(folder) && folder !== DEFAULT_MODELS) program.error(`There is no folder ${folder}.`);
  const files = existsSync(folder) ? (await readdir(folder)).filter((file) => file.endsWith('.mesh')).sort() : [];
  const models = files.map((file) => ({ name: basename(file, '.mesh'), path: join(folder, file) }));
  const missing = only?.find((name) => !models.some((model) => model.name === name));
  if (missing !== undefined) program.error(`There is no ${missing}.mesh in ${folder}.`);
  return models.filter(({ name }) => only?.includes(name) ?? true);
}

async function run(chosen: string[], flags: Flags): Promise<void> {
  const models = await findModels(flags);
  console.log(`${cpus()[0]?.model ?? process.arch}, ${availableParallelism()} cores, Node ${process.versions.node}.\n`);
  for (const name of chosen.length > 0 ? chosen : Object.keys(SECTIONS)) {
    const scratch = await mkdtemp(join(tmpdir(), 'pillowfit-bench-'));
    const note = (text: string): void => console.error(`${name}: ${text}`);
    console.log(`## ${name}\n`);
    try {
      for await (const table of SECTIONS[name]({ models, scratch, note })) console.log(toMarkdown(table));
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
  .option('--only <names>', 'the models to use, separated by commas', (names) => names.split(','))
  .action(run);
await program.parseAsync();
