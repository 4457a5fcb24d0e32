import type { Command } from 'commander';
import { lightenCompiler } from '../compiler';
import { startServer } from '../server/server';
import { examples, wholeNumber } from './options';
import { note, print } from './terminal';

const EXAMPLES = examples(
  'pillowfit serve                                                      on this machine',
  'ssh -t -L 8420:127.0.0.1:8420 HOST pillowfit serve --port 8420       on a workstation',
);

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .summary('show the app in a browser')
    .description('Show the app in a browser. Only this machine can reach it, at the address that is printed.')
    .option('--port <n>', 'the port on 127.0.0.1; 0 picks a free one', wholeNumber(0, 65535), 0)
    .addHelpText('after', EXAMPLES)
    .action(async ({ port }: { port: number }) => {
      lightenCompiler();
      const server = await startServer({ port });
      const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
      // The handlers stay while the last copy is written: npm and the terminal may both pass on one Ctrl+C.
      const ended = new Promise((resolve) => signals.forEach((signal) => process.on(signal, resolve)));
      print(server.address);
      note('Open this address in a browser. Ctrl+C ends Pillowfit; unsaved work is offered again at the next start.');
      await ended;
      await server.close();
    });
}
