import { addTriple } from '../arrays';

/** Linear hexahedra over shared points, each with a box for its rest shape. */
export interface Hexahedra {
  /** Eight point numbers each; corner (u, v, w) is entry u + 2v + 4w. */
  ids: Uint32Array;
  /** Four numbers each: one over the rest lengths along u, v and w, then the weight of each corner. */
  rest: Float64Array;
}

export interface Material {
  /** ε, by which the barrier is smoothed. The smaller it is, the dearer a folded corner. */
  softness: number;
  /** θ, the weight of a change in volume against one in shape. */
  bulk: number;
}

/**
 * Sums ((|J|² / 3)^1.5 + θ (det² + 1)) / χ over all corners, with χ = (det + √(det² + ε²)) / 2. It is finite where a corner
 * is folded, and leads out of the fold (Garanzha et al., Foldover-free maps in 50 lines of code). `ElasticMesh` has its SIMD twin.
 */
export function hexahedraEnergy(
  { ids, rest }: Hexahedra,
  { softness, bulk }: Material,
  x: Float64Array,
  gradient: Float64Array,
): number {
  const squaredSoftness = softness * softness;
  let energy = 0;
  for (let first = 0; first < ids.length; first += 8) {
    const hu = rest[first >> 1], hv = rest[(first >> 1) + 1], hw = rest[(first >> 1) + 2], weight = rest[(first >> 1) + 3]; // prettier-ignore
    for (let corner = 0; corner < 8; corner++) {
      const p = 3 * ids[first + corner], a = 3 * ids[first + (corner ^ 1)], b = 3 * ids[first + (corner ^ 2)], c = 3 * ids[first + (corner ^ 4)]; // prettier-ignore
      const su = corner & 1 ? -hu : hu, sv = corner & 2 ? -hv : hv, sw = corner & 4 ? -hw : hw; // prettier-ignore
      const px = x[p], py = x[p + 1], pz = x[p + 2]; // prettier-ignore
      const ux = su * (x[a] - px), uy = su * (x[a + 1] - py), uz = su * (x[a + 2] - pz); // prettier-ignore
      const vx = sv * (x[b] - px), vy = sv * (x[b + 1] - py), vz = sv * (x[b + 2] - pz); // prettier-ignore
      const wx = sw * (x[c] - px), wy = sw * (x[c + 1] - py), wz = sw * (x[c + 2] - pz); // prettier-ignore
      const nx = vy * wz - vz * wy, ny = vz * wx - vx * wz, nz = vx * wy - vy * wx; // prettier-ignore
      const det = ux * nx + uy * ny + uz * nz;
      const mean = (ux * ux + uy * uy + uz * uz + vx * vx + vy * vy + vz * vz + wx * wx + wy * wy + wz * wz) * (1 / 3);
      const size = Math.sqrt(mean);
      const root = Math.sqrt(det * det + squaredSoftness);
      // The second form does not cancel where det is negative.
      const perChi = det > 0 ? (2 * weight) / (det + root) : (2 * weight * (root - det)) / squaredSoftness;
      const value = (mean * size + bulk * (det * det + 1)) * perChi;
      energy += value;
      const s = size * perChi, t = 2 * bulk * det * perChi - value / root; // prettier-ignore
      const ax = su * (s * ux + t * nx), ay = su * (s * uy + t * ny), az = su * (s * uz + t * nz); // prettier-ignore
      const bx = sv * (s * vx + t * (wy * uz - wz * uy)), by = sv * (s * vy + t * (wz * ux - wx * uz)), bz = sv * (s * vz + t * (wx * uy - wy * ux)); // prettier-ignore
      const cx = sw * (s * wx + t * (uy * vz - uz * vy)), cy = sw * (s * wy + t * (uz * vx - ux * vz)), cz = sw * (s * wz + t * (ux * vy - uy * vx)); // prettier-ignore
      addTriple(gradient, a, ax, ay, az);
      addTriple(gradient, b, bx, by, bz);
      addTriple(gradient, c, cx, cy, cz);
      addTriple(gradient, p, -ax - bx - cx, -ay - by - cy, -az - bz - cz);
    }
  }
  return energy;
}

/** An estimate of the diagonal of that energy's Hessian at rest, for `length` coordinates. */
export function hexahedraStiffness({ ids, rest }: Hexahedra, length: number): Float64Array {
  const stiffness = new Float64Array(length);
  for (let at = 0; at < ids.length; at++) {
    const from = 4 * (at >> 3);
    const value = 2 * rest[from + 3] * (rest[from] ** 2 + rest[from + 1] ** 2 + rest[from + 2] ** 2);
    addTriple(stiffness, 3 * ids[at], value, value, value);
  }
  return stiffness;
}
