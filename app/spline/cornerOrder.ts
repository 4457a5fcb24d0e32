import type { Edge } from './cornerMesh';

/** Numbers corners so that every edge rises. Those on or after a cycle of edges get no number. */
export function risingNumbers(edges: readonly Edge[]): Map<number, number> {
  const corners = new Map<number, { leaving: number[]; arriving: number }>();
  edges.forEach(({ start, end }, edge) => {
    for (const corner of [start, end]) if (!corners.has(corner)) corners.set(corner, { leaving: [], arriving: 0 });
    corners.get(start)!.leaving.push(edge);
    corners.get(end)!.arriving++;
  });
  const isFree = (corner: number): boolean => corners.get(corner)!.arriving === 0;
  const numbers = new Map<number, number>();
  for (let layer = [...corners.keys()].filter(isFree); layer.length > 0;) {
    for (const corner of layer) numbers.set(corner, numbers.size);
    const leaving = layer.flatMap((corner) => corners.get(corner)!.leaving).sort((a, b) => a - b);
    for (const edge of leaving) corners.get(edges[edge].end)!.arriving--;
    layer = [...new Set(leaving.map((edge) => edges[edge].end))].filter(isFree);
  }
  return numbers;
}

/** The chains along one cycle of edges; none if there is no cycle. */
function chainsOnCycle(edges: readonly Edge[]): number[] {
  const numbers = risingNumbers(edges);
  // Each corner without a number is reached from another, so a walk backwards comes round.
  const arrivals = new Map(edges.filter(({ start }) => !numbers.has(start)).map((edge) => [edge.end, edge]));
  const walk = new Set<Edge>();
  let [edge] = arrivals.values();
  for (; edge && !walk.has(edge); edge = arrivals.get(edge.start)!) walk.add(edge);
  return [...walk].slice([...walk].indexOf(edge)).map(({ chain }) => chain);
}

/**
 * Finds chains to reverse so that no cycle of edges is left. Cycles go round handles, and reversing any of its chains
 * breaks one. That may close another, so the chain that has been reversed least often is taken.
 * @returns per chain whether to reverse it, or else a chain that has to be split, as one that winds round a ring
 */
export function breakCycles(edges: readonly Edge[], chainCount: number): { reversed: boolean[] } | { stuck: number } {
  const reversals = new Array<number>(chainCount).fill(0);
  for (let attempt = 0; ; attempt++) {
    const reversed = reversals.map((count) => count % 2 === 1);
    const cycle = chainsOnCycle(
      edges.map((edge) => (reversed[edge.chain] ? { chain: edge.chain, start: edge.end, end: edge.start } : edge)),
    );
    if (cycle.length === 0) return { reversed };
    const chain = cycle.reduce((best, other) => (reversals[other] < reversals[best] ? other : best));
    if (attempt > 4 * chainCount || cycle.every((other) => other === chain)) return { stuck: chain };
    reversals[chain]++;
  }
}
