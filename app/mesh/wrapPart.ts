import { counted } from '../words';
import { withoutUnusedVertices } from './bodies';
import type { RepairedMesh } from './parts';
import { problem } from './problems';
import { percent } from './repairs';
import { repairSurface } from './repairSurface';
import { sumOf } from './sheets';
import { describeWrap, wrap } from './wrap';

/** Beside a piece this many times as large, a piece of a wrapped surface is debris. */
const DEBRIS = 100;

/**
 * Wraps the chosen part, or with none chosen all parts as one body. Parts that stay apart are left as they are, for the
 * user to choose among.
 */
export function wrapPart(repaired: RepairedMesh, isOnePart: boolean): RepairedMesh {
  const given = withoutUnusedVertices(repaired.boundary);
  const wrapped = wrap(given);
  if (!wrapped) return { ...repaired, problems: [problem('empty', 'The surface is too open to wrap', [])] };
  const largest = repairSurface(wrapped.surface, 1);
  const others = largest.partList.slice(1).map(({ volume }) => volume);
  if (!isOnePart && DEBRIS * others[0] > largest.volume) return repaired;

  const { figures, done } = describeWrap(given, largest.boundary, wrapped.spacing);
  const closed = `Removed ${counted(wrapped.handles, 'handle')} too narrow for the lattice.`;
  const share = percent(sumOf(others) / largest.volume);
  const left = `Left out ${counted(largest.parts - 1, 'separate piece')} of the new surface, with ${share} of its volume.`;
  return {
    ...largest,
    parts: isOnePart ? repaired.parts : 1,
    partList: isOnePart && repaired.parts > 1 ? repaired.partList : largest.partList.slice(0, 1),
    repairs: [
      ...repaired.repairs,
      done,
      ...(wrapped.handles > 0 ? [closed] : []),
      ...largest.repairs,
      ...(others.length > 0 ? [left] : []),
    ],
    wrap: figures,
  };
}
