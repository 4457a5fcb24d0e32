// @inline
// One coordinate of a quadrilateral's four corners in one register. Corner (u, v) is lane u + 2v.
import { add, addTo, mul, splat, sub, VECTOR } from './lanes';

/** Lane `row` of each of four vectors. */
export function rowOf(a: v128, b: v128, c: v128, d: v128, row: i32): v128 {
  const first = row < 2 ? v128.shuffle<f32>(a, b, 0, 4, 1, 5) : v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const second = row < 2 ? v128.shuffle<f32>(c, d, 0, 4, 1, 5) : v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  return row & 1 ? v128.shuffle<f32>(first, second, 2, 3, 6, 7) : v128.shuffle<f32>(first, second, 0, 1, 4, 5);
}

/** At each corner, the rise of its edge along u or v. */
export function along(x: v128, axis: i32): v128 {
  return axis
    ? sub(v128.shuffle<f32>(x, x, 2, 3, 2, 3), v128.shuffle<f32>(x, x, 0, 1, 0, 1))
    : sub(v128.shuffle<f32>(x, x, 1, 1, 3, 3), v128.shuffle<f32>(x, x, 0, 0, 2, 2));
}

/** The transpose of `along`, for both axes. */
export function spreadAlong(u: v128, v: v128): v128 {
  return add(
    mul(f32x4(-1, 1, -1, 1), add(u, v128.shuffle<f32>(u, u, 1, 0, 3, 2))),
    mul(f32x4(-1, -1, 1, 1), add(v, v128.shuffle<f32>(v, v, 2, 3, 0, 1))),
  );
}

export function addToCorners(ids: usize, points: usize, x: v128, y: v128, z: v128): void {
  addTo(points + VECTOR * load<u32>(ids), rowOf(x, y, z, splat(0), 0));
  addTo(points + VECTOR * load<u32>(ids, 4), rowOf(x, y, z, splat(0), 1));
  addTo(points + VECTOR * load<u32>(ids, 8), rowOf(x, y, z, splat(0), 2));
  addTo(points + VECTOR * load<u32>(ids, 12), rowOf(x, y, z, splat(0), 3));
}
