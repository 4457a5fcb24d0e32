import type { HalfEdgeSurface } from './halfEdgeSurface';
import { MinQueue } from './minQueue';

/**
 * Dijkstra's search along edges, which ends early at `goal`.
 * @param costOf the price of walking a half-edge; Infinity bars it
 */
export function shortestPaths(
  surface: HalfEdgeSurface,
  source: number,
  costOf: (edge: number) => number,
  goal = -1,
): { distances: Float64Array; previous: Int32Array } {
  const distances = new Float64Array(surface.vertexCount).fill(Infinity);
  const previous = new Int32Array(surface.vertexCount).fill(-1);
  const settled = new Uint8Array(surface.vertexCount);
  const queue = new MinQueue();
  distances[source] = 0;
  queue.push(source, 0);
  while (queue.size) {
    const vertex = queue.pop();
    if (vertex === goal) break;
    if (settled[vertex]) continue;
    settled[vertex] = 1;
    let edge = surface.outgoing[vertex];
    do {
      const head = surface.head(edge);
      const distance = settled[head] ? Infinity : distances[vertex] + costOf(edge);
      if (distance < distances[head]) {
        distances[head] = distance;
        previous[head] = vertex;
        queue.push(head, distance);
      }
      edge = surface.turn(edge);
    } while (edge !== surface.outgoing[vertex]);
  }
  return { distances, previous };
}
