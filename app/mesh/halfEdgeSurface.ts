import type { Vector } from '../vector';
import type { Surface } from './mesh';

export const nextEdge = (edge: number): number => (edge % 3 === 2 ? edge - 2 : edge + 1);
export const previousEdge = (edge: number): number => (edge % 3 === 0 ? edge + 2 : edge - 1);
export const triangleOf = (edge: number): number => (edge / 3) | 0;

/** A closed, oriented surface whose edges can be halved. Half-edge 3t + k leaves corner k of triangle t. */
export class HalfEdgeSurface {
  readonly positions: number[];
  /** The vertex that each half-edge leaves. */
  readonly tails: number[];
  readonly twins: number[];
  /** One half-edge that leaves each vertex. */
  readonly outgoing: number[];
  /** The two ends of each halved edge, in the order of the added vertices. */
  readonly splits: number[] = [];
  /** Per triangle, the one of the first surface that it is a part of. */
  readonly parents: number[];

  constructor({ positions, triangles }: Surface) {
    this.positions = Array.from(positions);
    this.tails = Array.from(triangles);
    this.parents = Array.from({ length: triangles.length / 3 }, (_, triangle) => triangle);
    this.outgoing = new Array<number>(positions.length / 3).fill(-1);
    const sameTail = new Int32Array(triangles.length);
    triangles.forEach((tail, edge) => {
      sameTail[edge] = this.outgoing[tail];
      this.outgoing[tail] = edge;
    });
    this.twins = this.tails.map((tail, edge) => {
      let twin = this.outgoing[this.head(edge)];
      while (this.head(twin) !== tail) twin = sameTail[twin];
      return twin;
    });
  }

  get vertexCount(): number {
    return this.outgoing.length;
  }

  head(edge: number): number {
    return this.tails[nextEdge(edge)];
  }

  /** The next half-edge that leaves the same vertex, anticlockwise from outside. */
  turn(edge: number): number {
    return this.twins[previousEdge(edge)];
  }

  edgesFrom(vertex: number): number[] {
    const edges = [this.outgoing[vertex]];
    for (let edge = this.turn(edges[0]); edge !== edges[0]; edge = this.turn(edge)) edges.push(edge);
    return edges;
  }

  /** The half-edge between two neighbours. */
  edgeBetween(tail: number, head: number): number {
    let edge = this.outgoing[tail];
    while (this.head(edge) !== head) edge = this.turn(edge);
    return edge;
  }

  edgeLength(edge: number): number {
    const p = this.positions;
    const tail = 3 * this.tails[edge];
    const head = 3 * this.head(edge);
    return Math.sqrt((p[head] - p[tail]) ** 2 + (p[head + 1] - p[tail + 1]) ** 2 + (p[head + 2] - p[tail + 2]) ** 2);
  }

  edgeLengths(): Float64Array {
    const lengths = new Float64Array(this.tails.length);
    for (let edge = 0; edge < lengths.length; edge++) lengths[edge] = this.edgeLength(edge);
    return lengths;
  }

  /** The normal of a half-edge's triangle, as long as twice its area. */
  areaVector(edge: number): Vector {
    const p = this.positions;
    const a = 3 * this.tails[edge], b = 3 * this.head(edge), c = 3 * this.tails[previousEdge(edge)]; // prettier-ignore
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], uz = p[b + 2] - p[a + 2]; // prettier-ignore
    const vx = p[c] - p[a], vy = p[c + 1] - p[a + 1], vz = p[c + 2] - p[a + 2]; // prettier-ignore
    return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
  }

  /** The area of a half-edge's triangle. */
  areaAt(edge: number): number {
    const normal = this.areaVector(edge);
    return Math.sqrt(normal[0] ** 2 + normal[1] ** 2 + normal[2] ** 2) / 2;
  }

  /** The angle by which the surface bends across an edge; positive where it is convex. */
  bend(edge: number): number {
    const p = this.positions;
    const a = 3 * this.tails[edge], b = 3 * this.head(edge), c = 3 * this.tails[previousEdge(edge)], d = 3 * this.tails[previousEdge(this.twins[edge])]; // prettier-ignore
    const ex = p[b] - p[a], ey = p[b + 1] - p[a + 1], ez = p[b + 2] - p[a + 2]; // prettier-ignore
    const lx = p[c] - p[a], ly = p[c + 1] - p[a + 1], lz = p[c + 2] - p[a + 2]; // prettier-ignore
    const rx = p[d] - p[a], ry = p[d + 1] - p[a + 1], rz = p[d + 2] - p[a + 2]; // prettier-ignore
    // The area vectors are e x l on the left, and r x e on the right.
    const nx = ey * lz - ez * ly, ny = ez * lx - ex * lz, nz = ex * ly - ey * lx; // prettier-ignore
    const depth = -(nx * rx + ny * ry + nz * rz);
    const along = nx * (ry * ez - rz * ey) + ny * (rz * ex - rx * ez) + nz * (rx * ey - ry * ex);
    return Math.atan2(depth * Math.sqrt(ex * ex + ey * ey + ez * ez), along);
  }

  join(edge: number, twin: number): void {
    this.twins[edge] = twin;
    this.twins[twin] = edge;
  }

  /** Adds a vertex at the middle of an edge, and returns it. */
  split(edge: number): number {
    const { positions, tails, twins } = this;
    const [tail, head, twin, middle] = [tails[edge], this.head(edge), twins[edge], this.vertexCount];
    for (let axis = 0; axis < 3; axis++) positions.push((positions[3 * tail + axis] + positions[3 * head + axis]) / 2);
    this.splits.push(tail, head);
    // Each side keeps the half of its triangle at its own tail, and a new triangle takes the other half.
    const [beyondEdge, beyondTwin] = [edge, twin].map((side) => {
      const [following, added] = [nextEdge(side), tails.length];
      tails.push(middle, tails[following], tails[previousEdge(side)]);
      twins.push(-1, -1, -1);
      this.parents.push(this.parents[triangleOf(side)]);
      this.outgoing[tails[following]] = added + 1;
      tails[following] = middle;
      this.join(added + 1, twins[following]);
      this.join(added + 2, following);
      return added;
    });
    this.join(edge, beyondTwin);
    this.join(twin, beyondEdge);
    this.outgoing.push(beyondEdge);
    return middle;
  }

  /** Halves edges, the longest first, until none is longer than `limit`. */
  splitLongEdges(limit: number): void {
    for (let longest = Infinity; longest > limit;) {
      const lengths = this.edgeLengths();
      longest = lengths.reduce((most, value) => Math.max(most, value));
      const least = Math.max(limit, longest / Math.SQRT2);
      const ends = [...lengths.keys()]
        .filter((edge) => lengths[edge] > least && edge < this.twins[edge])
        .sort((a, b) => lengths[b] - lengths[a])
        .map((edge) => [this.tails[edge], this.head(edge)]);
      for (const [tail, head] of ends) this.split(this.edgeBetween(tail, head));
    }
  }

  area(): number {
    let sum = 0;
    for (let edge = 0; edge < this.tails.length; edge += 3) sum += this.areaAt(edge);
    return sum;
  }

  toSurface(): Surface {
    return { positions: Float64Array.from(this.positions), triangles: Uint32Array.from(this.tails) };
  }
}
