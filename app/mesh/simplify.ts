import { pointAt } from '../vector';
import { HalfEdgeSurface, nextEdge, previousEdge } from './halfEdgeSurface';
import type { Surface } from './mesh';

/** How much an edge's length counts beside the error of removing it; it keeps flat regions evenly meshed. */
const EVENNESS = 2e-3;
/** A collapse may turn a triangle's normal by no more than the angle of this cosine. */
const LEAST_NORMAL_AGREEMENT = 0.5;
/** Twice the area over the sum of squared edges; 0.29 for an equilateral triangle. */
const LEAST_SHAPE = 0.06;
const REMOVED = -1;

/** Garland and Heckbert's quadrics: per vertex, the upper triangle of the 4 x 4 sum of area * plane * planeᵀ. */
function planeQuadrics(mesh: HalfEdgeSurface): Float64Array {
  const quadrics = new Float64Array(10 * mesh.vertexCount);
  const terms = new Float64Array(4);
  for (let edge = 0; edge < mesh.tails.length; edge += 3) {
    const [normal, area, origin] = [mesh.areaVector(edge), mesh.areaAt(edge), 3 * mesh.tails[edge]];
    terms[3] = 0;
    for (let axis = 0; axis < 3; axis++) {
      terms[axis] = normal[axis] / (2 * area || 1);
      terms[3] -= terms[axis] * mesh.positions[origin + axis];
    }
    for (let corner = 0; corner < 3; corner++)
      for (let i = 0, at = 10 * mesh.tails[edge + corner]; i < 4; i++)
        for (let j = i; j < 4; j++) quadrics[at++] += (i === j ? area : 2 * area) * terms[i] * terms[j];
  }
  return quadrics;
}

class Simplifier {
  private readonly quadrics: Float64Array;
  private readonly stamps: Int32Array;
  private stamp = 0;

  constructor(private readonly mesh: HalfEdgeSurface) {
    this.quadrics = planeQuadrics(mesh);
    this.stamps = new Int32Array(mesh.vertexCount);
  }

  /** Collapses up to `most` of the cheapest edges that share no vertex, and returns how many. */
  pass(most: number): number {
    const { mesh } = this;
    const costs = new Float32Array(mesh.vertexCount).fill(Infinity);
    const choices = new Int32Array(mesh.vertexCount);
    for (let edge = 0; edge < mesh.tails.length; edge++) {
      const tail = mesh.tails[edge];
      if (tail === REMOVED) continue;
      const cost = this.costOf(edge);
      if (cost >= costs[tail] || !this.canCollapse(edge)) continue;
      costs[tail] = cost;
      choices[tail] = edge;
    }
    const order = mesh.outgoing.map((_, vertex) => vertex).filter((vertex) => costs[vertex] < Infinity);
    order.sort((a, b) => costs[a] - costs[b]).length = Math.ceil(0.6 * order.length);
    const touched = new Uint8Array(mesh.vertexCount);
    let collapsed = 0;
    for (const vertex of order) {
      const edge = choices[vertex];
      if (collapsed === most) break;
      if (mesh.tails[edge] !== vertex || touched[vertex] || touched[mesh.head(edge)]) continue;
      if (!this.canCollapse(edge)) continue;
      touched[mesh.head(edge)] = 1;
      this.collapse(edge);
      collapsed++;
    }
    return collapsed;
  }

  private costOf(edge: number): number {
    const { mesh, quadrics: q } = this;
    const [at, head] = [10 * mesh.tails[edge], 3 * mesh.head(edge)];
    const [x, y, z] = [mesh.positions[head], mesh.positions[head + 1], mesh.positions[head + 2]];
    const error =
      x * (q[at] * x + q[at + 1] * y + q[at + 2] * z + q[at + 3]) +
      y * (q[at + 4] * y + q[at + 5] * z + q[at + 6]) +
      z * (q[at + 7] * z + q[at + 8]) +
      q[at + 9];
    const squaredLength = mesh.edgeLength(edge) ** 2;
    return error + EVENNESS * squaredLength * squaredLength;
  }

  /** Whether moving the tail onto the head keeps the surface a sphere, with no flipped or needle triangle. */
  private canCollapse(edge: number): boolean {
    const { mesh, stamps } = this;
    const twin = mesh.twins[edge];
    const last = nextEdge(twin);
    this.stamp++;
    for (let spoke = mesh.turn(twin); spoke !== twin; spoke = mesh.turn(spoke)) stamps[mesh.head(spoke)] = this.stamp;
    for (let spoke = mesh.turn(edge); spoke !== last; spoke = mesh.turn(spoke)) {
      const [near, far] = [mesh.head(spoke), mesh.tails[previousEdge(spoke)]];
      if (spoke !== mesh.turn(edge) && stamps[near] === this.stamp) return false;
      if (!this.staysSound(mesh.tails[edge], mesh.head(edge), near, far)) return false;
    }
    return true;
  }

  /** Compares the triangle (moved, a, b) with (target, a, b). */
  private staysSound(moved: number, target: number, a: number, b: number): boolean {
    const p = this.mesh.positions;
    let [baseSquared, oldSquared, newSquared, oldAlong, newAlong, mixed] = [0, 0, 0, 0, 0, 0];
    for (let axis = 0; axis < 3; axis++) {
      const base = p[3 * b + axis] - p[3 * a + axis];
      const before = p[3 * moved + axis] - p[3 * a + axis];
      const after = p[3 * target + axis] - p[3 * a + axis];
      baseSquared += base * base;
      oldSquared += before * before;
      newSquared += after * after;
      oldAlong += base * before;
      newAlong += base * after;
      mixed += before * after;
    }
    // Lagrange's identity gives the products of the two area vectors.
    const oldArea = Math.sqrt(Math.max(0, baseSquared * oldSquared - oldAlong * oldAlong));
    const newArea = Math.sqrt(Math.max(0, baseSquared * newSquared - newAlong * newAlong));
    if (baseSquared * mixed - oldAlong * newAlong < LEAST_NORMAL_AGREEMENT * oldArea * newArea) return false;
    const oldShape = oldArea / (2 * (baseSquared + oldSquared - oldAlong));
    return newArea / (2 * (baseSquared + newSquared - newAlong)) >= Math.min(LEAST_SHAPE, oldShape);
  }

  private collapse(edge: number): void {
    const { mesh, quadrics } = this;
    const [tail, head, twin] = [mesh.tails[edge], mesh.head(edge), mesh.twins[edge]];
    for (let k = 0; k < 10; k++) quadrics[10 * head + k] += quadrics[10 * tail + k];
    for (let spoke = mesh.turn(edge); spoke !== edge; spoke = mesh.turn(spoke)) mesh.tails[spoke] = head;
    for (const side of [edge, twin]) {
      const [inward, outward] = [mesh.twins[nextEdge(side)], mesh.twins[previousEdge(side)]];
      mesh.join(inward, outward);
      mesh.outgoing[mesh.tails[inward]] = inward;
      mesh.outgoing[head] = outward;
      mesh.tails[side] = mesh.tails[nextEdge(side)] = mesh.tails[previousEdge(side)] = REMOVED;
    }
  }
}

/** The longest edge that an even mesh of `vertexCount` vertices on this surface needs. */
export const evenEdgeLength = (mesh: HalfEdgeSurface, vertexCount: number): number =>
  1.8 * Math.sqrt(mesh.area() / vertexCount);

/** A stand-in for a surface with about `vertexCount` vertices, all on it; creases, corners and tips survive. */
export function simplify(surface: Surface, vertexCount: number): Surface {
  const mesh = new HalfEdgeSurface(surface);
  mesh.splitLongEdges(evenEdgeLength(mesh, vertexCount));
  const simplifier = new Simplifier(mesh);
  for (let left = mesh.vertexCount, collapsed = Infinity; left > vertexCount && collapsed > left / 200;)
    left -= collapsed = simplifier.pass(left - vertexCount);

  const numbers = new Map<number, number>();
  const triangles = mesh.tails
    .filter((tail) => tail !== REMOVED)
    .map((tail) => numbers.get(tail) ?? (numbers.set(tail, numbers.size), numbers.size - 1));
  const positions = [...numbers.keys()].flatMap((vertex) => pointAt(mesh.positions, vertex));
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}
