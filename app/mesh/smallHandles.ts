import { distanceBetween } from '../vector';
import { boundaryTopology } from './boundaryTopology';
import { markUsed, numbersWhere } from './cells';
import { triangleOf } from './halfEdgeSurface';
import { handleLoops } from './handles';
import { cutAndFill } from './holes';
import type { LabelledSurface } from './mesh';
import { edgeRings } from './sheets';

const MOST_TRIES = 40;

/** Closes the tunnels and cuts the bridges of a closed manifold that a loop no longer than `girth` goes round. */
export function withoutSmallHandles(
  given: LabelledSurface,
  girth: number,
): { surface: LabelledSurface; removed: number } {
  const before = boundaryTopology(given);
  const isShort = (loop: number[]): boolean =>
    loop.reduce((sum, vertex, at) => sum + distanceBetween(given.positions, vertex, loop.at(at - 1)!), 0) <= girth;
  const tried = new Set<number>();
  let [surface, genus] = [given, before.genus!];
  for (let tries = 0; tries < MOST_TRIES && genus > 0; tries++) {
    const loop = handleLoops(surface, edgeRings(surface)).find(
      (path) => isShort(path) && !path.every((vertex) => tried.has(vertex)),
    );
    if (!loop) break;
    for (const vertex of loop) tried.add(vertex);
    const { positions, triangles } = surface;
    const onLoop = markUsed(Uint32Array.from(loop), positions.length / 3);
    const cut = cutAndFill(
      surface,
      numbersWhere(triangles.length, (at) => onLoop[triangles[at]] === 1).map(triangleOf),
    );
    const after = cut && boundaryTopology(cut);
    if (after?.shells === before.shells && after.genus !== null && after.genus < genus)
      [surface, genus] = [cut!, after.genus];
  }
  return { surface, removed: before.genus! - genus };
}
