import { InputError } from '../app/errors';
import type { Examination, Mending, MeshChoice } from '../app/mesh/inspect';
import type { Inspection } from '../app/mesh/inspection';
import type { Body, Mesh } from '../app/mesh/mesh';
import { refusal } from '../app/mesh/problems';
import { BODY_SEPARATOR } from '../app/spline/bodies';
import { distinctNames, listSome } from '../app/words';
import type { TaskRunner } from '../native-workers/tasks';

/** A part's number, a body's name, or `ALL_PARTS`. */
export type PartChoice = number | string;

export const ALL_PARTS = 'all';

export interface Part {
  part: number;
  name: string;
  body: Body;
}

const nameOf = ({ part, name }: Inspection['partList'][number]): string => name ?? `part${part}`;

/** Letter case counts only where it must. */
function numberOfPart(partList: Inspection['partList'], wanted: string): number {
  const alike = partList.filter((part) => nameOf(part).toLowerCase() === wanted.toLowerCase());
  const found = alike.length === 1 ? alike[0] : alike.find((part) => nameOf(part) === wanted);
  if (found) return found.part;
  throw new InputError(
    `There is no part "${wanted}". Give a number, "all", or one of: ${listSome(partList.map(nameOf))}.`,
  );
}

/** The number to examine first: a name is known only once the whole mesh is examined. */
const partNumber = (choice?: PartChoice): number | undefined => (typeof choice === 'number' ? choice : undefined);

/** What to examine first. Parts that are named, or all taken, are wrapped one by one afterwards. */
export const firstChoice = (choice: PartChoice | undefined, { repair, wrap }: Mending): MeshChoice => ({
  part: partNumber(choice),
  repair,
  wrap: wrap && typeof choice !== 'string',
});

/** @param first the examination with `firstChoice`, which stands unless the choice is a name */
export async function examineChoice(
  mesh: Mesh,
  choice: PartChoice | undefined,
  first: Examination,
  tasks: TaskRunner,
  { repair, wrap }: Mending = {},
): Promise<Examination & { part?: number }> {
  if (typeof choice !== 'string' || choice === ALL_PARTS) return { ...first, part: partNumber(choice) };
  const part = numberOfPart(first.inspection.partList, choice);
  return { ...(await tasks.run('examineMesh', { mesh, part, repair, wrap })), part };
}

/**
 * Every part of a mesh, and what was put right in them.
 * @throws InputError that names each part that cannot be fitted
 */
export async function allParts(
  mesh: Mesh,
  whole: Inspection,
  tasks: TaskRunner,
  { repair, wrap }: Mending = {},
): Promise<{ parts: Part[]; repairs: string[] }> {
  const { partList } = whole;
  if (partList.length === 0) throw refusal(whole);
  if (whole.parts > partList.length)
    throw new InputError(
      `The mesh has ${whole.parts} parts, and --part all takes at most ${partList.length}. Fit them one by one.`,
    );
  const names = distinctNames(partList.map((part) => nameOf(part).replaceAll(BODY_SEPARATOR, '-')));
  const [parts, repairs, refusals]: [Part[], string[], string[]] = [[], [...whole.repairs], []];
  for (const [at, { part }] of partList.entries()) {
    // Without the names, since one that lies on another part is not lost.
    const { body, inspection } = await tasks.run('examineMesh', {
      mesh: { ...mesh, labelNames: {} },
      part,
      repair,
      wrap,
    });
    if (body) parts.push({ part, name: names[at], body: { ...body, labelNames: mesh.labelNames } });
    else refusals.push(`${names[at]}: ${refusal(inspection).message}`);
    repairs.push(...inspection.repairs);
  }
  if (refusals.length > 0) throw new InputError(refusals.join('\n'));
  return { parts, repairs: [...new Set(repairs)] };
}
