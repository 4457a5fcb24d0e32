import { add, mul, pointAt, scatter, splat, sub, tap, total, VECTOR } from '../lanes';

const ANCHOR: usize = 80;
const GRADIENT = 0;
const DIAGONAL = 1;

/** The anchors' energy. `result` must be cleared first. */
export function pull(
  anchor: usize,
  end: usize,
  ids: usize,
  points: usize,
  weight: f32,
  output: i32,
  result: usize,
): f64 {
  const squared = output != GRADIENT;
  let energy: f64 = 0;
  for (; anchor < end; anchor += ANCHOR) {
    if (load<f32>(anchor, 68) == 0) continue;
    const first = <usize>(<u32>load<f32>(anchor, 72));
    const stride = <usize>(<u32>load<f32>(anchor, 76));
    const target = v128.load(anchor, 32);
    let residual = splat(0);
    // The target comes off each control point first, which keeps the digits of a small residual.
    for (let j: usize = 0; j < 4; j++) {
      const row = ids + 4 * (first + j * stride);
      const near = add(
        mul(tap(anchor), sub(pointAt(row, points), target)),
        mul(tap(anchor + 4), sub(pointAt(row + 4, points), target)),
      );
      const far = add(
        mul(tap(anchor + 8), sub(pointAt(row + 8, points), target)),
        mul(tap(anchor + 12), sub(pointAt(row + 12, points), target)),
      );
      residual = add(residual, mul(tap(anchor + 16 + 4 * j), add(near, far)));
    }
    const normal = v128.load(anchor, 48);
    const along = mul(mul(splat(2 * weight), tap(anchor + 64)), normal);
    const point = mul(splat(2 * weight), tap(anchor + 68));
    let share = add(mul(along, total(mul(normal, residual))), mul(point, residual));
    energy += f32x4.extract_lane(total(mul(share, residual)), 0);
    if (output == DIAGONAL) share = add(mul(along, normal), f32x4.replace_lane(point, 3, 0));
    else if (squared) share = mul(along, v128.shuffle<f32>(normal, normal, 1, 2, 0, 3));
    const a = tap(anchor, squared), b = tap(anchor + 4, squared), c = tap(anchor + 8, squared), d = tap(anchor + 12, squared); // prettier-ignore
    for (let j: usize = 0; j < 4; j++)
      scatter(
        result + VECTOR * (first + j * stride),
        VECTOR,
        a,
        b,
        c,
        d,
        mul(tap(anchor + 16 + 4 * j, squared), share),
      );
  }
  return energy / 2;
}
