import type { Command } from 'commander';
import { measureQuality, withWitness } from '../../app/measure/quality';
import { readSolid } from '../../app/formats/solid/readSolid';
import type { CheckReport } from '../../app/stages/report';
import { proveSolid } from '../../app/validity/prove';
import { readInput } from '../files/read';
import { check } from '../pipeline/check';
import { defaultThreads } from '../threads';
import { examples, threadsOption } from './options';
import { describeCheck } from './report';
import { EXIT, print, printJson } from './terminal';

/** A smaller file is checked sooner than threads would start. */
const POOL_BYTES = 1.5e6;

async function checkFile(path: string, threads = defaultThreads()): Promise<CheckReport> {
  const bytes = await readInput(path);
  if (threads > 1 && bytes.length > POOL_BYTES) {
    const { withPool } = await import('../pool');
    return withPool({ threads }, (pool) => check(readSolid(bytes, path), pool));
  }
  const { bernsteinKernel } = await import('../../native-workers/bernsteinKernel');
  const solid = readSolid(bytes, path);
  const kernel = bernsteinKernel();
  const proof = proveSolid(solid, kernel);
  return { ...proof, ...withWitness(measureQuality(solid, kernel, kernel), solid, proof.witness) };
}

export function addCheckCommand(program: Command): void {
  program
    .command('check')
    .summary('prove or disprove that a spline solid has a positive Jacobian')
    .description('Proves or disproves det J > 0 for any B-spline solid of degree up to 5. Exits 1 unless it is proved.')
    .argument('<solid>', 'a G+Smo .xml, GeoPDEs .txt, MFEM NURBS .mesh or GoTools .g2 file')
    .addOption(threadsOption())
    .option('--json', 'print the report as JSON')
    .addHelpText('after', examples('pillowfit check bone.xml', 'pillowfit check bone.g2 --json'))
    .action(async (path: string, { threads, json }: { threads?: number; json?: boolean }) => {
      const report = await checkFile(path, threads);
      if (json) printJson(report);
      else print(describeCheck(report));
      if (report.verdict !== 'proved') process.exitCode = EXIT.unproved;
    });
}
