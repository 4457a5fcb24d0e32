import type { HalfEdgeSurface } from './halfEdgeSurface';

/** A binary min-heap of vertices. A vertex may be in it several times. */
class VertexQueue {
  private readonly keys: number[] = [];
  private readonly vertices: number[] = [];

  get size(): number {
    return this.keys.length;
  }

  push(vertex: number, key: number): void {
    const { keys, vertices } = this;
    let at = keys.length;
    for (let parent = (at - 1) >> 1; at > 0 && keys[parent] > key; at = parent, parent = (at - 1) >> 1) {
      keys[at] = keys[parent];
      vertices[at] = vertices[parent];
    }
    keys[at] = key;
    vertices[at] = vertex;
  }

  pop(): number {
    const { keys, vertices } = this;
    const least = vertices[0];
    const key = keys.pop()!;
    const vertex = vertices.pop()!;
    if (!keys.length) return least;
    let at = 0;
    for (let child = 1; child < keys.length; at = child, child = 2 * at + 1) {
      if (child + 1 < keys.length && keys[child + 1] < keys[child]) child++;
      if (keys[child] >= key) break;
      keys[at] = keys[child];
      vertices[at] = vertices[child];
    }
    keys[at] = key;
    vertices[at] = vertex;
    return least;
  }
}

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
  const queue = new VertexQueue();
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
