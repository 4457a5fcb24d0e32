import { nextEdge, triangleOf, type HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import { shortestPaths } from '../../mesh/shortestPaths';
import { distanceBetween } from '../../vector';
import { axisAfter, bitOf, CUBE_EDGES, edgeAtCorner } from './cube';

const FREE = -1;
const CORNER = 12;
const NO_FACE = 255;

/**
 * Eight corners and the disjoint borders between them, laid one at a time.
 *
 * Two rules make room for every border. An edge that joins two taken vertices and is not part of a border is halved,
 * so the free vertices of each region stay connected. And borders leave a corner in the cube's cyclic order, so once
 * a spanning tree is laid, the two ends of each further border look into the same region.
 */
export class BorderNetwork {
  /** Vertices along each border, in the order of CUBE_EDGES; empty until it is laid. */
  readonly borders: number[][] = CUBE_EDGES.map(() => []);
  /** Per vertex: the border that passes through it, CORNER or FREE. */
  private readonly owners: number[];

  constructor(
    readonly mesh: HalfEdgeSurface,
    readonly corners: readonly number[],
    borders: readonly number[][] = [],
  ) {
    this.owners = new Array<number>(mesh.vertexCount).fill(FREE);
    for (const corner of corners) this.owners[corner] = CORNER;
    borders.forEach((path, border) => this.take(border, path));
    this.makeRoom([...corners, ...borders.flat()]);
  }

  isFree(vertex: number): boolean {
    return this.owners[vertex] === FREE;
  }

  /** Lays the missing borders: a spanning tree of the shortest first, then the rest. */
  layAll(costOf: (border: number, edge: number) => number): void {
    const span = (border: number): number =>
      distanceBetween(this.mesh.positions, this.corners[CUBE_EDGES[border].from], this.corners[CUBE_EDGES[border].to]);
    let trees = this.corners.map((_, corner) => corner);
    const [tree, rest]: number[][] = [[], []];
    for (const border of CUBE_EDGES.map((_, index) => index).sort((a, b) => span(a) - span(b))) {
      const [from, to] = [trees[CUBE_EDGES[border].from], trees[CUBE_EDGES[border].to]];
      (from === to ? rest : tree).push(border);
      trees = trees.map((root) => (root === from ? to : root));
    }
    for (const border of [...tree, ...rest]) this.lay(border, (edge) => costOf(border, edge));
  }

  /** Lays one border along the cheapest free way. */
  lay(border: number, costOf: (edge: number) => number): void {
    const { mesh } = this;
    const { axis, from, to } = CUBE_EDGES[border];
    const [source, goal] = [this.corners[from], this.corners[to]];
    const [exits, entries] = [this.gatesOf(from, axis), this.gatesOf(to, axis)];
    const isOpen = (tail: number, head: number): boolean =>
      head === goal ? entries.has(tail) : this.isFree(head) && (tail !== source || exits.has(head));
    const { previous } = shortestPaths(
      mesh,
      source,
      (edge) => (isOpen(mesh.tails[edge], mesh.head(edge)) ? costOf(edge) : Infinity),
      goal,
    );
    if (previous[goal] < 0) throw new Error('A border found no way between its corners on a sphere.');
    const path = [goal];
    while (path.at(-1) !== source) path.push(previous[path.at(-1)!]);
    this.take(border, path.reverse());
    this.makeRoom(path);
  }

  lift(border: number): void {
    for (const vertex of this.borders[border].slice(1, -1)) this.owners[vertex] = FREE;
    this.borders[border] = [];
  }

  /** The face of every triangle, once all borders are laid. */
  triangleFaces(): Uint8Array {
    const { mesh } = this;
    const faces = new Uint8Array(mesh.tails.length / 3).fill(NO_FACE);
    const front: number[] = [];
    const claim = (edge: number, face: number): void => {
      if (faces[triangleOf(edge)] !== NO_FACE) return;
      faces[triangleOf(edge)] = face;
      front.push(edge);
    };
    this.borders.forEach(([corner, first], border) => {
      const edge = mesh.edgeBetween(corner, first);
      claim(edge, CUBE_EDGES[border].left);
      claim(mesh.twins[edge], CUBE_EDGES[border].right);
    });
    for (const entry of front)
      for (let k = 0, edge = entry; k < 3; k++, edge = nextEdge(edge))
        if (this.isFree(mesh.tails[edge]) || this.isFree(mesh.head(edge)))
          claim(mesh.twins[edge], faces[triangleOf(entry)]);
    return faces;
  }

  /** The free vertices of some faces, in rising order. */
  verticesInside(triangleFaces: Uint8Array, faces: readonly number[]): number[] {
    const inside: number[] = [];
    this.mesh.outgoing.forEach((edge, vertex) => {
      if (this.isFree(vertex) && faces.includes(triangleFaces[triangleOf(edge)])) inside.push(vertex);
    });
    return inside;
  }

  /** The length of a border up to each of its vertices. */
  arcLengths(border: number): number[] {
    let sum = 0;
    return this.borders[border].map((vertex, at, path) =>
      at ? (sum += distanceBetween(this.mesh.positions, path[at - 1], vertex) + Number.EPSILON) : 0,
    );
  }

  /** x, y and z in the cube for every vertex: by chord length on the borders, and 1/2 elsewhere. */
  borderCoordinates(): Float64Array[] {
    const coordinates = [0, 1, 2].map(() => new Float64Array(this.mesh.vertexCount).fill(0.5));
    CUBE_EDGES.forEach(({ axis: along, from }, border) => {
      const lengths = this.arcLengths(border);
      this.borders[border].forEach((vertex, at) => {
        for (let axis = 0; axis < 3; axis++)
          coordinates[axis][vertex] = axis === along ? lengths[at] / lengths.at(-1)! : bitOf(from, axis);
      });
    });
    return coordinates;
  }

  private take(border: number, path: number[]): void {
    this.borders[border] = path;
    for (const vertex of path.slice(1, -1)) this.owners[vertex] = border;
  }

  /** The neighbours of a corner through which its border along `axis` may leave. */
  private gatesOf(corner: number, axis: number): Set<number> {
    const ring = this.mesh.edgesFrom(this.corners[corner]).map((edge) => this.mesh.head(edge));
    const after = axisAfter(corner, axis);
    const [first, last] = [3 - axis - after, after].map((other) => {
      const path = this.borders[edgeAtCorner(corner, other)];
      return ring.indexOf(path.at(bitOf(corner, other) ? -2 : 1) ?? -1);
    });
    if (first < 0 || last < 0) return new Set(ring);
    return new Set([...ring, ...ring].slice(first + 1, last > first ? last : last + ring.length));
  }

  private makeRoom(vertices: readonly number[]): void {
    const { mesh } = this;
    const key = (a: number, b: number): number => Math.min(a, b) * 2 ** 26 + Math.max(a, b);
    const laid = new Set(this.borders.flatMap((path) => path.slice(1).map((vertex, at) => key(path[at], vertex))));
    for (const vertex of vertices)
      for (const neighbour of mesh.edgesFrom(vertex).map((edge) => mesh.head(edge)))
        if (!this.isFree(neighbour) && !laid.has(key(vertex, neighbour)))
          this.owners[mesh.split(mesh.edgeBetween(vertex, neighbour))] = FREE;
  }
}
