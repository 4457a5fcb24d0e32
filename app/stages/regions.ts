import { InputError } from '../errors';
import type { Regions } from '../features/regions';
import type { Mesh } from '../mesh/mesh';
import type { FitSettings } from './settings';

export const LEFT_OVER = 'rest';

export type RegionChoice = Pick<FitSettings, 'regions' | 'namedRegions'>;

/**
 * The boundaries that the settings ask of a model's labels; nothing if they ask for none.
 * @throws InputError when a region lists a label that the model lacks, or that another region has
 */
export function regionsOf(
  {
    triangleLabels,
    labelNames,
    isCad,
    hasMaterialLabels,
  }: Pick<Mesh, 'triangleLabels' | 'labelNames' | 'isCad' | 'hasMaterialLabels'>,
  { regions, namedRegions = [] }: RegionChoice,
): Regions | undefined {
  const present = new Set(triangleLabels);
  const noun = isCad ? 'face' : 'label';
  const nameOf = new Map<number, string>();
  for (const { name, labels } of namedRegions)
    for (const label of labels) {
      if (label === 0 || !present.has(label))
        throw new InputError(
          `The model has no ${noun} ${label} for the region "${name}". \`inspect\` lists its ${noun}s.`,
        );
      if ((nameOf.get(label) ?? name) !== name)
        throw new InputError(
          `Both "${nameOf.get(label)}" and "${name}" have ${noun} ${label}. Give it to one of them.`,
        );
      nameOf.set(label, name);
    }
  if (regions === 'all' || (regions === 'named' && !hasMaterialLabels))
    for (const label of [...present].sort((a, b) => a - b)) {
      const name = labelNames[label] || (regions === 'all' ? `${noun}${label}` : undefined);
      if (label !== 0 && name !== undefined && !nameOf.has(label)) nameOf.set(label, name);
    }
  if (nameOf.size === 0) return undefined;

  const names = [...new Set(nameOf.values())];
  const numberOf = new Map([...nameOf].map(([label, name]) => [label, names.indexOf(name)]));
  const ofTriangle = triangleLabels.map((label) => numberOf.get(label) ?? names.length);
  if (nameOf.size < present.size) {
    let name = LEFT_OVER;
    for (let copy = 2; names.includes(name); copy++) name = `${LEFT_OVER}${copy}`;
    names.push(name);
  }
  return { names, ofTriangle };
}
