import { markUsed } from './cells';
import { nextEdge } from './halfEdgeSurface';
import type { Surface } from './mesh';

/** A closed surface with some vertices moved a share of the way to the middle of their neighbours. */
export function drawnToNeighbours<Given extends Surface>(surface: Given, vertices: Uint32Array, share: number): Given {
  const { positions: given, triangles } = surface;
  const isMoved = markUsed(vertices, given.length / 3);
  const counts = new Uint32Array(isMoved.length);
  for (const vertex of triangles) counts[vertex]++;
  const positions = given.slice();
  triangles.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3 && isMoved[vertex]; axis++) {
      const toNeighbour = given[3 * triangles[nextEdge(corner)] + axis] - given[3 * vertex + axis];
      positions[3 * vertex + axis] += (share * toNeighbour) / counts[vertex];
    }
  });
  return { ...surface, positions };
}
