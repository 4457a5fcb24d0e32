import { DisjointSets } from '../mesh/disjointSets';
import { perAxis, type Triple } from '../vector';
import { forEachJoinedPair } from './joinedNodes';
import { pointCount } from './knots';
import type { Patch, PatchInterface, Solid } from './solid';

/** How patches are joined, whatever their knots and points. */
export interface Topology {
  patches: readonly Pick<Patch, 'knotClasses'>[];
  interfaces: PatchInterface[];
}

/**
 * Numbers the nodes of one grid per patch, so that those which interfaces join, in any orientation, share a number.
 * @param counts nodes along each patch's u, v and w
 * @returns per patch its nodes' numbers, u fastest; they rise in order of first appearance
 */
export function numberGrids(
  counts: readonly Triple<number>[],
  interfaces: readonly PatchInterface[],
): { ids: Uint32Array[]; total: number } {
  const starts = [0];
  for (const [u, v, w] of counts) starts.push(starts.at(-1)! + u * v * w);
  const copies = new DisjointSets(starts.at(-1)!);
  for (const joint of interfaces) {
    const [first, second] = [starts[joint.first.patch], starts[joint.second.patch]];
    forEachJoinedPair(counts, joint, (here, there) => copies.join(first + here, second + there));
  }
  const numbers = new Uint32Array(starts.at(-1)!);
  let total = 0;
  for (let node = 0; node < numbers.length; node++) {
    const first = copies.find(node);
    numbers[node] = first === node ? total++ : numbers[first];
  }
  return { ids: counts.map((_, patch) => numbers.slice(starts[patch], starts[patch + 1])), total };
}

/** A solid of this topology on these knots, with every control point at the origin. */
export function blankSolid(shape: Topology & Pick<Solid, 'knotVectors' | 'boundaries'>): Solid {
  const { knotVectors, interfaces, boundaries } = shape;
  const counts = shape.patches.map(({ knotClasses }) => perAxis((axis) => pointCount(knotVectors[knotClasses[axis]])));
  const { ids, total } = numberGrids(counts, interfaces);
  const patches = shape.patches.map(({ knotClasses }, patch) => ({ knotClasses, pointIds: ids[patch] }));
  return { points: new Float64Array(3 * total), knotVectors, patches, interfaces, boundaries };
}
