import type { Spoke } from '../../features/features';
import { numbersWhere } from '../../mesh/cells';
import { FREE, TAKEN, type CurveRouter } from './curveRouter';
import { reversed, type CurveSample, type SampledCurve } from './curveSamples';
import { EMBEDDING } from './tuning';

/** Where a corner lies on a boundary grid: per spoke, the half-edge by which that leaves it. */
export interface Ports {
  edges: number[];
  cost: number;
}

/** Every way to give `count` spokes one each of `valence` edges, in the same order round the vertex. */
function cyclicChoices(valence: number, count: number): number[][] {
  const rising = (from: number, left: number): number[][] =>
    left === 0
      ? [[]]
      : Array.from({ length: Math.max(0, valence - from) }, (_, at) =>
          rising(from + at + 1, left - 1).map((rest) => [from + at, ...rest]),
        ).flat();
  return rising(1, count - 1).flatMap((rest) =>
    Array.from({ length: valence }, (_, first) => [0, ...rest].map((offset) => (first + offset) % valence)),
  );
}

/** The free vertex that suits a corner best, by its distance, by how its edges and quads face, and by the cuts it needs. */
export function bestPorts(
  router: CurveRouter,
  curves: readonly SampledCurve[],
  spokes: readonly Spoke[],
): Ports | undefined {
  const { grid, owners } = router;
  const { surface } = grid;
  const leaving = (depth: number): CurveSample[] =>
    spokes.map(({ curve, end }) =>
      end ? reversed(curves[curve].samples.at(-1 - depth)!) : curves[curve].samples[depth],
    );
  const [[corner], beside] = [leaving(0), leaving(1)];
  const choices: number[][][] = [];
  const weight = EMBEDDING.cornerLength;
  const distances = new Float64Array(owners.length).map(
    (_, vertex) => spokes.length * weight * router.distanceCost(vertex, corner),
  );
  const limit =
    distances.reduce((least, cost) => Math.min(least, cost)) + 2 * spokes.length * weight * EMBEDDING.facing;
  let best: Ports | undefined;
  for (const vertex of numbersWhere(owners.length, (vertex) => distances[vertex] < limit).sort(
    (a, b) => distances[a] - distances[b],
  )) {
    if (best && distances[vertex] > best.cost) break;
    if (owners[vertex] !== FREE) continue;
    const edges = surface.edgesFrom(vertex);
    const base = distances[vertex] + router.cornerCost(vertex);
    const costs = spokes.map(({ curve }, spoke) =>
      edges.map((edge) =>
        [FREE, curve].includes(owners[surface.head(edge)]) ? weight * router.facingCost(edge, beside[spoke]) : Infinity,
      ),
    );
    for (const choice of (choices[edges.length] ??= cyclicChoices(edges.length, spokes.length))) {
      const cost = choice.reduce((sum, edge, spoke) => sum + costs[spoke][edge], base);
      if (cost < (best?.cost ?? Infinity)) best = { edges: choice.map((edge) => edges[edge]), cost };
    }
  }
  return best;
}

/** Makes the ports' vertex a corner of blocks, and keeps the way out of it for each spoke. */
export function claimPorts({ grid, owners }: CurveRouter, spokes: readonly Spoke[], { edges }: Ports): void {
  const { surface } = grid;
  const vertex = surface.tails[edges[0]];
  owners[vertex] = TAKEN;
  for (const edge of surface.edgesFrom(vertex)) grid.cut(edge);
  edges.forEach((edge, spoke) => (owners[surface.head(edge)] = spokes[spoke].curve));
}
