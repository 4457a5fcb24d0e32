import { GrowingList } from './growingList';
import type { Surface } from './mesh';
import { buildTriangleTree, NORMAL_IN_SLOT, SLOT_SIZE, type TriangleTree } from './triangleTree';

export interface SelfCrossings {
  /** Two triangle numbers per crossing. */
  pairs: Uint32Array;
  /** Per pair, xyz of a point that is on both triangles. */
  positions: Float64Array;
}

/** Heights below this share of the surface's size count as zero. */
const IN_PLANE = 1e-12;

/**
 * Lists the triangles that pass through or touch each other, other than in the vertices and edges that they share.
 * Neighbours must share vertex numbers. Overlaps within one plane are found where the surface leaves that plane.
 * @param options.limit stops after this many pairs
 * @param options.tree the surface's tree, if there is one already
 */
export function findSelfCrossings(
  surface: Surface,
  { limit = Infinity, tree = buildTriangleTree(surface) }: { limit?: number; tree?: TriangleTree } = {},
): SelfCrossings {
  const search = new CrossingSearch(surface, tree, limit);
  for (let node = 0; 2 * node < tree.links.length; node++) search.within(node);
  return { pairs: search.pairs.toArray(), positions: search.positions.toArray() };
}

class CrossingSearch {
  readonly pairs = new GrowingList(Uint32Array);
  readonly positions = new GrowingList(Float64Array);
  /** Per slot: its three vertex numbers. */
  private readonly vertices: Uint32Array;
  /** Per slot: low xyz, high xyz. */
  private readonly slotBoxes: Float64Array;
  private readonly tolerance: number;

  constructor(
    { triangles }: Surface,
    private readonly tree: TriangleTree,
    private readonly limit: number,
  ) {
    const { boxes, slots, triangleInSlot } = tree;
    this.tolerance = IN_PLANE * Math.hypot(boxes[3] - boxes[0], boxes[4] - boxes[1], boxes[5] - boxes[2]);
    this.vertices = new Uint32Array(triangles.length);
    this.slotBoxes = new Float64Array(2 * triangles.length);
    for (let slot = 0; slot < triangleInSlot.length; slot++)
      for (let k = 0, at = SLOT_SIZE * slot; k < 3; k++, at++) {
        this.vertices[3 * slot + k] = triangles[3 * triangleInSlot[slot] + k];
        this.slotBoxes[6 * slot + k] = Math.min(slots[at], slots[at + 3], slots[at + 6]);
        this.slotBoxes[6 * slot + 3 + k] = Math.max(slots[at], slots[at + 3], slots[at + 6]);
      }
  }

  /** The pairs for which this is the lowest node that holds both. */
  within(node: number): void {
    const link = this.tree.links[2 * node];
    const end = link + this.tree.links[2 * node + 1];
    if (end === link) this.between(node + 1, link);
    for (let slot = link; slot < end; slot++) this.against(slot, slot + 1, end);
  }

  private between(a: number, b: number): void {
    const { boxes, links } = this.tree;
    if (!overlap(boxes, 6 * a, boxes, 6 * b) || this.pairs.length >= 2 * this.limit) return;
    const countA = links[2 * a + 1];
    const countB = links[2 * b + 1];
    if (countA > 0 && countB > 0) {
      for (let slot = links[2 * a]; slot < links[2 * a] + countA; slot++)
        if (overlap(this.slotBoxes, 6 * slot, boxes, 6 * b)) this.against(slot, links[2 * b], links[2 * b] + countB);
    } else if (countB > 0 || (countA === 0 && girth(boxes, 6 * a) > girth(boxes, 6 * b))) {
      this.between(a + 1, b);
      this.between(links[2 * a], b);
    } else {
      this.between(a, b + 1);
      this.between(a, links[2 * b]);
    }
  }

  private against(slot: number, start: number, end: number): void {
    const { slotBoxes, pairs } = this;
    for (let other = start; other < end && pairs.length < 2 * this.limit; other++) {
      if (!overlap(slotBoxes, 6 * slot, slotBoxes, 6 * other)) continue;
      const shared = this.sharedCorners(slot, other);
      if ((shared & (shared - 1)) !== 0) continue;
      if (!this.pierces(slot, shared, other) && !this.pierces(other, this.sharedCorners(other, slot), slot)) continue;
      pairs.push(this.tree.triangleInSlot[slot]);
      pairs.push(this.tree.triangleInSlot[other]);
    }
  }

  /** A bit for each corner of `slot` that is also one of `other`. */
  private sharedCorners(slot: number, other: number): number {
    const { vertices } = this;
    let shared = 0;
    for (let corner = 0; corner < 3; corner++) {
      const vertex = vertices[3 * slot + corner];
      if (vertex === vertices[3 * other] || vertex === vertices[3 * other + 1] || vertex === vertices[3 * other + 2])
        shared |= 1 << corner;
    }
    return shared;
  }

  /** Whether an edge of `slot` with no shared end meets the triangle `other`. If so, records where. */
  private pierces(slot: number, shared: number, other: number): boolean {
    const { slots } = this.tree;
    const target = SLOT_SIZE * other;
    for (let corner = 0; corner < 3; corner++) {
      const next = corner === 2 ? 0 : corner + 1;
      if (((shared >> corner) | (shared >> next)) & 1) continue;
      const from = SLOT_SIZE * slot + 3 * corner;
      const to = SLOT_SIZE * slot + 3 * next;
      const before = this.height(from, target);
      const after = this.height(to, target);
      if (before * after > 0 || before === after) continue;
      const t = before / (before - after);
      const x = slots[from] + t * (slots[to] - slots[from]);
      const y = slots[from + 1] + t * (slots[to + 1] - slots[from + 1]);
      const z = slots[from + 2] + t * (slots[to + 2] - slots[from + 2]);
      if (!this.contains(target, x, y, z)) continue;
      for (const value of [x, y, z]) this.positions.push(value);
      return true;
    }
    return false;
  }

  private height(point: number, target: number): number {
    const { slots } = this.tree;
    const height =
      (slots[point] - slots[target]) * slots[target + NORMAL_IN_SLOT] +
      (slots[point + 1] - slots[target + 1]) * slots[target + NORMAL_IN_SLOT + 1] +
      (slots[point + 2] - slots[target + 2]) * slots[target + NORMAL_IN_SLOT + 2];
    return Math.abs(height) > this.tolerance ? height : 0;
  }

  /** Whether a point of the triangle's plane is in it or on its rim. */
  private contains(target: number, x: number, y: number, z: number): boolean {
    const { slots } = this.tree;
    const normal = target + NORMAL_IN_SLOT;
    for (let from = target + 6, to = target; to < target + 9; from = to, to += 3) {
      const ax = slots[from] - x;
      const ay = slots[from + 1] - y;
      const az = slots[from + 2] - z;
      const bx = slots[to] - x;
      const by = slots[to + 1] - y;
      const bz = slots[to + 2] - z;
      const turn =
        slots[normal] * (ay * bz - az * by) +
        slots[normal + 1] * (az * bx - ax * bz) +
        slots[normal + 2] * (ax * by - ay * bx);
      if (turn < 0) return false;
    }
    return true;
  }
}

const girth = (boxes: Float64Array, at: number): number =>
  boxes[at + 3] - boxes[at] + boxes[at + 4] - boxes[at + 1] + boxes[at + 5] - boxes[at + 2];

const overlap = (first: Float64Array, a: number, second: Float64Array, b: number): boolean =>
  first[a] <= second[b + 3] &&
  second[b] <= first[a + 3] &&
  first[a + 1] <= second[b + 4] &&
  second[b + 1] <= first[a + 4] &&
  first[a + 2] <= second[b + 5] &&
  second[b + 2] <= first[a + 5];
