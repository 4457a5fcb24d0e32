import { forEachJoinedPair } from './joinedNodes';
import { JOIN_TOLERANCE } from './sides';
import { countsOf, isRational, type PatchInterface, type Solid } from './solid';

/**
 * The same solid with each patch's weights times a factor, so that both sides of every interface have the same ones.
 * @returns undefined if there are no such factors, as when the ratios round a ring do not multiply to 1
 */
export function withSharedWeights(solid: Solid): Solid | undefined {
  if (!isRational(solid)) return solid;
  const counts = solid.patches.map((_, patch) => countsOf(solid, patch));
  const weights = solid.patches.map(({ weights, pointIds }) => weights ?? new Float64Array(pointIds.length).fill(1));
  const ratioOf = (join: PatchInterface): number => {
    let ratio = 1;
    forEachJoinedPair(counts, join, (a, b) => (ratio = weights[join.first.patch][a] / weights[join.second.patch][b]));
    return ratio;
  };
  const neighbours = solid.patches.map((): { patch: number; ratio: number }[] => []);
  for (const join of solid.interfaces) {
    neighbours[join.first.patch].push({ patch: join.second.patch, ratio: ratioOf(join) });
    neighbours[join.second.patch].push({ patch: join.first.patch, ratio: 1 / ratioOf(join) });
  }
  const factors: number[] = [];
  for (let seed = 0; seed < weights.length; seed++) {
    const reached = factors[seed] ? [] : [seed];
    factors[seed] ??= 1;
    for (const from of reached)
      for (const { patch, ratio } of neighbours[from]) {
        if (!factors[patch]) reached.push(patch);
        factors[patch] ??= factors[from] * ratio;
        if (Math.abs((factors[from] * ratio) / factors[patch] - 1) > 4 * JOIN_TOLERANCE) return undefined;
      }
  }
  const patches = solid.patches.map((patch, at) => ({
    ...patch,
    weights: weights[at].map((weight) => weight * factors[at]),
  }));
  return { ...solid, patches };
}
