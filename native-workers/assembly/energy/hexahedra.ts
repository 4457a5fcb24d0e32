// Energies of linear hexahedra. The barrier takes the four corners of one face at once, a corner to a lane.
import { add, addTo, dot3, minor, mul, pointAt, splat, sub, tap, total, VECTOR } from '../lanes';
import { addToCorners, along, rowOf, spreadAlong } from '../quads';

/** Bytes of eight point numbers. */
const IDS: usize = 32;

/** `rest` has a vector per hexahedron: one over its lengths along u, v and w, then its corners' weight. */
export function barrier(
  ids: usize,
  end: usize,
  rest: usize,
  softness: f32,
  bulkWeight: f32,
  points: usize,
  gradient: usize,
): f64 {
  const soft = splat(softness * softness), bulk = splat(bulkWeight), one = splat(1); // prettier-ignore
  let energy: f64 = 0;
  for (; ids < end; ids += IDS, rest += VECTOR) {
    const hu = tap(rest), hv = tap(rest + 4), hw = tap(rest + 8), weight = mul(splat(2), tap(rest + 12)); // prettier-ignore
    const a = pointAt(ids, points), b = pointAt(ids + 4, points), c = pointAt(ids + 8, points), d = pointAt(ids + 12, points); // prettier-ignore
    const e = pointAt(ids + 16, points), f = pointAt(ids + 20, points), g = pointAt(ids + 24, points), h = pointAt(ids + 28, points); // prettier-ignore
    let x = rowOf(a, b, c, d, 0), y = rowOf(a, b, c, d, 1), z = rowOf(a, b, c, d, 2); // prettier-ignore
    const topX = rowOf(e, f, g, h, 0), topY = rowOf(e, f, g, h, 1), topZ = rowOf(e, f, g, h, 2); // prettier-ignore
    const wx = mul(hw, sub(topX, x)), wy = mul(hw, sub(topY, y)), wz = mul(hw, sub(topZ, z)); // prettier-ignore
    // The forces on the face that was last taken, on the one before, and along the edges between them.
    let fx = splat(0), fy = fx, fz = fx, lowX = fx, lowY = fx, lowZ = fx, upX = fx, upY = fx, upZ = fx, sum = fx; // prettier-ignore
    for (let face = 0; face < 2; face++, x = topX, y = topY, z = topZ) {
      const ux = mul(hu, along(x, 0)), uy = mul(hu, along(y, 0)), uz = mul(hu, along(z, 0)); // prettier-ignore
      const vx = mul(hv, along(x, 1)), vy = mul(hv, along(y, 1)), vz = mul(hv, along(z, 1)); // prettier-ignore
      const nx = minor(vy, wz, vz, wy), ny = minor(vz, wx, vx, wz), nz = minor(vx, wy, vy, wx); // prettier-ignore
      const det = dot3(ux, uy, uz, nx, ny, nz);
      const squares = add(dot3(ux, uy, uz, ux, uy, uz), dot3(vx, vy, vz, vx, vy, vz));
      const mean = mul(splat(1 / 3), add(squares, dot3(wx, wy, wz, wx, wy, wz)));
      const size = f32x4.sqrt(mean), root = f32x4.sqrt(add(mul(det, det), soft)); // prettier-ignore
      const wide = add(root, f32x4.abs(det)), isPositive = f32x4.gt(det, splat(0)); // prettier-ignore
      const perChi = mul(
        weight,
        f32x4.div(v128.bitselect(one, wide, isPositive), v128.bitselect(wide, soft, isPositive)),
      );
      const value = mul(perChi, add(mul(mean, size), mul(bulk, add(mul(det, det), one))));
      const s = mul(size, perChi), t = sub(mul(add(bulk, bulk), mul(det, perChi)), f32x4.div(value, root)); // prettier-ignore
      sum = add(sum, value);
      const su = mul(s, hu), tu = mul(t, hu), sv = mul(s, hv), tv = mul(t, hv); // prettier-ignore
      lowX = fx;
      lowY = fy;
      lowZ = fz;
      fx = spreadAlong(add(mul(su, ux), mul(tu, nx)), add(mul(sv, vx), mul(tv, minor(wy, uz, wz, uy))));
      fy = spreadAlong(add(mul(su, uy), mul(tu, ny)), add(mul(sv, vy), mul(tv, minor(wz, ux, wx, uz))));
      fz = spreadAlong(add(mul(su, uz), mul(tu, nz)), add(mul(sv, vz), mul(tv, minor(wx, uy, wy, ux))));
      upX = add(upX, mul(hw, add(mul(s, wx), mul(t, minor(uy, vz, uz, vy)))));
      upY = add(upY, mul(hw, add(mul(s, wy), mul(t, minor(uz, vx, ux, vz)))));
      upZ = add(upZ, mul(hw, add(mul(s, wz), mul(t, minor(ux, vy, uy, vx)))));
    }
    addToCorners(ids, gradient, sub(lowX, upX), sub(lowY, upY), sub(lowZ, upZ));
    addToCorners(ids + IDS / 2, gradient, add(fx, upX), add(fy, upY), add(fz, upZ));
    energy += f32x4.extract_lane(total(sum), 0);
  }
  return energy;
}

/** `directions` has a vector for each of a hexahedron's twelve edges: those along u, then v, then w. */
export function edgeDirections(
  ids: usize,
  end: usize,
  rest: usize,
  directions: usize,
  points: usize,
  gradient: usize,
): f64 {
  let energy: f64 = 0;
  for (; ids < end; ids += IDS, rest += VECTOR) {
    let sum = splat(0);
    for (let axis: usize = 0; axis < 3; axis++) {
      const h = tap(rest + 4 * axis), bit: usize = 1 << axis; // prettier-ignore
      for (let corner: usize = 0; corner < 8; corner = (corner + bit + 1) & ~bit, directions += VECTOR) {
        const tail = VECTOR * load<u32>(ids + 4 * corner), head = VECTOR * load<u32>(ids + 4 * (corner + bit)); // prettier-ignore
        const miss = sub(mul(h, sub(v128.load(points + head), v128.load(points + tail))), v128.load(directions));
        const force = mul(add(h, h), miss);
        sum = add(sum, mul(miss, miss));
        addTo(gradient + head, force);
        addTo(gradient + tail, f32x4.neg(force));
      }
    }
    energy += f32x4.extract_lane(total(sum), 0);
  }
  return energy;
}
