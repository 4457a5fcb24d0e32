import { concatenate } from '../../arrays';
import type { Segmentation } from '../../layout/pillow/faces';
import type { Body } from '../../mesh/mesh';

export interface Tetrahedra {
  positions: Float64Array;
  tetrahedra: Uint32Array;
}

/** A mesh needs this many inner vertices, and this share of the number on its boundary, for a harmonic map to bend. */
const LEAST_INNER_VERTICES = 100;
const LEAST_INNER_SHARE = 0.02;

/**
 * Halves every tetrahedron around each edge in turn, which keeps orientations. It overwrites `tetrahedra`.
 * @param edges two vertices per edge; the midpoint of edge i is vertex `firstMidpoint + i`, which later edges may use
 */
function halveEdges(tetrahedra: Uint32Array, edges: ArrayLike<number>, firstMidpoint: number): Uint32Array {
  if (edges.length === 0) return tetrahedra;
  // Lists of the tetrahedra that have or once had a vertex, kept only for the first end of each edge.
  const around = new Array<number[] | undefined>(firstMidpoint + edges.length / 2).fill(undefined);
  for (let at = 0; at < edges.length; at += 2) around[edges[at]] ??= [];
  for (let at = 0; at < tetrahedra.length; at++)
    if (tetrahedra[at] < around.length) around[tetrahedra[at]]?.push(at & ~3);
  const added: number[] = [];
  for (let at = 0; at < edges.length; at += 2) {
    const midpoint = firstMidpoint + at / 2;
    for (const start of around[edges[at]]!) {
      const [store, offset] = start < tetrahedra.length ? [tetrahedra, start] : [added, start - tetrahedra.length];
      const corners = [store[offset], store[offset + 1], store[offset + 2], store[offset + 3]];
      const [kept, lost] = [corners.indexOf(edges[at]), corners.indexOf(edges[at + 1])];
      if (kept < 0 || lost < 0) continue;
      store[offset + lost] = corners[kept] = midpoint;
      around[midpoint]?.push(start);
      for (const vertex of corners) around[vertex]?.push(tetrahedra.length + added.length);
      added.push(...corners);
    }
  }
  return concatenate(Uint32Array, [tetrahedra, added]);
}

/** Adds a vertex at the centroid of each run of `size` vertices. */
function withCentroids(positions: Float64Array, runs: readonly number[], size: number): Float64Array {
  const grown = new Float64Array(positions.length + (3 * runs.length) / size);
  grown.set(positions);
  runs.forEach((vertex, at) => {
    for (let axis = 0; axis < 3; axis++)
      grown[positions.length + 3 * Math.floor(at / size) + axis] += positions[3 * vertex + axis] / size;
  });
  return grown;
}

/** Splits in four each tetrahedron that has no inner vertex. */
function addCentroids({ positions, tetrahedra }: Tetrahedra, boundaryCount: number): Tetrahedra {
  const parents: number[] = [];
  const added: number[] = [];
  for (let at = 0; at < tetrahedra.length; at += 4) {
    const corners = [...tetrahedra.subarray(at, at + 4)];
    if (Math.max(...corners) >= boundaryCount) continue;
    const centroid = positions.length / 3 + parents.length / 4;
    parents.push(...corners);
    tetrahedra[at] = centroid;
    for (let corner = 1; corner < 4; corner++) added.push(...corners.with(corner, centroid));
  }
  return { positions: withCentroids(positions, parents, 4), tetrahedra: concatenate(Uint32Array, [tetrahedra, added]) };
}

/** Halves the edges that do not lie on the boundary and whose ends are both below `vertexLimit`. */
function halveInnerEdges(
  { positions, tetrahedra }: Tetrahedra,
  boundary: Uint32Array,
  vertexLimit: number,
): Tetrahedra {
  const count = positions.length / 3;
  const keyOf = (a: number, b: number): number => Math.min(a, b) * count + Math.max(a, b);
  const seen = new Set<number>();
  boundary.forEach((vertex, at) => seen.add(keyOf(vertex, boundary[at % 3 === 2 ? at - 2 : at + 1])));
  const edges: number[] = [];
  tetrahedra.forEach((vertex, at) => {
    for (let other = at & ~3; other < at; other++) {
      const key = keyOf(vertex, tetrahedra[other]);
      if (key % count >= vertexLimit || seen.has(key)) continue;
      seen.add(key);
      edges.push(vertex, tetrahedra[other]);
    }
  });
  return { positions: withCentroids(positions, edges, 2), tetrahedra: halveEdges(tetrahedra, edges, count) };
}

/** The body's tetrahedra, split so that their boundary is the segmentation's surface, whose vertices come first. */
export function conformingTetrahedra(body: Body, { surface, splits }: Segmentation): Tetrahedra {
  const { boundaryVertexCount } = body;
  const addedCount = splits.length / 2;
  const positions = new Float64Array(body.positions.length + 3 * addedCount);
  positions.set(surface.positions);
  positions.set(body.positions.subarray(3 * boundaryVertexCount), surface.positions.length);
  const renumbered = body.tetrahedra.slice();
  for (let at = 0; at < renumbered.length; at++)
    if (renumbered[at] >= boundaryVertexCount) renumbered[at] += addedCount;
  let mesh: Tetrahedra = { positions, tetrahedra: halveEdges(renumbered, splits, boundaryVertexCount) };

  const surfaceCount = surface.positions.length / 3;
  const innerCount = (): number => mesh.positions.length / 3 - surfaceCount;
  if (innerCount() < Math.max(LEAST_INNER_VERTICES, LEAST_INNER_SHARE * surfaceCount))
    mesh = addCentroids(halveInnerEdges(mesh, surface.triangles, surfaceCount), surfaceCount);
  while (innerCount() < LEAST_INNER_VERTICES) mesh = halveInnerEdges(mesh, surface.triangles, Infinity);
  return mesh;
}
