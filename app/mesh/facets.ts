/**
 * Cells are triangles (size 3) or tetrahedra (size 4). Facet number size * cell + k is the edge or face
 * opposite corner k, so `cells[facet]` is the one vertex of the cell that the facet lacks.
 */
export type CellSize = 3 | 4;

/** Three corners per facet. Those of a positive tetrahedron face outwards; an edge repeats its end. */
const FACET_CORNERS = {
  3: Uint8Array.of(1, 2, 2, 2, 0, 0, 0, 1, 1),
  4: Uint8Array.of(1, 2, 3, 0, 3, 2, 0, 1, 3, 0, 2, 1),
};

export function facetVertex(cells: Uint32Array, size: CellSize, facet: number, corner: number): number {
  const side = facet % size;
  return cells[facet - side + (size === 3 ? FACET_CORNERS[3] : FACET_CORNERS[4])[3 * side + corner]];
}

export interface FacetRings {
  /** Per facet, the next with the same vertices, in a ring. A facet that no other cell shares is its own next. */
  next: Uint32Array;
  /** Per facet, which of its two directions it has. Neighbours that are wound alike differ here. */
  direction: Uint8Array;
}

/** Finds the facets that cells share, in linear time: they are grouped by lowest vertex, then hashed within a group. */
export function matchFacets(cells: Uint32Array, size: CellSize, vertexCount: number): FacetRings {
  const corners = FACET_CORNERS[size];
  const next = new Uint32Array(cells.length);
  const direction = new Uint8Array(cells.length);
  const ends = new Uint32Array(vertexCount + 1);
  for (let first = 0; first < cells.length; first += size)
    for (let side = 0; side < size; side++) {
      const a = cells[first + corners[3 * side]];
      const b = cells[first + corners[3 * side + 1]];
      const c = cells[first + corners[3 * side + 2]];
      direction[first + side] = size === 3 ? +(a > b) : +(a > b) ^ +(b > c) ^ +(a > c);
      // Until its ring is known, a facet's entry holds its lowest vertex.
      ends[(next[first + side] = Math.min(a, b, c)) + 1]++;
    }
  let largestGroup = 1;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    largestGroup = Math.max(largestGroup, ends[vertex + 1]);
    ends[vertex + 1] += ends[vertex];
  }
  const grouped = new Uint32Array(cells.length);
  for (let facet = 0; facet < cells.length; facet++) grouped[ends[next[facet]]++] = facet;

  // Per slot: the lowest vertex plus one (so an older group's entry counts as free), two keys, and a facet.
  const slots = new Int32Array(4 << (33 - Math.clz32(largestGroup)));
  for (let lowest = 0, at = 0; lowest < vertexCount; lowest++)
    for (const shift = Math.clz32(ends[lowest] - at) - 1; at < ends[lowest]; at++) {
      const facet = grouped[at];
      const side = size === 4 ? facet & 3 : facet % 3;
      const a = cells[facet - side + corners[3 * side]];
      const b = cells[facet - side + corners[3 * side + 1]];
      const c = cells[facet - side + corners[3 * side + 2]];
      const highest = Math.max(a, b, c);
      const middle = size === 3 ? 0 : a + b + c - lowest - highest;
      let slot = 4 * (Math.imul(Math.imul(middle, 0x85ebca6b) ^ highest, 0x9e3779b1) >>> shift);
      while (slots[slot] === lowest + 1 && (slots[slot + 1] !== middle || slots[slot + 2] !== highest))
        slot = (slot + 4) & (slots.length - 1);
      if (slots[slot] === lowest + 1) {
        next[facet] = next[slots[slot + 3]];
        next[slots[slot + 3]] = facet;
      } else {
        slots[slot] = lowest + 1;
        slots[slot + 1] = middle;
        slots[slot + 2] = highest;
        slots[slot + 3] = next[facet] = facet;
      }
    }
  return { next, direction };
}

export interface Components {
  count: number;
  /** Per cell. */
  componentOf: Int32Array;
  /** Per cell, 1 if it must be turned over to be wound like the first cell of its component. */
  reversed: Uint8Array;
}

/** The groups of cells that are joined through facets. */
export function findComponents({ next, direction }: FacetRings, size: CellSize): Components {
  const componentOf = new Int32Array(next.length / size).fill(-1);
  const reversed = new Uint8Array(componentOf.length);
  const queue = new Uint32Array(componentOf.length);
  let count = 0;
  for (let seed = 0, head = 0, tail = 0; seed < componentOf.length; seed++) {
    if (componentOf[seed] >= 0) continue;
    componentOf[(queue[tail++] = seed)] = count;
    for (; head < tail; head++)
      for (let cell = queue[head], facet = size * cell; facet < size * cell + size; facet++) {
        const neighbour = (next[facet] / size) | 0;
        if (componentOf[neighbour] >= 0) continue;
        componentOf[(queue[tail++] = neighbour)] = count;
        reversed[neighbour] = reversed[cell] ^ direction[facet] ^ direction[next[facet]] ^ 1;
      }
    count++;
  }
  return { count, componentOf, reversed };
}
