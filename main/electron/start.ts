// `npm start`: the desktop app where it can run, and elsewhere the same page in a browser.
import { Command } from 'commander';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { explain } from '../cli/failure';
import { addServeCommand } from '../cli/serve';
import { EXIT, note } from '../cli/terminal';
import { SMOKE_TEST_FLAG } from './launch';
import { runDesktop } from './runtime';

async function start(
  file: string | undefined,
  { port, smokeTest }: { port?: string; smokeTest?: true },
): Promise<void> {
  // npm runs its scripts in the checkout, and keeps the user's folder in INIT_CWD.
  const args = [...(file ? [resolve(process.env.INIT_CWD ?? '', file)] : []), ...(smokeTest ? [SMOKE_TEST_FLAG] : [])];
  const root = resolve(fileURLToPath(import.meta.url), '../../..');
  const outcome = await runDesktop(args, { root, platform: process.platform, env: process.env, say: note });
  if ('exitCode' in outcome) process.exitCode = outcome.exitCode;
  else if (smokeTest) {
    note(`${outcome.obstacle}, so the smoke test cannot run.`);
    process.exitCode = EXIT.failed;
  } else {
    note(`${outcome.obstacle}, so Pillowfit is served to a browser instead${file ? `; open ${file} from there` : ''}.`);
    const program = new Command();
    addServeCommand(program);
    await program.parseAsync(['serve', ...(port ? ['--port', port] : [])], { from: 'user' });
  }
}

new Command('npm start --')
  .argument('[file]', 'a model, solid or project to open')
  .option('--port <n>', 'the port to serve on, where the desktop app cannot run')
  .option(SMOKE_TEST_FLAG, 'open the window, fit a sample and exit')
  .action(start)
  .parseAsync()
  .catch((error: unknown) => {
    const { message, exitCode } = explain(error);
    note(`error: ${message}`);
    process.exitCode = exitCode;
  });
