/**
 * Vertices are sorted by position, and cells by their vertices. Every later stage so gives the same bits for a model,
 * whatever its file format and numbering. It also keeps neighbours close in memory, which large meshes need for speed.
 */
import { markUsed, numbersWhere, pickRows, pickTriangles } from './cells';
import type { Body, LabelledSurface, Mesh } from './mesh';
import { comparePoints } from './parts';

const LONGEST_INSERTION_SORT = 48;

/** The order of items by their whole-number keys below `keyCount`, then by `compare`. Stable. */
function orderBy(keys: Uint32Array, keyCount: number, compare: (a: number, b: number) => number): Uint32Array {
  const ends = new Uint32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) ends[keys[item] + 1]++;
  for (let key = 0; key < keyCount; key++) ends[key + 1] += ends[key];
  const order = new Uint32Array(keys.length);
  for (let item = 0; item < keys.length; item++) order[ends[keys[item]]++] = item;
  for (let key = 0, start = 0; key < keyCount; start = ends[key++]) {
    if (ends[key] - start > LONGEST_INSERTION_SORT) order.subarray(start, ends[key]).sort(compare);
    else
      for (let next = start + 1; next < ends[key]; next++) {
        const item = order[next];
        let at = next;
        for (; at > start && compare(order[at - 1], item) > 0; at--) order[at] = order[at - 1];
        order[at] = item;
      }
  }
  return order;
}

function placesIn(order: Uint32Array, count: number): Uint32Array {
  const places = new Uint32Array(count);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}

function renumbered(cells: Uint32Array, numbers: Uint32Array): Uint32Array {
  const result = new Uint32Array(cells.length);
  for (let at = 0; at < cells.length; at++) result[at] = numbers[cells[at]];
  return result;
}

/** The same mesh on arrays of its own, with the vertices in order of x, then y, then z. */
export function withSortedVertices(mesh: Mesh): Mesh {
  const { positions } = mesh;
  const keys = new Uint32Array(positions.length / 3);
  let low = Infinity;
  let high = -Infinity;
  for (let at = 0; at < positions.length; at += 3) {
    low = Math.min(low, positions[at]);
    high = Math.max(high, positions[at]);
  }
  for (let vertex = 0; vertex < keys.length; vertex++)
    keys[vertex] = ((positions[3 * vertex] - low) / (high - low)) * (keys.length - 1);
  const order = orderBy(keys, keys.length, (a, b) => comparePoints(positions, a, b));
  const numbers = placesIn(order, order.length);
  const [triangles, tetrahedra] = [mesh.triangles, mesh.tetrahedra].map((cells) => renumbered(cells, numbers));
  return { ...mesh, positions: pickRows(positions, 3, order), triangles, tetrahedra };
}

/**
 * Sorts each tetrahedron's corners in place, which forgets its orientation.
 * @returns the order of the tetrahedra, and for each a 1 if the sorting turned it over
 */
export function sortTetrahedra(cells: Uint32Array, vertexCount: number): { order: Uint32Array; turned: Uint8Array } {
  const lowest = new Uint32Array(cells.length / 4);
  const turned = new Uint8Array(lowest.length);
  for (let cell = 0, at = 0; cell < lowest.length; cell++, at += 4) {
    const a = cells[at];
    const b = cells[at + 1];
    const c = cells[at + 2];
    const d = cells[at + 3];
    // Comparisons as bits, since branches on them cannot be predicted.
    const ab = (b - a) >>> 31;
    const ac = (c - a) >>> 31;
    const ad = (d - a) >>> 31;
    const bc = (c - b) >>> 31;
    const bd = (d - b) >>> 31;
    const cd = (d - c) >>> 31;
    cells[at + ab + ac + ad] = a;
    cells[at + 1 - ab + bc + bd] = b;
    cells[at + 2 - ac - bc + cd] = c;
    cells[at + 3 - ad - bd - cd] = d;
    turned[cell] = ab ^ ac ^ ad ^ bc ^ bd ^ cd;
    lowest[cell] = cells[at];
  }
  const compare = (a: number, b: number): number =>
    cells[4 * a + 1] - cells[4 * b + 1] || cells[4 * a + 2] - cells[4 * b + 2] || cells[4 * a + 3] - cells[4 * b + 3];
  return { order: orderBy(lowest, vertexCount, compare), turned };
}

/** Drops unused vertices, puts the boundary's first, and sorts the triangles. All else keeps its order. */
export function withBoundaryFirst(
  boundary: LabelledSurface,
  tetrahedra: Uint32Array,
): Omit<Body, 'labelNames' | 'genus' | 'shells'> {
  const count = boundary.positions.length / 3;
  const onBoundary = markUsed(boundary.triangles, count);
  const inVolume = markUsed(tetrahedra, count);
  const outer = numbersWhere(count, (vertex) => onBoundary[vertex] === 1);
  const inner = numbersWhere(count, (vertex) => inVolume[vertex] > onBoundary[vertex]);
  const order = new Uint32Array(outer.length + inner.length);
  order.set(outer);
  order.set(inner, outer.length);
  const numbers = placesIn(order, count);

  const positions = pickRows(boundary.positions, 3, order);
  return {
    ...withSortedTriangles({ ...boundary, positions, triangles: renumbered(boundary.triangles, numbers) }),
    tetrahedra: renumbered(tetrahedra, numbers),
    boundaryVertexCount: outer.length,
  };
}

/** The same triangles in the order of their vertices. Each starts from its lowest, also in the given array. */
export function withSortedTriangles(surface: LabelledSurface): LabelledSurface {
  const { triangles } = surface;
  const lowest = new Uint32Array(triangles.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    lowest[at / 3] = Math.min(triangles[at], triangles[at + 1], triangles[at + 2]);
    while (triangles[at] !== lowest[at / 3]) {
      const front = triangles[at];
      triangles[at] = triangles[at + 1];
      triangles[at + 1] = triangles[at + 2];
      triangles[at + 2] = front;
    }
  }
  const compare = (a: number, b: number): number =>
    triangles[3 * a + 1] - triangles[3 * b + 1] || triangles[3 * a + 2] - triangles[3 * b + 2];
  return pickTriangles(surface, orderBy(lowest, surface.positions.length / 3, compare));
}
