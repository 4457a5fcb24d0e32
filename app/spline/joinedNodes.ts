import type { Triple } from '../vector';
import { axesOfSide, stridesOf, type PatchInterface } from './solid';

/**
 * Visits the pairs of nodes that an interface joins, each as its place in its own patch's grid, u fastest.
 * @param counts nodes along each patch's u, v and w
 */
export function forEachJoinedPair(
  counts: readonly Triple<number>[],
  { first, second, orientation }: PatchInterface,
  visit: (inFirst: number, inSecond: number) => void,
): void {
  const [here, there] = [counts[first.patch], counts[second.patch]];
  const [strides, otherStrides] = [stridesOf(here), stridesOf(there)];
  const origin = (first.side & 1) * (here[first.side >> 1] - 1) * strides[first.side >> 1];
  let otherOrigin = (second.side & 1) * (there[second.side >> 1] - 1) * otherStrides[second.side >> 1];
  const [a, b] = axesOfSide(first.side);
  const [stepA, stepB] = [a, b].map((axis) => {
    const stride = otherStrides[orientation.axes[axis]];
    if (orientation.sameSense[axis]) return stride;
    otherOrigin += (here[axis] - 1) * stride;
    return -stride;
  });
  for (let j = 0; j < here[b]; j++)
    for (let i = 0; i < here[a]; i++)
      visit(origin + i * strides[a] + j * strides[b], otherOrigin + i * stepA + j * stepB);
}
