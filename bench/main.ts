import { existsSync, readdirSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { extname, join, parse } from 'node:path';
import { Argument, Command, Option } from 'commander';
import { toMarkdown } from './markdown';
import type { BenchContext, Inputs, Model, Section } from './section';
import { gmsh } from './sections/gmsh';
import { kernels } from './sections/kernels';
import { page } from './sections/page';
import { paper, PAPER_ROWS } from './sections/paper';
import { proof } from './sections/proof';
import { refined } from './sections/refined';
import { scaling } from './sections/scaling';
import { shapes } from './sections/shapes';
import { speed, SPEED_ROWS } from './sections/speed';
import { TINY_MODELS } from './speed/tinyModels';

const SECTIONS: Record<string, Section> = { speed, gmsh, paper, refined, shapes, kernels, proof, scaling, page };
const ROWS = [...Object.keys(SPEED_ROWS), ...PAPER_ROWS];

/** By default, the reference data that the tests also look for, beside the checkout. */
const FOLDERS: Record<keyof Inputs, { name: string; endings: string[] }> = {
  models: { name: 'models', endings: ['.mesh'] },
  shapes: { name: 'shapes', endings: ['.off'] },
  cad: { name: 'cad', endings: ['.step', '.stp'] },
  meshFiles: { name: 'mesh-files', endings: ['.inp', '.bdf'] },
};

interface Flags extends Record<keyof Inputs, string> {
  only?: string[];
  rows?: string[];
  rounds: number;
}

function filesIn(kind: keyof Inputs, folder: string): Model[] {
  if (!existsSync(folder) && program.getOptionValueSource(kind) !== 'default')
    program.error(`There is no folder ${folder}.`);
  return (existsSync(folder) ? readdirSync(folder).sort() : [])
    .filter((file) => FOLDERS[kind].endings.includes(extname(file)))
    .map((file) => ({ name: parse(file).name, path: join(folder, file) }));
}

function inputsOf(flags: Flags): Omit<BenchContext, 'scratch' | 'note'> {
  const { only, rows, rounds } = flags;
  const found = (Object.keys(FOLDERS) as (keyof Inputs)[]).map((kind) => filesIn(kind, flags[kind]));
  const all = found.flat();
  const missing = only?.find((name) => !(name in TINY_MODELS) && !all.some((model) => model.name === name));
  if (missing !== undefined) program.error(`There is no model called ${missing}. See --help for the folders.`);
  const unknown = rows?.find((name) => !ROWS.includes(name));
  if (unknown !== undefined) program.error(`There is no row called ${unknown}. The rows are ${ROWS.join(', ')}.`);
  if (!Number.isInteger(rounds) || rounds < 1) program.error('--rounds takes a whole number from 1.');
  const wantsModel = (name: string): boolean => only?.includes(name) ?? true;
  const wantsRow = (name: string): boolean => rows?.includes(name) ?? true;
  const [models, shapes, cad, meshFiles] = found.map((list) => list.filter(({ name }) => wantsModel(name)));
  return { models, shapes, cad, meshFiles, all, wantsModel, wantsRow, rounds };
}

async function run(chosen: string[], flags: Flags): Promise<void> {
  const inputs = inputsOf(flags);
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

const list = (names: string): string[] => names.split(',');

const program: Command = new Command('npm run bench --')
  .description('Measures Pillowfit and prints Markdown tables.')
  .addArgument(new Argument('[sections...]', 'the sections to run; all by default').choices(Object.keys(SECTIONS)))
  .option('--rows <names>', `the rows of speed and paper to run, separated by commas: ${ROWS.join(', ')}`, list)
  .option('--only <names>', 'the models to use, separated by commas', list)
  .option('--rounds <n>', 'how often the speed section repeats a fit, to keep the fastest', Number, 1)
  .action(run);
for (const { name, endings } of Object.values(FOLDERS))
  program.addOption(
    new Option(`--${name} <folder>`, `a folder of ${endings.join(' and ')} files`)
      .env(`PILLOWFIT_${name.toUpperCase().replace('-', '_')}`)
      .default(`../shared/${name}`),
  );
await program.parseAsync();
