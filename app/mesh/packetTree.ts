import type { Arena } from '../arena';
import type { Surface } from './mesh';
import { findSelfCrossings, type SelfCrossings } from './selfCrossings';

/**
 * A hierarchy of boxes for the SIMD searches, in single precision: each node has four children, and each leaf is a packet
 * of four triangles or points. It serves shapes of about unit size round the origin; `TriangleTree` serves any.
 */
export interface PacketTree {
  /** Four floats per element, in the tree's order. */
  entries: Float32Array;
  packets: Float32Array;
  nodes: Float32Array;
}

/** Floats per packet and per node. */
export const PACKET_SIZE = { points: 28, triangles: 100 };
export const NODE_SIZE = 24;
/** Floats per point of a tree of points: xyz and a normal, each with a spare. */
export const ORIENTED_POINT_SIZE = 8;

/** A surface and its tree, in an arena. */
export interface IndexedSurface extends Surface {
  tree: PacketTree;
}

/** Every array lies in one arena. */
export interface SearchKernels {
  indexTriangles(surface: IndexedSurface): void;
  /** @param isSorted the tree has held these points before, and keeps its order */
  indexPoints(tree: PacketTree, points: Float32Array, isSorted: boolean): void;
  nearestTriangles(surface: IndexedSurface, points: Float64Array, nearest: Uint32Array, distances: Float64Array): void;
  /** Flags every triangle that touches another, but for the vertices and edges that they share, and a few that do not. */
  flagContacts(surface: IndexedSurface, flags: Uint8Array): void;
}

/** The search kernels, and the arena that their arrays must lie in. */
export interface SearchSpace {
  readonly arena: Arena;
  readonly searchKernels: SearchKernels;
}

export function emptyTree(arena: Arena, count: number, packetSize: number): PacketTree {
  const packets = Math.max(1, Math.ceil(count / 4));
  let leaves = 4;
  while (leaves < packets) leaves *= 4;
  return {
    entries: arena.floats(4 * count),
    packets: arena.floats(packetSize * packets),
    nodes: arena.floats((NODE_SIZE * (leaves - 1)) / 3),
  };
}

export function indexSurface({ arena, searchKernels }: SearchSpace, { positions, triangles }: Surface): IndexedSurface {
  const tree = emptyTree(arena, triangles.length / 3, PACKET_SIZE.triangles);
  const indexed = { ...arena.copy({ positions, triangles }), tree };
  searchKernels.indexTriangles(indexed);
  return indexed;
}

/** Lends `work` an indexed copy of a surface. */
export const withIndex = <T>(space: SearchSpace, surface: Surface, work: (indexed: IndexedSurface) => T): T =>
  space.arena.scoped(() => work(indexSurface(space, surface)));

/**
 * The nearest triangle to each xyz triple, and the exact distance to it. One that is within 1e-7 of the nearest may take
 * its place. The search is fastest when successive points are neighbours.
 */
export function nearestTriangles(
  { arena, searchKernels }: SearchSpace,
  surface: IndexedSurface,
  points: Float64Array,
): { nearest: Uint32Array; distances: Float64Array } {
  return arena.scoped(() => {
    const nearest = arena.allocate<Uint32Array>(Uint32Array, points.length / 3);
    const distances = arena.allocate<Float64Array>(Float64Array, nearest.length);
    searchKernels.nearestTriangles(surface, arena.copy(points), nearest, distances);
    return { nearest: nearest.slice(), distances: distances.slice() };
  });
}

/** What `findSelfCrossings` finds. Only the triangles that the kernel cannot clear are given to it. */
export function selfCrossingsOf(
  { arena, searchKernels }: SearchSpace,
  surface: IndexedSurface,
  limit?: number,
): SelfCrossings {
  const suspects: number[] = [];
  arena.scoped(() => {
    const flags = arena.allocate<Uint8Array>(Uint8Array, surface.triangles.length / 3);
    searchKernels.flagContacts(surface, flags);
    for (let triangle = flags.indexOf(1); triangle >= 0; triangle = flags.indexOf(1, triangle + 1))
      suspects.push(triangle);
  });
  const triangles = new Uint32Array(3 * suspects.length).map(
    (_, at) => surface.triangles[3 * suspects[Math.floor(at / 3)] + (at % 3)],
  );
  const { pairs, positions } = findSelfCrossings({ positions: surface.positions, triangles }, { limit });
  return { pairs: pairs.map((suspect) => suspects[suspect]), positions };
}
