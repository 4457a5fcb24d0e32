import type { Command } from 'commander';
import { readSolidFile } from '../../app/formats/solid/readSolid';
import { conformityOf } from '../../app/measure/conformity';
import type { SolidReport } from '../../app/stages/report';
import { checkShare } from '../../native-workers/checkShare';
import { lightenCompiler } from '../compiler';
import { readInput } from '../files/read';
import { checkFileInShares } from '../pipeline/check';
import { defaultThreads } from '../threads';
import { examples, threadsOption } from './options';
import { describeCheck } from './report';
import { EXIT, print, printJson } from './terminal';

/** Each thread beyond this one needs this much of the file to be worth its start. */
const THREAD_BYTES = 1.5e6;

/** This thread counts as one of `threads`. The others start while it reads. */
async function checkPath(path: string, threads = defaultThreads()): Promise<SolidReport> {
  const bytes = await readInput(path);
  const length = Math.min(threads - 1, Math.floor(bytes.length / THREAD_BYTES));
  const others = length > 0 ? (await import('./checkThread')).startCheckThreads(length) : [];
  try {
    return await checkFileInShares(
      readSolidFile(bytes, path),
      // This thread's share waits until it has examined the patches.
      (queue) => [...others.map((thread) => thread.take(queue)), Promise.resolve(queue).then(checkShare)],
      conformityOf,
    );
  } finally {
    for (const thread of others) thread.close();
  }
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .summary('prove or disprove that a spline solid has a positive Jacobian')
    .description(
      'Proves or disproves det J > 0 for any B-spline or NURBS solid of degree up to 8, and checks that its patches fit together. Exits 1 unless it is proved and conforming.',
    )
    .argument('<solid>', 'a G+Smo .xml, GeoPDEs .txt, MFEM NURBS .mesh, GoTools .g2 or splinepy .json file')
    .addOption(threadsOption())
    .option('--json', 'print the report as JSON')
    .addHelpText('after', examples('pillowfit check bone.xml', 'pillowfit check bone.g2 --json'))
    .action(async (path: string, { threads, json }: { threads?: number; json?: boolean }) => {
      lightenCompiler();
      const report = await checkPath(path, threads);
      if (json) printJson(report);
      else print(describeCheck(report));
      if (report.verdict !== 'proved' || !report.conforming) process.exitCode = EXIT.unproved;
    });
}
