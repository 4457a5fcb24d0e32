import { distanceBetween } from '../vector';
import { numbersWhere } from './cells';
import { DisjointSets } from './disjointSets';
import { facetVertex, type FacetRings } from './facets';
import type { Surface } from './mesh';

const MOST_LOOPS = 200;

/**
 * Closed paths that run round or through the handles of a closed manifold surface, the shortest first.
 * An edge in neither a spanning tree of the vertices nor one of the triangles closes such a path (Eppstein).
 */
export function handleLoops(surface: Surface, rings: FacetRings): number[][] {
  // Paths are tightest near the tree's root, so the second search starts on the best path of the first.
  const [best] = loopsFrom(surface, rings, surface.triangles[0]);
  return best ? loopsFrom(surface, rings, best[0]) : [];
}

function loopsFrom({ positions, triangles }: Surface, { next }: FacetRings, root: number): number[][] {
  const from = (edge: number): number => facetVertex(triangles, 3, edge, 0);
  const to = (edge: number): number => facetVertex(triangles, 3, edge, 1);
  const vertexCount = positions.length / 3;
  const firstEdge = new Int32Array(vertexCount).fill(-1);
  const nextEdge = new Int32Array(next.length);
  for (let edge = 0; edge < next.length; edge++) {
    nextEdge[edge] = firstEdge[from(edge)];
    firstEdge[from(edge)] = edge;
  }
  const parent = new Int32Array(vertexCount);
  const depth = new Int32Array(vertexCount).fill(-1);
  for (const seed of [root, ...new Set(triangles)]) {
    if (depth[seed] >= 0) continue;
    depth[(parent[seed] = seed)] = 0;
    const queue = [seed];
    for (const vertex of queue)
      for (let edge = firstEdge[vertex]; edge >= 0; edge = nextEdge[edge])
        if (depth[to(edge)] < 0) {
          depth[to(edge)] = depth[(parent[to(edge)] = vertex)] + 1;
          queue.push(to(edge));
        }
  }

  const reach = (edge: number): number => depth[from(edge)] + depth[to(edge)];
  const outsideTree = (edge: number): boolean => parent[from(edge)] !== to(edge) && parent[to(edge)] !== from(edge);
  const regions = new DisjointSets(triangles.length / 3);
  const closing = numbersWhere(next.length, (edge) => edge < next[edge] && outsideTree(edge))
    .sort((a, b) => reach(b) - reach(a))
    .filter((edge) => !regions.join(Math.floor(edge / 3), Math.floor(next[edge] / 3)));
  const loops = Array.from(closing.slice(-MOST_LOOPS), (edge) => {
    const [left, right] = [[from(edge)], [to(edge)]];
    while (left.at(-1) !== right.at(-1)) {
      const deeper = depth[left.at(-1)!] >= depth[right.at(-1)!] ? left : right;
      deeper.push(parent[deeper.at(-1)!]);
    }
    const path = [...left, ...right.slice(0, -1).reverse()];
    return {
      path,
      length: path.reduce((sum, at, step) => sum + distanceBetween(positions, at, path.at(step - 1)!), 0),
    };
  });
  return loops.sort((a, b) => a.length - b.length).map(({ path }) => path);
}
