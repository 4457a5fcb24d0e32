import type { Surface } from './mesh';

/**
 * A hierarchy of axis-aligned boxes over triangles, as plain typed arrays.
 * Node 0 is the root, and a node's first child follows it. The triangles of a leaf fill consecutive slots.
 */
export interface TriangleTree {
  /** Per node: low xyz, high xyz. */
  boxes: Float64Array;
  /** Per node: the box around the unit normals of its triangles. */
  normalBoxes: Float64Array;
  /** Per node: its second child and 0, or for a leaf its first slot and its number of triangles. */
  links: Uint32Array;
  /** Per slot: xyz of the three corners, then of the unit normal. */
  slots: Float64Array;
  triangleInSlot: Uint32Array;
  slotOfTriangle: Uint32Array;
  /** Per triangle, in the surface's order: its unit normal, or zero if it has no area. */
  normals: Float64Array;
}

export const SLOT_SIZE = 12;
export const NORMAL_IN_SLOT = 9;
const LEAF_SIZE = 4;
/** Below this depth nodes are halved by count, which ends within 32 more levels. */
const DEEPEST_SPATIAL_SPLIT = 48;
export const MOST_LEVELS = DEEPEST_SPATIAL_SPLIT + 33;

export function buildTriangleTree(surface: Surface): TriangleTree {
  const count = surface.triangles.length / 3;
  const triangleInSlot = new Uint32Array(count);
  const shape = splitNodes(centresOf(surface), triangleInSlot);
  const tree: TriangleTree = {
    boxes: new Float64Array(3 * shape.length),
    normalBoxes: new Float64Array(3 * shape.length),
    links: new Uint32Array(shape),
    slots: new Float64Array(SLOT_SIZE * count),
    triangleInSlot,
    slotOfTriangle: new Uint32Array(count),
    normals: new Float64Array(3 * count),
  };
  fillSlots(tree, surface);
  fitBoxes(tree.boxes, tree, 0, NORMAL_IN_SLOT);
  fitBoxes(tree.normalBoxes, tree, NORMAL_IN_SLOT, SLOT_SIZE);
  return tree;
}

/** Twice the middle of each triangle's box. */
function centresOf({ positions, triangles }: Surface): Float64Array {
  const centres = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3)
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * triangles[at] + axis];
      const b = positions[3 * triangles[at + 1] + axis];
      const c = positions[3 * triangles[at + 2] + axis];
      centres[at + axis] = Math.min(a, b, c) + Math.max(a, b, c);
    }
  return centres;
}

/** Splits each node across the middle of its longest side. Fills `order`, permutes `centres` and returns the links. */
function splitNodes(centres: Float64Array, order: Uint32Array): Uint32Array {
  for (let slot = 0; slot < order.length; slot++) order[slot] = slot;
  const links = new Uint32Array(4 * order.length);
  let nodeCount = 0;
  const split = (start: number, end: number, depth: number): number => {
    const node = nodeCount++;
    if (end - start <= LEAF_SIZE) {
      links[2 * node] = start;
      links[2 * node + 1] = end - start;
      return node;
    }
    let middle = depth < DEEPEST_SPATIAL_SPLIT ? partition(centres, order, start, end) : start;
    if (middle === start || middle === end) middle = (start + end) >>> 1;
    split(start, middle, depth + 1);
    links[2 * node] = split(middle, end, depth + 1);
    return node;
  };
  if (order.length > 0) split(0, order.length, 0);
  return links.subarray(0, 2 * nodeCount);
}

function partition(centres: Float64Array, order: Uint32Array, start: number, end: number): number {
  let axis = 0;
  let longest = -1;
  let cut = 0;
  // A sample of the centres places the cut as well as all of them do.
  const step = 3 * (1 + ((end - start) >>> 7));
  for (let along = 0; along < 3; along++) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = 3 * start + along; at < 3 * end; at += step) {
      if (centres[at] < low) low = centres[at];
      if (centres[at] > high) high = centres[at];
    }
    if (!(high - low > longest)) continue;
    longest = high - low;
    axis = along;
    cut = (low + high) / 2;
  }
  for (let left = start, right = end - 1; ; left++, right--) {
    while (left <= right && centres[3 * left + axis] < cut) left++;
    while (left <= right && !(centres[3 * right + axis] < cut)) right--;
    if (left > right) return left;
    const triangle = order[left];
    order[left] = order[right];
    order[right] = triangle;
    for (let along = 0; along < 3; along++) {
      const value = centres[3 * left + along];
      centres[3 * left + along] = centres[3 * right + along];
      centres[3 * right + along] = value;
    }
  }
}

function fillSlots(tree: TriangleTree, { positions, triangles }: Surface): void {
  const { slots, normals, triangleInSlot, slotOfTriangle } = tree;
  for (let slot = 0, at = 0; slot < triangleInSlot.length; slot++, at += SLOT_SIZE) {
    const triangle = triangleInSlot[slot];
    slotOfTriangle[triangle] = slot;
    for (let corner = 0; corner < 3; corner++)
      for (let axis = 0; axis < 3; axis++)
        slots[at + 3 * corner + axis] = positions[3 * triangles[3 * triangle + corner] + axis];
    const ux = slots[at + 3] - slots[at];
    const uy = slots[at + 4] - slots[at + 1];
    const uz = slots[at + 5] - slots[at + 2];
    const vx = slots[at + 6] - slots[at];
    const vy = slots[at + 7] - slots[at + 1];
    const vz = slots[at + 8] - slots[at + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    const square = x * x + y * y + z * z;
    // Where the angle at corner 0 is within 1e-12 of 0 or pi, the cross product is mostly rounding.
    if (!(square > 1e-24 * (ux * ux + uy * uy + uz * uz) * (vx * vx + vy * vy + vz * vz))) continue;
    const inverse = 1 / Math.sqrt(square);
    slots[at + NORMAL_IN_SLOT] = normals[3 * triangle] = x * inverse;
    slots[at + NORMAL_IN_SLOT + 1] = normals[3 * triangle + 1] = y * inverse;
    slots[at + NORMAL_IN_SLOT + 2] = normals[3 * triangle + 2] = z * inverse;
  }
}

/** Fits each node's box round the xyz triples from `from` up to `to` in its slots. Children come after parents. */
function fitBoxes(boxes: Float64Array, { links, slots }: TriangleTree, from: number, to: number): void {
  for (let node = links.length / 2 - 1; node >= 0; node--) {
    const link = links[2 * node];
    const count = links[2 * node + 1];
    for (let axis = 0; axis < 3; axis++) {
      let low = count > 0 ? Infinity : Math.min(boxes[6 * node + 6 + axis], boxes[6 * link + axis]);
      let high = count > 0 ? -Infinity : Math.max(boxes[6 * node + 9 + axis], boxes[6 * link + 3 + axis]);
      for (let slot = link; slot < link + count; slot++)
        for (let at = SLOT_SIZE * slot + from + axis; at < SLOT_SIZE * slot + to; at += 3) {
          low = Math.min(low, slots[at]);
          high = Math.max(high, slots[at]);
        }
      boxes[6 * node + axis] = low;
      boxes[6 * node + 3 + axis] = high;
    }
  }
}
