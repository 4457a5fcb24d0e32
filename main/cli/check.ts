import type { Command } from 'commander';
import { readSolid } from '../../app/formats/solid/readSolid';
import { readInput } from '../files/read';
import { check } from '../pipeline/check';
import { withPool } from '../pool';
import { examples, threadsOption } from './options';
import { describeCheck } from './report';
import { EXIT, print, printJson } from './terminal';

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
      const report = await withPool({ threads }, async (pool) => check(readSolid(await readInput(path), path), pool));
      if (json) printJson(report);
      else print(describeCheck(report));
      if (report.verdict !== 'proved') process.exitCode = EXIT.unproved;
    });
}
