import { add, addTo, mul, pointAt, splat, sub, tap, total, VECTOR, wholeAt } from '../lanes';

const ANCHOR: usize = 80;
const GRADIENT = 0;
const DIAGONAL = 1;

/** The target comes off each control point first, which keeps the digits of a small residual. */
function rowOffset(row: usize, points: usize, target: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  const near = add(mul(a, sub(pointAt(row, points), target)), mul(b, sub(pointAt(row + 4, points), target)));
  return add(near, add(mul(c, sub(pointAt(row + 8, points), target)), mul(d, sub(pointAt(row + 12, points), target))));
}

function addToRow(at: usize, a: v128, b: v128, c: v128, d: v128, value: v128): void {
  addTo(at, mul(a, value));
  addTo(at + 16, mul(b, value));
  addTo(at + 32, mul(c, value));
  addTo(at + 48, mul(d, value));
}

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
  const twice = splat(2 * weight);
  let energy: f64 = 0;
  for (; anchor < end; anchor += ANCHOR) {
    if (load<f32>(anchor, 68) == 0) continue;
    const first = wholeAt(anchor + 72);
    const stride = wholeAt(anchor + 76);
    const target = v128.load(anchor, 32);
    let a = tap(anchor), b = tap(anchor + 4), c = tap(anchor + 8), d = tap(anchor + 12); // prettier-ignore
    const row = ids + 4 * first, step = 4 * stride; // prettier-ignore
    const near = add(
      mul(tap(anchor + 16), inline.always(rowOffset(row, points, target, a, b, c, d))),
      mul(tap(anchor + 20), inline.always(rowOffset(row + step, points, target, a, b, c, d))),
    );
    const far = add(
      mul(tap(anchor + 24), inline.always(rowOffset(row + 2 * step, points, target, a, b, c, d))),
      mul(tap(anchor + 28), inline.always(rowOffset(row + 3 * step, points, target, a, b, c, d))),
    );
    const residual = add(near, far);
    const normal = v128.load(anchor, 48);
    const along = mul(mul(twice, tap(anchor + 64)), normal);
    const point = mul(twice, tap(anchor + 68));
    let share = add(mul(along, total(mul(normal, residual))), mul(point, residual));
    energy += f32x4.extract_lane(total(mul(share, residual)), 0);
    let basisV = v128.load(anchor, 16);
    if (output != GRADIENT) {
      share = output == DIAGONAL ? add(mul(along, normal), f32x4.replace_lane(point, 3, 0)) : mul(along, v128.shuffle<f32>(normal, normal, 1, 2, 0, 3)); // prettier-ignore
      a = mul(a, a);
      b = mul(b, b);
      c = mul(c, c);
      d = mul(d, d);
      basisV = mul(basisV, basisV);
    }
    const to = result + VECTOR * first, next = VECTOR * stride; // prettier-ignore
    inline.always(addToRow(to, a, b, c, d, mul(share, v128.shuffle<f32>(basisV, basisV, 0, 0, 0, 0))));
    inline.always(addToRow(to + next, a, b, c, d, mul(share, v128.shuffle<f32>(basisV, basisV, 1, 1, 1, 1))));
    inline.always(addToRow(to + 2 * next, a, b, c, d, mul(share, v128.shuffle<f32>(basisV, basisV, 2, 2, 2, 2))));
    inline.always(addToRow(to + 3 * next, a, b, c, d, mul(share, v128.shuffle<f32>(basisV, basisV, 3, 3, 3, 3))));
  }
  return energy / 2;
}
