import type { Command } from 'commander';
import type { Inspection } from '../../app/mesh/inspection';
import type { Body } from '../../app/mesh/mesh';
import { describeFeatures, formatPoint } from '../../app/mesh/problems';
import { formatCount } from '../../app/words';
import { withPool } from '../pool';
import { examineModel } from './model';
import { examples, wholeNumber } from './options';
import { print, printJson, table } from './terminal';

const MOST_ROWS = 12;

const rounded = (value: number): string => String(Number(value.toPrecision(7)));

function abridged(heading: string[], rows: string[][], count = rows.length): string {
  const more = count > MOST_ROWS ? `\n... and ${count - MOST_ROWS} more` : '';
  return table([heading, ...rows.slice(0, MOST_ROWS)]) + more;
}

function describeFittable(body: Body): string {
  const features = describeFeatures(body);
  return features
    ? `Fittable: the model has ${features}, so it gets a multiblock layout.`
    : 'Fittable: the model is a topological ball.';
}

function describe(title: string, inspection: Inspection, body?: Body): string {
  const { kind, bounds, genus, parts, partList, labels, repairs, problems } = inspection;
  const count = (name: string, value: number): string[] => [name, formatCount(value)];
  const facts = table([
    count('Vertices', inspection.vertices),
    ...(kind === 'volume' ? [count('Tetrahedra', inspection.tetrahedra)] : []),
    ...(inspection.otherCells > 0 ? [count('Other volume cells', inspection.otherCells)] : []),
    count('Boundary triangles', inspection.triangles),
    ['Volume', rounded(inspection.volume)],
    ['Bounds', `${formatPoint(bounds.low)} to ${formatPoint(bounds.high)}`],
    count('Parts', parts),
    ['Genus', genus === null ? 'none: the boundary is not a closed manifold' : String(genus)],
    count('Shells', inspection.shells),
  ]);
  const partRows = partList.map(({ part, volume, bounds: { low, high } }) => [
    String(part),
    rounded(volume),
    `${formatPoint(low)} to ${formatPoint(high)}`,
  ]);
  const labelRows = labels.map(({ label, name, triangles }) => [...count(String(label), triangles), name ?? '']);
  return [
    `${title}\n${facts}`,
    parts > 1 && abridged(['Part', 'Volume', 'Bounds'], partRows, parts),
    labels.length > 0 && abridged(['Label', 'Triangles', 'Name'], labelRows),
    repairs.map((repair) => `Repaired: ${repair}`).join('\n'),
    body
      ? describeFittable(body)
      : ['Not fittable:', ...problems.map(({ cause, remedy }) => `- ${cause}\n  ${remedy}`)].join('\n'),
  ]
    .filter(Boolean)
    .join('\n\n');
}

export function addInspectCommand(program: Command): void {
  program
    .command('inspect')
    .summary('describe a mesh, and say whether it can be fitted')
    .description('Describes a mesh and says whether it can be fitted. Exits 0 even if it cannot.')
    .argument('<mesh>', 'a tetrahedral mesh, a closed surface or a project')
    .option('--part <n>', 'look at one part of a mesh in several parts, from 1, the largest first', wholeNumber(1))
    .option('--json', 'print the report as JSON')
    .addHelpText('after', examples('pillowfit inspect femur.stl', 'pillowfit inspect assembly.msh --part 2 --json'))
    .action(async (path: string, { part, json }: { part?: number; json?: boolean }) => {
      const { format, inspection, body } = await withPool({ threads: 1 }, (pool) =>
        examineModel({ path }, { part }, pool),
      );
      if (json) printJson({ format, ...inspection });
      else print(describe(`${path} (${format})`, inspection, body));
    });
}
