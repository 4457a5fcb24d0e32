import type { Vector } from '../vector';
import { SLOT_SIZE, type TriangleTree } from './triangleTree';

/**
 * Visits the triangles that the line origin + t * step meets for t from `from` to `to`. `side` is 1 where the line
 * comes out at a triangle's front, and -1 where it goes in.
 */
export function forEachHit(
  { boxes, links, slots, triangleInSlot }: TriangleTree,
  origin: Vector,
  step: Vector,
  [from, to]: [number, number],
  visit: (triangle: number, t: number, side: number) => void,
): void {
  const [x, y, z] = origin;
  const [dx, dy, dz] = step;
  for (const pending = links.length > 0 ? [0] : []; pending.length > 0;) {
    const node = pending.pop()!;
    let [near, far] = [from, to];
    for (let axis = 0; axis < 3; axis++) {
      const low = (boxes[6 * node + axis] - origin[axis]) / step[axis];
      const high = (boxes[6 * node + 3 + axis] - origin[axis]) / step[axis];
      // A line that runs in a side of the box gives NaN, which rules nothing out.
      if (Math.min(low, high) > near) near = Math.min(low, high);
      if (Math.max(low, high) < far) far = Math.max(low, high);
    }
    if (near === Infinity || near - far > 1e-9 * Math.abs(near)) continue;
    const link = links[2 * node];
    const size = links[2 * node + 1];
    if (size === 0) pending.push(link, node + 1);
    for (let slot = link, at = SLOT_SIZE * link; slot < link + size; slot++, at += SLOT_SIZE) {
      const ax = slots[at] - x, ay = slots[at + 1] - y, az = slots[at + 2] - z; // prettier-ignore
      const bx = slots[at + 3] - x, by = slots[at + 4] - y, bz = slots[at + 5] - z; // prettier-ignore
      const cx = slots[at + 6] - x, cy = slots[at + 7] - y, cz = slots[at + 8] - z; // prettier-ignore
      const nx = by * cz - bz * cy, ny = bz * cx - bx * cz, nz = bx * cy - by * cx; // prettier-ignore
      const u = dx * nx + dy * ny + dz * nz;
      const v = dx * (cy * az - cz * ay) + dy * (cz * ax - cx * az) + dz * (cx * ay - cy * ax);
      const w = dx * (ay * bz - az * by) + dy * (az * bx - ax * bz) + dz * (ax * by - ay * bx);
      if (Math.min(u, v, w) < 0 && Math.max(u, v, w) > 0) continue;
      const t = (ax * nx + ay * ny + az * nz) / (u + v + w);
      if (t >= from && t <= to) visit(triangleInSlot[slot], t, Math.sign(u + v + w));
    }
  }
}
