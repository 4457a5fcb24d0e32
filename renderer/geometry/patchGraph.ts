import {
  axesOfSide,
  cornerPoint,
  countsOf,
  freeSides,
  sidePointIds,
  stridesOf,
  type PatchSide,
  type Solid,
} from '../../app/spline/solid';

/** Edge 4a + i + 2j runs along axis a, at the start or the end (i and j) of the other two axes. */
export const PATCH_EDGES: readonly number[] = Array.from({ length: 12 }, (_, edge) => edge);

/** The numbers of the nodes along an edge, in a grid with the first axis fastest. */
export function edgeNodes(counts: readonly number[], edge: number): number[] {
  const [axis, strides] = [edge >> 2, stridesOf(counts)];
  const [first, second] = axesOfSide(2 * axis).map((other) => (counts[other] - 1) * strides[other]);
  const start = (edge & 1 ? first : 0) + (edge & 2 ? second : 0);
  return Array.from({ length: counts[axis] }, (_, at) => start + at * strides[axis]);
}

/** The control points along an edge, in an order that every patch with that edge gives too. */
const pointsOnEdge = (solid: Solid, patch: number, edge: number): number[] =>
  edgeNodes(countsOf(solid, patch), edge)
    .map((node) => solid.patches[patch].pointIds[node])
    .sort((a, b) => a - b);

/** The edges round a set of sides: those that only one of the sides has. */
export function rimOf(solid: Solid, sides: readonly PatchSide[]): { patch: number; edge: number }[] {
  const single = new Map<string, { patch: number; edge: number }>();
  for (const { patch, side } of sides)
    for (const edge of PATCH_EDGES) {
      const place = axesOfSide(2 * (edge >> 2)).indexOf(side >> 1);
      if (place < 0 || ((edge >> place) & 1) !== (side & 1)) continue;
      const key = pointsOnEdge(solid, patch, edge).join();
      if (!single.delete(key)) single.set(key, { patch, edge });
    }
  return [...single.values()];
}

/**
 * Per patch, those of its edges where the patches do not meet as in a grid: four inside the solid, and two on its
 * boundary. Each edge is listed for every patch that has it.
 */
export function irregularEdges(solid: Solid): number[][] {
  const onBoundary = new Set(freeSides(solid).flatMap((side) => [...sidePointIds(solid, side)]));
  const valences = new Map<string, number>();
  const edges = solid.patches.map((_, patch) =>
    PATCH_EDGES.map((edge) => {
      const ids = pointsOnEdge(solid, patch, edge);
      const key = ids.join();
      valences.set(key, (valences.get(key) ?? 0) + 1);
      return { key, regular: ids.every((id) => onBoundary.has(id)) ? 2 : 4 };
    }),
  );
  return edges.map((own) => PATCH_EDGES.filter((edge) => valences.get(own[edge].key) !== own[edge].regular));
}

/**
 * One of `count` colours for each patch. With seven or more, two patches that share a side never have the same one, and
 * two that share an edge or a corner seldom do. The first patches take the colours in order.
 */
export function colourPatches(solid: Solid, count: number): number[] {
  const patchesAt = new Map<number, number[]>();
  const colours: number[] = [];
  solid.patches.forEach((_, patch) => {
    const sharedCorners = new Map<number, number>();
    for (let corner = 0; corner < 8; corner++) {
      const id = cornerPoint(solid, patch, corner);
      const others = patchesAt.get(id) ?? [];
      for (const other of others) if (other < patch) sharedCorners.set(other, (sharedCorners.get(other) ?? 0) + 1);
      patchesAt.set(id, [...others, patch]);
    }
    const costs = new Array<number>(count).fill(0);
    for (const [other, corners] of sharedCorners) costs[colours[other]] += 100 ** corners;
    const order = costs.map((_, at) => (patch + at) % count);
    colours.push(order.reduce((best, colour) => (costs[colour] < costs[best] ? colour : best)));
  });
  return colours;
}
