import { InputError } from '../errors';
import type { Vector } from '../vector';
import { counted } from '../words';
import type { Inspection, MeshProblem, ProblemKind } from './inspection';

export const MOST_LISTED = 1000;

const WRAP = 'wrap it in a new surface (--wrap).';

const REMEDIES: Record<ProblemKind, string> = {
  empty: 'Export the model as tetrahedra, or as a closed surface.',
  otherCells: 'Mesh the model with tetrahedra, hexahedra, wedges or pyramids, or export its surface as STL.',
  parts:
    'Pick one part (--part N, where 1 is the largest), fit each (--part all), or fuse the parts and merge their duplicate nodes.',
  nonManifold: `Thicken or separate the model there and mesh it again, or ${WRAP}`,
  folded: 'Untangle the mesh, mesh the model again, or export its surface as STL.',
  open: `Fill the holes in a mesh editor, export the model as a closed solid, or ${WRAP}`,
  selfCrossing: `Remove the overlap in a mesh editor, unite the bodies before exporting, or ${WRAP}`,
  cavities: 'Merge the nodes of inner faces that should be joined.',
  specks: 'Delete them in a mesh editor.',
  handles: 'Fill the through-holes, or cut the model into pieces without any and fit each piece.',
};

export const suggestsWrapping = ({ remedy }: Pick<MeshProblem, 'remedy'>): boolean => remedy.endsWith(WRAP);

export const formatPoint = (point: Vector): string =>
  `(${point.map((value) => Number(value.toPrecision(7))).join(', ')})`;

/** The places of the first of a list of items. */
export const placesOf = (items: ArrayLike<number>, placeOf: (item: number) => Vector): Vector[] =>
  Array.from({ length: Math.min(items.length, MOST_LISTED) }, (_, at) => placeOf(items[at]));

/** @param what a sentence without its full stop, to which the first position is added */
export function problem(kind: ProblemKind, what: string, positions: Vector[]): MeshProblem {
  const where = positions.length === 0 ? '' : `; look near ${formatPoint(positions[0])}`;
  return { kind, cause: `${what}${where}.`, remedy: REMEDIES[kind], positions: positions.slice(0, MOST_LISTED) };
}

/** A model's handles and cavities in words; empty for a ball. */
export const describeFeatures = ({ genus, shells }: Pick<Inspection, 'genus' | 'shells'>): string =>
  [
    ...(genus ? [counted(genus, 'handle')] : []),
    ...(shells > 1 ? [counted(shells - 1, 'cavity', 'cavities')] : []),
  ].join(' and ');

/** The error for a mesh that is not fittable: each cause, where it is, and what to do. */
export function refusal({ problems }: Inspection): InputError {
  return new InputError(problems.map(({ cause, remedy }) => `${cause} ${remedy}`).join('\n'));
}
