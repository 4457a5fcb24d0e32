import { DisjointSets } from '../../mesh/disjointSets';
import { SHELL_AXES } from '../../spline/layout';

/** Per side of a block, its four corners, anticlockwise from outside. They follow the side's `SHELL_AXES`. */
export const SIDE_QUADS: readonly number[][] = SHELL_AXES.map(([u, v], side) =>
  [0, 1 << u, (1 << u) + (1 << v), 1 << v].map((corner) => corner + ((side & 1) << (side >> 1))),
);

export const quadOf = (edge: number): number => edge >> 2;

/** One number for two vertices in order, by Szudzik's pairing. It keeps the keys small, and so maps fast. */
export const edgeKey = (tail: number, head: number): number =>
  tail < head ? head * head + tail : tail * tail + tail + head;

/** A closed surface of quads. Half-edge 4q + k leaves corner k of quad q, which lies on its left. */
export class QuadSurface {
  readonly twins: Int32Array;
  /** Per vertex in use, one half-edge that leaves it. */
  readonly outgoing: Int32Array;

  /** @param tails four vertices per quad, anticlockwise from outside */
  constructor(
    readonly tails: readonly number[],
    vertexCount: number,
  ) {
    this.outgoing = new Int32Array(vertexCount).fill(-1);
    const sameTail = new Int32Array(tails.length);
    tails.forEach((tail, edge) => {
      sameTail[edge] = this.outgoing[tail];
      this.outgoing[tail] = edge;
    });
    this.twins = sameTail.map((_, edge) => {
      let twin = this.outgoing[this.head(edge)];
      while (twin >= 0 && this.head(twin) !== tails[edge]) twin = sameTail[twin];
      return twin;
    });
  }

  head(edge: number): number {
    return this.tails[(edge & ~3) + ((edge + 1) & 3)];
  }

  /** The next half-edge that leaves the same vertex, anticlockwise from outside. */
  turn(edge: number): number {
    return this.twins[(edge & ~3) + ((edge + 3) & 3)];
  }

  /** The half-edge that goes straight on from this one's head, or -1 unless four quads meet there. */
  ahead(edge: number): number {
    const back = this.twins[edge], ahead = this.turn(this.turn(back)); // prettier-ignore
    return ahead !== back && this.turn(this.turn(ahead)) === back ? ahead : -1;
  }

  /** The half-edges that leave a vertex, anticlockwise; none if it is not on the surface. */
  edgesFrom(vertex: number): number[] {
    const edges: number[] = [];
    for (let edge = this.outgoing[vertex]; edge >= 0 && edge !== edges[0]; edge = this.turn(edge)) edges.push(edge);
    return edges;
  }

  edgeBetween(tail: number, head: number): number | undefined {
    const first = this.outgoing[tail];
    for (let edge = first; edge >= 0;) {
      if (this.head(edge) === head) return edge;
      if ((edge = this.turn(edge)) === first) break;
    }
    return undefined;
  }

  /** Groups of quads that are joined across all edges but the borders: per quad, its group's lowest quad. */
  components(isBorder: (edge: number) => boolean): Int32Array {
    const sets = new DisjointSets(this.tails.length / 4);
    this.twins.forEach((twin, edge) => edge > twin || isBorder(edge) || sets.join(quadOf(edge), quadOf(twin)));
    return new Int32Array(this.tails.length / 4).map((_, quad) => sets.find(quad));
  }
}
