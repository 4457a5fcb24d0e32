#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { explain } from './failure';
import { examples } from './options';
import { EXIT, note, printable, survivePipes } from './terminal';

/** Loaded on demand, so that no command waits for the code of the others. */
const COMMANDS = new Map<string, () => Promise<(program: Command) => void>>([
  ['fit', async () => (await import('./fit')).addFitCommand],
  ['inspect', async () => (await import('./inspect')).addInspectCommand],
  ['check', async () => (await import('./check')).addCheckCommand],
  ['export', async () => (await import('./export')).addExportCommand],
  ['serve', async () => (await import('./serve')).addServeCommand],
]);

const EXAMPLES = examples(
  'pillowfit fit --sample bone -o bone.xml      fit a bundled sample',
  'pillowfit fit femur.stl -o femur.xml         fit a mesh or a closed surface',
  'pillowfit check femur.xml                    prove any spline solid',
  'pillowfit help fit                           all the options of a command',
);
const EXIT_CODES = 'Exit codes: 0 success, 1 a solid is not proved, 2 bad input or usage, 3 the run itself failed.';

async function main(): Promise<void> {
  const program = new Command('pillowfit')
    .description(description)
    .version(version)
    .addHelpText('after', `${EXAMPLES}\n\n${EXIT_CODES}`)
    .configureOutput({ outputError: (text, write) => write(printable(text)) })
    .exitOverride();
  const named = COMMANDS.get(process.argv[2]);
  for (const load of named ? [named] : COMMANDS.values()) (await load())(program);
  await program.parseAsync();
}

survivePipes();
main().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    if (error.exitCode !== 0) process.exitCode = EXIT.badInput;
    return;
  }
  const { message, exitCode } = explain(error);
  note(`error: ${message}`);
  process.exitCode = exitCode;
});
