import { ClosestPoint } from './closestPoint';
import { nextEdge, previousEdge } from './halfEdgeSurface';
import { areaVectors } from './measures';
import type { Surface } from './mesh';
import { buildTriangleTree } from './triangleTree';

/** The distance from one surface to another, sampled at the vertices and, for the mean by area, the triangles' centres. */
export function gapFrom(from: Surface, to: Surface): { largest: number; rms: number } {
  const { positions: p, triangles } = from;
  const closest = new ClosestPoint(buildTriangleTree(to));
  const vectors = areaVectors(from);
  const isSeen = new Uint8Array(p.length / 3);
  let [largest, sum, area] = [0, 0, 0];
  const squareAt = (x: number, y: number, z: number): number => {
    closest.find(x, y, z, closest.triangle);
    largest = Math.max(largest, closest.distanceSquared);
    return closest.distanceSquared;
  };
  triangles.forEach((vertex, at) => {
    const a = 3 * vertex;
    if (!isSeen[vertex]) squareAt(p[a], p[a + 1], p[a + 2]);
    isSeen[vertex] = 1;
    if (at % 3 > 0) return;
    const [b, c] = [3 * triangles[nextEdge(at)], 3 * triangles[previousEdge(at)]];
    const centre = (axis: number): number => (p[a + axis] + p[b + axis] + p[c + axis]) / 3;
    const weight = Math.hypot(vectors[at], vectors[at + 1], vectors[at + 2]);
    sum += weight * squareAt(centre(0), centre(1), centre(2));
    area += weight;
  });
  return { largest: Math.sqrt(largest), rms: Math.sqrt(sum / (area || 1)) };
}
