import type { Command } from 'commander';
import type { Examination } from '../../app/mesh/inspect';
import type { Body, Mesh } from '../../app/mesh/mesh';
import { describeFeatures, formatPoint } from '../../app/mesh/problems';
import { formatCount } from '../../app/words';
import { withPool } from '../pool';
import { describeLabels, listLabels, type ListedLabel } from './labelList';
import { noRepairOption, wrapOption } from './mendingOptions';
import { examineModel, type ModelFlags } from './model';
import { examples, parsePart } from './options';
import { print, printJson, table } from './terminal';

const MOST_ROWS = 12;

const rounded = (value: number): string => String(Number(value.toPrecision(7)));

function abridged(heading: string[], rows: string[][], count: number): string {
  const more = count > MOST_ROWS ? `\n... and ${count - MOST_ROWS} more` : '';
  return table([heading, ...rows.slice(0, MOST_ROWS)]) + more;
}

function describeFittable(body: Body): string {
  if (body.isCad) return 'Fittable: the model is a CAD part, so it gets a multiblock layout.';
  const features = describeFeatures(body);
  return features
    ? `Fittable: the model has ${features}, so it gets a multiblock layout.`
    : 'Fittable: the model is a topological ball.';
}

function describe(
  title: string,
  { isCad, unit }: Mesh,
  labels: ListedLabel[],
  { inspection, body }: Examination,
): string {
  const { kind, bounds, genus, parts, partList, repairs, problems } = inspection;
  const count = (name: string, value: number): string[] => [name, formatCount(value)];
  const facts = table([
    ...(isCad ? [['Unit', `${unit ?? 'none stated'} in the file; all figures are in mm`]] : []),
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
  const partRows = partList.map(({ part, name, volume, bounds: { low, high } }) => [
    String(part),
    ...(name === undefined ? [] : [name]),
    rounded(volume),
    `${formatPoint(low)} to ${formatPoint(high)}`,
  ]);
  return [
    `${title}\n${facts}`,
    parts > 1 &&
      (partList[0].name === undefined
        ? abridged(['Part', 'Volume', 'Bounds'], partRows, parts)
        : table([['Part', 'Name', 'Volume', 'Bounds'], ...partRows])),
    labels.length > 0 && describeLabels(labels, inspection, isCad),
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
    .argument('<mesh>', 'a STEP or IGES file, a tetrahedral mesh, a closed surface or a project')
    .option('--part <which>', 'look at one part, by its number (1 is the largest) or its name', parsePart)
    .addOption(noRepairOption())
    .addOption(wrapOption())
    .option('--json', 'print the report as JSON')
    .addHelpText('after', examples('pillowfit inspect femur.stl', 'pillowfit inspect assembly.msh --part 2 --json'))
    .action(async (path: string, { json, ...flags }: ModelFlags & { json?: boolean }) => {
      const found = await withPool({ threads: 1 }, (pool) => examineModel({ path }, flags, pool));
      const {
        format,
        inspection,
        project: { mesh },
      } = found;
      const labels = listLabels(mesh, found);
      if (json) printJson({ format, unit: mesh.unit ?? null, ...inspection, labels });
      else print(describe(`${path} (${format})`, mesh, labels, found));
    });
}
