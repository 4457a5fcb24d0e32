import { MOST_LEVELS, NORMAL_IN_SLOT, SLOT_SIZE, type TriangleTree } from './triangleTree';

/** Finds closest points on a surface without allocating. Each search leaves its result in the public fields. */
export class ClosestPoint {
  /** The triangle found, or -1. */
  triangle = -1;
  x = NaN;
  y = NaN;
  z = NaN;
  distanceSquared = Infinity;
  /** The weights of the triangle's corners 1 and 2 in the point found. */
  u = NaN;
  v = NaN;

  private facing = false;
  private slot = -1;
  /** The point asked about, then the direction that triangles must face. */
  private readonly query = new Float64Array(6);
  private readonly pending = new Uint32Array(MOST_LEVELS);
  private readonly pendingDistances = new Float64Array(MOST_LEVELS);

  constructor(readonly tree: TriangleTree) {}

  /**
   * @param hint a triangle that is probably near, such as the last answer for this point; it only saves time
   * @returns the closest triangle; -1 if the surface has none
   */
  find(x: number, y: number, z: number, hint = -1): number {
    this.facing = false;
    this.query[0] = x;
    this.query[1] = y;
    this.query[2] = z;
    return this.search(hint, Infinity);
  }

  /**
   * As `find`, among the triangles whose normal has a positive dot product with (nx, ny, nz).
   * @param reach only nearer ones count. Without it, the search for one that is far off visits much of the tree.
   */
  findFacing(x: number, y: number, z: number, nx: number, ny: number, nz: number, hint = -1, reach = Infinity): number {
    const { query } = this;
    this.facing = true;
    query[0] = x;
    query[1] = y;
    query[2] = z;
    query[3] = nx;
    query[4] = ny;
    query[5] = nz;
    return this.search(hint, reach);
  }

  private search(hint: number, reach: number): number {
    const { pending, pendingDistances, query } = this;
    const { links, boxes, slots, slotOfTriangle, triangleInSlot } = this.tree;
    const x = query[0];
    const y = query[1];
    const z = query[2];
    this.distanceSquared = reach * reach;
    this.slot = -1;
    const hinted = hint >= 0 && hint < slotOfTriangle.length ? slotOfTriangle[hint] : -1;
    if (hinted >= 0) this.tryTriangle(hinted);
    pending[0] = pendingDistances[0] = 0;
    for (let top = links.length > 0 ? 1 : 0; top > 0;) {
      let node = pending[--top];
      let distance = pendingDistances[top];
      while (distance < this.distanceSquared && !(this.facing && this.facesAway(node))) {
        const link = links[2 * node];
        const count = links[2 * node + 1];
        if (count > 0) {
          for (let slot = link; slot < link + count; slot++) if (slot !== hinted) this.tryTriangle(slot);
          break;
        }
        const first = boxDistance(boxes, 6 * node + 6, x, y, z);
        const second = boxDistance(boxes, 6 * link, x, y, z);
        pending[top] = first <= second ? link : node + 1;
        pendingDistances[top] = first <= second ? second : first;
        if (pendingDistances[top] < this.distanceSquared) top++;
        node = first <= second ? node + 1 : link;
        distance = first <= second ? first : second;
      }
    }
    if (this.slot < 0) return (this.triangle = -1);
    const { u, v } = this;
    const at = SLOT_SIZE * this.slot;
    this.x = slots[at] + u * (slots[at + 3] - slots[at]) + v * (slots[at + 6] - slots[at]);
    this.y = slots[at + 1] + u * (slots[at + 4] - slots[at + 1]) + v * (slots[at + 7] - slots[at + 1]);
    this.z = slots[at + 2] + u * (slots[at + 5] - slots[at + 2]) + v * (slots[at + 8] - slots[at + 2]);
    return (this.triangle = triangleInSlot[this.slot]);
  }

  private facesAway(node: number): boolean {
    const { query } = this;
    const { normalBoxes } = this.tree;
    const x = query[3] * normalBoxes[6 * node + (query[3] > 0 ? 3 : 0)];
    const y = query[4] * normalBoxes[6 * node + (query[4] > 0 ? 4 : 1)];
    const z = query[5] * normalBoxes[6 * node + (query[5] > 0 ? 5 : 2)];
    return !(x + y + z > 0);
  }

  /** With corners a, b, c and the query p: e = b - a, f = c - a, d = p - a, and a candidate is a + u e + v f. */
  private tryTriangle(slot: number): void {
    const { query } = this;
    const { slots } = this.tree;
    const at = SLOT_SIZE * slot;
    const nx = slots[at + NORMAL_IN_SLOT];
    const ny = slots[at + NORMAL_IN_SLOT + 1];
    const nz = slots[at + NORMAL_IN_SLOT + 2];
    if (this.facing && !(nx * query[3] + ny * query[4] + nz * query[5] > 0)) return;
    const dx = query[0] - slots[at];
    const dy = query[1] - slots[at + 1];
    const dz = query[2] - slots[at + 2];
    const height = dx * nx + dy * ny + dz * nz;
    if (height * height >= this.distanceSquared) return;
    const ex = slots[at + 3] - slots[at];
    const ey = slots[at + 4] - slots[at + 1];
    const ez = slots[at + 5] - slots[at + 2];
    const fx = slots[at + 6] - slots[at];
    const fy = slots[at + 7] - slots[at + 1];
    const fz = slots[at + 8] - slots[at + 2];
    // Triple products with the normal, which unlike the Gram matrix stay accurate on slivers.
    const gx = fy * nz - fz * ny;
    const gy = fz * nx - fx * nz;
    const gz = fx * ny - fy * nx;
    const area = ex * gx + ey * gy + ez * gz;
    let u = dx * gx + dy * gy + dz * gz;
    let v = dx * (ny * ez - nz * ey) + dy * (nz * ex - nx * ez) + dz * (nx * ey - ny * ex);
    if (u >= 0 && v >= 0 && u + v <= area && area > 0) {
      this.distanceSquared = height * height;
      this.slot = slot;
      this.u = u / area;
      this.v = v / area;
      return;
    }
    // The closest point is on an edge that the query lies beyond. A triangle with no area tries all three.
    const beyond = (v <= 0 ? 1 : 0) | (u <= 0 ? 2 : 0) | (u + v >= area ? 4 : 0);
    for (let edge = 1; edge <= 4; edge *= 2) {
      if ((beyond & edge) === 0) continue;
      const sx = edge === 1 ? ex : edge === 2 ? fx : fx - ex;
      const sy = edge === 1 ? ey : edge === 2 ? fy : fy - ey;
      const sz = edge === 1 ? ez : edge === 2 ? fz : fz - ez;
      const px = edge === 4 ? dx - ex : dx;
      const py = edge === 4 ? dy - ey : dy;
      const pz = edge === 4 ? dz - ez : dz;
      const along = px * sx + py * sy + pz * sz;
      const square = sx * sx + sy * sy + sz * sz;
      const t = along <= 0 ? 0 : along >= square ? 1 : along / square;
      const rx = px - t * sx;
      const ry = py - t * sy;
      const rz = pz - t * sz;
      const distance = rx * rx + ry * ry + rz * rz;
      if (!(distance < this.distanceSquared)) continue;
      u = edge === 1 ? t : edge === 2 ? 0 : 1 - t;
      v = edge === 1 ? 0 : t;
      this.distanceSquared = distance;
      this.slot = slot;
      this.u = u;
      this.v = v;
    }
  }
}

/** Squared. |t| + t is twice the positive part of t, and needs no branch. */
export function boxDistance(boxes: Float64Array, at: number, x: number, y: number, z: number): number {
  const a = boxes[at] - x;
  const b = boxes[at + 1] - y;
  const c = boxes[at + 2] - z;
  const d = x - boxes[at + 3];
  const e = y - boxes[at + 4];
  const f = z - boxes[at + 5];
  const dx = Math.abs(a) + a + (Math.abs(d) + d);
  const dy = Math.abs(b) + b + (Math.abs(e) + e);
  const dz = Math.abs(c) + c + (Math.abs(f) + f);
  return 0.25 * (dx * dx + dy * dy + dz * dz);
}
