import { DisjointSets } from '../mesh/disjointSets';
import type { SurfaceTopology } from '../mesh/mesh';
import { BLOCK_CORNERS } from './block';
import { cornerPoint, freeSides, pointTotal, type Solid } from './solid';

/** The handles and the connected pieces of a conforming solid's boundary. */
export function genusAndShells(solid: Solid): SurfaceTopology {
  const sides = freeSides(solid);
  const pieces = new DisjointSets(pointTotal(solid));
  const vertices = new Set<number>();
  for (const { patch, side } of sides) {
    const corners = BLOCK_CORNERS.filter((corner) => ((corner >> (side >> 1)) & 1) === (side & 1));
    for (const corner of corners) {
      vertices.add(cornerPoint(solid, patch, corner));
      pieces.join(cornerPoint(solid, patch, corners[0]), cornerPoint(solid, patch, corner));
    }
  }
  const shells = new Set([...vertices].map((vertex) => pieces.find(vertex))).size;
  // A closed mesh of F quadrilaterals has 2F edges, so its Euler characteristic is V - F.
  return { genus: shells - (vertices.size - sides.length) / 2, shells };
}
