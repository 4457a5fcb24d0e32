import { InputError } from '../../errors';
import { hasClampedEnds } from '../../spline/knots';
import { withSharedWeights } from '../../spline/sharedWeights';
import { freeSides, knotsOf, type PatchSide, type Solid } from '../../spline/solid';
import { selfJoinedChains, splitPatches } from '../../spline/splitPatches';
import { oneLine } from './text';

// What a solver cannot take as it is. Each function says what it changed.

export interface Notice {
  fileName: string;
  onWarning: (message: string) => void;
}

export const unfit = (solver: string, reason: string): InputError =>
  new InputError(`${solver} cannot take this solid, as ${reason}. Choose another format.`);

export function requireClampedEnds(solid: Solid, solver: string): void {
  if (!solid.patches.every((_, patch) => knotsOf(solid, patch).every(hasClampedEnds)))
    throw unfit(solver, 'its knots are not repeated at their ends');
}

/** A common factor of a patch's weights changes neither its shape nor its functions, so this gives no warning. */
export function withOneWeightPerNode(solid: Solid, solver: string): Solid {
  const shared = withSharedWeights(solid);
  if (!shared) throw unfit(solver, 'its patches cannot agree on one weight for each point that they share');
  return shared;
}

/** Solvers drop a free side that no boundary has, and count one twice that two have. */
export function withEachSideOnce(solid: Solid, { fileName, onWarning }: Notice): Solid {
  const seen = new Set<number>();
  const isNew = ({ patch, side }: PatchSide): boolean => seen.size < seen.add(6 * patch + side).size;
  const boundaries = solid.boundaries.map(({ name, sides }) => ({ name, sides: sides.filter(isNew) }));
  const shortened = boundaries.filter(({ sides }, at) => sides.length < solid.boundaries[at].sides.length);
  if (shortened.length > 0) {
    const names = shortened.map(({ name }) => `"${oneLine(name)}"`).join(', ');
    onWarning(`${fileName} can name a side only once, so sides that were named before are left out of ${names}.`);
  }
  const rest = freeSides(solid).filter(isNew);
  return { ...solid, boundaries: rest.length > 0 ? [...boundaries, { name: 'boundary', sides: rest }] : boundaries };
}

export function warnOfSplit(before: Solid, after: Solid, reason: string, { fileName, onWarning }: Notice): void {
  if (after.patches.length === before.patches.length) return;
  onWarning(
    `${fileName} has ${after.patches.length} patches instead of ${before.patches.length}, as ${reason}. ` +
      'The shape is the same, but splines are only continuous across the cuts.',
  );
}

export function withoutSelfJoins(solid: Solid, solver: string, notice: Notice): Solid {
  const chains = selfJoinedChains(solid);
  if (chains.size === 0) return solid;
  const split = splitPatches(solid, chains);
  const reason = `${solver} cannot join a patch to itself`;
  // A patch that is wrapped round one of its own edges stays so when split.
  if (selfJoinedChains(split).size > 0) {
    notice.onWarning(`${notice.fileName} will not load, as ${reason}, and splitting the patch does not help.`);
    return solid;
  }
  warnOfSplit(solid, split, reason, notice);
  return split;
}
