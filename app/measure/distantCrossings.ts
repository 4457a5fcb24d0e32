import type { Surface } from '../mesh/mesh';
import { findSelfCrossings, type SelfCrossings } from '../mesh/selfCrossings';

/** Boxes are taken along these orthogonal axes, to which no flat face of a part is square. */
const AXES = [2, 3, 6, 3, -6, 2, 6, 2, -3];

/** Four corners per pair of triangles: those of the first, and the one that only the second has. */
function cornersOf(triangles: Uint32Array): Uint32Array {
  const corners = new Uint32Array((4 * triangles.length) / 6);
  for (let from = 0, to = 0; from < triangles.length; from += 6, to += 4) {
    const b = triangles[from + 1];
    const c = triangles[from + 2];
    corners[to] = triangles[from];
    corners[to + 1] = b;
    corners[to + 2] = c;
    corners[to + 3] =
      triangles[from + 4] === b || triangles[from + 4] === c ? triangles[from + 5] : triangles[from + 4];
  }
  return corners;
}

/** Per quadrilateral and axis, the lowest and the highest of its corners. */
function boxesOf(positions: Float64Array, corners: Uint32Array): Float64Array {
  const boxes = new Float64Array((6 * corners.length) / 4);
  for (let at = 0; at < corners.length; at++)
    for (let axis = 0, from = 3 * corners[at], to = 6 * (at >> 2); axis < 9; axis += 3, to += 2) {
      const height =
        AXES[axis] * positions[from] + AXES[axis + 1] * positions[from + 1] + AXES[axis + 2] * positions[from + 2];
      if (at % 4 === 0 || height < boxes[to]) boxes[to] = height;
      if (at % 4 === 0 || height > boxes[to + 1]) boxes[to + 1] = height;
    }
  return boxes;
}

/** Whether two quadrilaterals share a corner, or a plane square to the line between their centres parts them. */
function areClear(p: Float64Array, corners: Uint32Array, a: number, b: number): boolean {
  for (let pair = 0; pair < 16; pair++) if (corners[a + (pair & 3)] === corners[b + (pair >> 2)]) return true;
  let x = 0;
  let y = 0;
  let z = 0;
  for (let corner = 0; corner < 4; corner++) {
    const from = 3 * corners[a + corner];
    const to = 3 * corners[b + corner];
    x += p[to] - p[from];
    y += p[to + 1] - p[from + 1];
    z += p[to + 2] - p[from + 2];
  }
  let highest = -Infinity;
  let lowest = Infinity;
  for (let corner = 0; corner < 4; corner++) {
    const from = 3 * corners[a + corner];
    const to = 3 * corners[b + corner];
    highest = Math.max(highest, x * p[from] + y * p[from + 1] + z * p[from + 2]);
    lowest = Math.min(lowest, x * p[to] + y * p[to + 1] + z * p[to + 2]);
  }
  return highest < lowest;
}

/**
 * The crossings of a surface of `tessellateBoundary`, but for those of a quadrilateral with its own neighbours only.
 * This sweep rules out most triangles sooner than a tree of them all is built.
 */
export function distantCrossings({ positions, triangles }: Surface, limit: number): SelfCrossings {
  const corners = cornersOf(triangles);
  const boxes = boxesOf(positions, corners);
  const quads = new Uint32Array(corners.length / 4).map((_, quad) => quad);
  const order = quads.toSorted((a, b) => boxes[6 * a] - boxes[6 * b]);
  const isNear = new Uint8Array(order.length);
  for (let first = 0; first < order.length; first++) markPartners(positions, corners, boxes, order, first, isNear);
  const near = quads.filter((quad) => isNear[quad]);
  const kept = new Uint32Array(6 * near.length).map((_, at) => triangles[6 * near[Math.floor(at / 6)] + (at % 6)]);
  const found = findSelfCrossings({ positions, triangles: kept }, { limit });
  return { ...found, pairs: found.pairs.map((triangle) => 2 * near[triangle >> 1] + (triangle & 1)) };
}

/** Marks the quadrilateral at `first` in the order, and each later one, if they are not clear of each other. */
function markPartners(
  positions: Float64Array,
  corners: Uint32Array,
  boxes: Float64Array,
  order: Uint32Array,
  first: number,
  isNear: Uint8Array,
): void {
  const quad = order[first];
  const a = 6 * quad;
  for (let next = first + 1; next < order.length; next++) {
    const other = order[next];
    const b = 6 * other;
    if (boxes[b] > boxes[a + 1]) return;
    if (
      boxes[b + 2] > boxes[a + 3] ||
      boxes[a + 2] > boxes[b + 3] ||
      boxes[b + 4] > boxes[a + 5] ||
      boxes[a + 4] > boxes[b + 5]
    )
      continue;
    if (isNear[quad] && isNear[other]) continue;
    if (!areClear(positions, corners, 4 * quad, 4 * other)) isNear[quad] = isNear[other] = 1;
  }
}
