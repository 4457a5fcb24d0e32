// The SIMD twins of app/optimise/{seams,kinks}.ts, which give the formulas. Each lane takes one row of three points.
import { add, dot3, firstLane, mul, pointAt, splat, sub, total, VECTOR } from '../lanes';
import { rowOf } from '../quads';

const GRADIENT = 0;
const DIAGONAL = 1;
/** Bytes of a row's three point numbers, and of its three results. */
const ROW: usize = 12;
const RESULTS: usize = 3 * VECTOR;

function legOf(row: usize, points: usize): v128 {
  return sub(pointAt(row + 4, points), pointAt(row, points));
}

function storeRow(at: usize, behind: v128, middle: v128, beyond: v128): void {
  v128.store(at, behind);
  v128.store(at, middle, 16);
  v128.store(at, beyond, 32);
}

/** The forces at a row's ends are combinations of its legs. `factors` has those of a and b behind, then beyond. */
function storeForces(at: usize, a: v128, b: v128, factors: v128): void {
  const behind = add(mul(a, v128.shuffle<f32>(factors, factors, 0, 0, 0, 0)), mul(b, v128.shuffle<f32>(factors, factors, 1, 1, 1, 1))); // prettier-ignore
  const beyond = add(mul(a, v128.shuffle<f32>(factors, factors, 2, 2, 2, 2)), mul(b, v128.shuffle<f32>(factors, factors, 3, 3, 3, 3))); // prettier-ignore
  inline.always(storeRow(at, behind, f32x4.neg(add(behind, beyond)), beyond));
}

function storeStiffness(at: usize, values: v128): void {
  storeRow(at, v128.shuffle<f32>(values, values, 0, 0, 0, 3), v128.shuffle<f32>(values, values, 1, 1, 1, 3), v128.shuffle<f32>(values, values, 2, 2, 2, 3)); // prettier-ignore
}

/** The kinks' energy if there are `ratios`, else the seams'. */
export function legEnergy(
  ids: usize,
  count: usize,
  ratios: usize,
  points: usize,
  weight: f32,
  output: i32,
  result: usize,
): f64 {
  let energy: f64 = 0;
  for (let first: usize = 0; first < count; first += 4) {
    // Lanes beyond the end repeat the last row, at no weight.
    const last = min<usize>(3, count - 1 - first);
    const r0 = ids + ROW * first, r1 = r0 + ROW * min<usize>(1, last), r2 = r0 + ROW * min<usize>(2, last), r3 = r0 + ROW * last; // prettier-ignore
    const isUsed = i32x4.le_s(i32x4(0, 1, 2, 3), i32x4.splat(last as i32));
    const a0 = inline.always(legOf(r0, points)), a1 = inline.always(legOf(r1, points)), a2 = inline.always(legOf(r2, points)), a3 = inline.always(legOf(r3, points)); // prettier-ignore
    const b0 = inline.always(legOf(r0 + 4, points)), b1 = inline.always(legOf(r1 + 4, points)), b2 = inline.always(legOf(r2 + 4, points)), b3 = inline.always(legOf(r3 + 4, points)); // prettier-ignore
    const ratio = ratios ? v128.bitselect(v128.load(ratios + 4 * first), splat(1), isUsed) : splat(1);
    const ax = mul(ratio, rowOf(a0, a1, a2, a3, 0)), ay = mul(ratio, rowOf(a0, a1, a2, a3, 1)), az = mul(ratio, rowOf(a0, a1, a2, a3, 2)); // prettier-ignore
    const bx = rowOf(b0, b1, b2, b3, 0), by = rowOf(b0, b1, b2, b3, 1), bz = rowOf(b0, b1, b2, b3, 2); // prettier-ignore
    const aa = add(dot3(ax, ay, az, ax, ay, az), splat(1e-18)), bb = add(dot3(bx, by, bz, bx, by, bz), splat(1e-18)); // prettier-ignore
    const ab = dot3(ax, ay, az, bx, by, bz), weights = v128.and(splat(weight), isUsed); // prettier-ignore
    const inverse = f32x4.div(splat(1), f32x4.sqrt(mul(aa, bb))), squared = mul(inverse, inverse); // prettier-ignore
    const perA = mul(bb, squared), perB = mul(aa, squared); // prettier-ignore
    // The force behind is ratio * (mixed b - ofA a), and that beyond is ofB b - mixed a.
    let mixed = mul(weights, inverse), ofA = mul(mul(mixed, ab), perA), ofB = mul(mul(mixed, ab), perB); // prettier-ignore
    let value = sub(weights, mul(mixed, ab)), share = weights; // prettier-ignore
    if (ratios) {
      const e = mul(sub(add(aa, bb), add(ab, ab)), inverse), slope = mul(add(weights, weights), e); // prettier-ignore
      value = mul(mul(weights, e), e);
      mixed = mul(add(slope, slope), inverse);
      ofA = sub(mixed, mul(mul(slope, e), perA));
      ofB = sub(mixed, mul(mul(slope, e), perB));
      share = mul(slope, add(splat(3), e));
    }
    energy += firstLane(total(value));
    const to = result + RESULTS * first;
    if (output == GRADIENT) {
      const p = f32x4.neg(mul(mul(ratio, ratio), ofA)), q = mul(ratio, mixed), r = f32x4.neg(q); // prettier-ignore
      inline.always(storeForces(to, a0, b0, rowOf(p, q, r, ofB, 0)));
      if (last > 0) inline.always(storeForces(to + RESULTS, a1, b1, rowOf(p, q, r, ofB, 1)));
      if (last > 1) inline.always(storeForces(to + 2 * RESULTS, a2, b2, rowOf(p, q, r, ofB, 2)));
      if (last > 2) inline.always(storeForces(to + 3 * RESULTS, a3, b3, rowOf(p, q, r, ofB, 3)));
      continue;
    }
    const behind = mul(mul(share, perA), mul(ratio, ratio)), beyond = mul(share, perB), ends = add(behind, beyond); // prettier-ignore
    const middle = ratios ? mul(splat(1.5), ends) : add(ends, add(mixed, mixed));
    for (let lane: usize = 0; lane <= last; lane++)
      storeStiffness(to + RESULTS * lane, output == DIAGONAL ? rowOf(behind, middle, beyond, splat(0), lane as i32) : splat(0)); // prettier-ignore
  }
  return energy;
}
