// The SIMD twin of app/validity/legBound.ts, which explains the method.
import {
  addScaled,
  get,
  LARGEST,
  NET,
  permanent,
  POINT_EXTRACTION,
  ROUNDING,
  SCRATCH,
  set,
  SPAN_BYTES,
  SPANS,
  splat,
  sumOfLanes,
  UNDERFLOW,
} from './memory';
import { changeBasis, PLANE } from './tricubic';

const LOCAL: usize = SCRATCH;
const OTHER: usize = LOCAL + 3 * PLANE;
const TURNED: usize = OTHER + 3 * PLANE;
const EXTENT: usize = TURNED + PLANE;
const FRAME: usize = EXTENT + 32;
const INVERSE: usize = FRAME + 80;
const COMPARISON: usize = INVERSE + 80;
const BEZIER_SCALES: usize = COMPARISON + 80;

function moveToOrigin(): void {
  for (let row: usize = 0; row < 3; row++) {
    const origin = splat(NET + row * PLANE, 0);
    let sum = f64x2.splat(0);
    for (let at = row * PLANE; at < (row + 1) * PLANE; at += 32) {
      const low = f64x2.sub(v128.load(at, NET), origin);
      const high = f64x2.sub(v128.load(at, NET + 16), origin);
      v128.store(at, low, LOCAL);
      v128.store(at, high, LOCAL + 16);
      sum = f64x2.add(sum, f64x2.add(f64x2.abs(low), f64x2.abs(high)));
    }
    set(EXTENT, row, sumOfLanes(sum));
  }
}

function minor(m: usize, a: usize, b: usize, c: usize, d: usize): f64 {
  return get(m, a) * get(m, b) - get(m, c) * get(m, d);
}

function determinant(m: usize): f64 {
  return get(m, 0) * minor(m, 4, 8, 5, 7) + get(m, 1) * minor(m, 5, 6, 3, 8) + get(m, 2) * minor(m, 3, 7, 4, 6);
}

function invertMeanFrame(net: usize): void {
  for (let row: usize = 0; row < 3; row++, net += PLANE) {
    const diagonal = get(net, 63) - get(net, 0);
    const u = get(net, 3) - get(net, 60);
    const v = get(net, 12) - get(net, 51);
    const w = get(net, 48) - get(net, 15);
    set(FRAME, 3 * row, diagonal + u - v - w);
    set(FRAME, 3 * row + 1, diagonal - u + v - w);
    set(FRAME, 3 * row + 2, diagonal - u - v + w);
  }
  const factor = 1 / determinant(FRAME);
  set(INVERSE, 0, factor * minor(FRAME, 4, 8, 5, 7));
  set(INVERSE, 1, factor * minor(FRAME, 7, 2, 8, 1));
  set(INVERSE, 2, factor * minor(FRAME, 1, 5, 2, 4));
  set(INVERSE, 3, factor * minor(FRAME, 5, 6, 3, 8));
  set(INVERSE, 4, factor * minor(FRAME, 8, 0, 6, 2));
  set(INVERSE, 5, factor * minor(FRAME, 2, 3, 0, 5));
  set(INVERSE, 6, factor * minor(FRAME, 3, 7, 4, 6));
  set(INVERSE, 7, factor * minor(FRAME, 6, 1, 7, 0));
  set(INVERSE, 8, factor * minor(FRAME, 0, 4, 1, 3));
}

/** With `sign` the mask of the sign bit this is -|b - a|, and with 0 it is b - a: one minimum serves both bounds. */
function lower(least: v128, a: v128, b: v128, sign: v128): v128 {
  return f64x2.pmin(least, v128.or(f64x2.sub(b, a), sign));
}

function leastLane(pair: v128): f64 {
  return min(f64x2.extract_lane(pair, 0), f64x2.extract_lane(pair, 1));
}

/** A row of the net is two pairs, so its three legs are those to and from the pair in the middle. */
function leastLegAlongU(scales: usize, sign: v128): f64 {
  let first = f64x2.splat(Infinity);
  let second = first;
  for (let at = TURNED; at < TURNED + PLANE; at += 32) {
    const low = v128.load(at);
    const high = v128.load(at, 16);
    const middle = v128.shuffle<f64>(low, high, 1, 2);
    first = lower(first, low, middle, sign);
    second = lower(second, middle, high, sign);
  }
  return min(leastLane(f64x2.mul(first, v128.load(scales))), leastLane(f64x2.mul(second, v128.load(scales, 8))));
}

/** `along` and `across` are the byte strides of the legs' axis and of the other of v and w. */
function leastLeg(along: usize, across: usize, scales: usize, sign: v128): f64 {
  let first = f64x2.splat(Infinity);
  let second = first;
  let third = first;
  for (let line: usize = 0; line < 8; line++) {
    const at = TURNED + (line >> 1) * across + (line & 1) * 16;
    const b = v128.load(at + along);
    const c = v128.load(at + 2 * along);
    first = lower(first, v128.load(at), b, sign);
    second = lower(second, b, c, sign);
    third = lower(third, c, v128.load(at + 3 * along), sign);
  }
  return min(
    min(leastLane(first) * get(scales, 0), leastLane(second) * get(scales, 1)),
    leastLane(third) * get(scales, 2),
  );
}

function signMask(offDiagonal: bool): v128 {
  return i64x2.splat((offDiagonal as i64) << 63);
}

function boundFromLegs(net: usize, scales: usize, scaleStride: usize): f64 {
  invertMeanFrame(net);
  for (let row: usize = 0; row < 3; row++) {
    const x = get(INVERSE, 3 * row);
    const y = get(INVERSE, 3 * row + 1);
    const z = get(INVERSE, 3 * row + 2);
    const reach = abs(x) * get(EXTENT, 0) + abs(y) * get(EXTENT, 1) + abs(z) * get(EXTENT, 2);
    if (!(reach + abs(x) + abs(y) + abs(z) < LARGEST)) return -Infinity;
    const error = ROUNDING * reach + UNDERFLOW;
    const xs = f64x2.splat(x);
    const ys = f64x2.splat(y);
    const zs = f64x2.splat(z);
    for (let at: usize = 0; at < PLANE; at += 16) {
      const from = net + at;
      v128.store(
        at,
        addScaled(addScaled(f64x2.mul(xs, v128.load(from)), ys, from + PLANE), zs, from + 2 * PLANE),
        TURNED,
      );
    }
    // Off the diagonal these are negated magnitudes, whose sign the permanent ignores.
    set(COMPARISON, 3 * row, leastLegAlongU(scales, signMask(row != 0)) - error);
    set(COMPARISON, 3 * row + 1, leastLeg(32, 128, scales + scaleStride, signMask(row != 1)) - error);
    set(COMPARISON, 3 * row + 2, leastLeg(128, 32, scales + 2 * scaleStride, signMask(row != 2)) - error);
    if (!(get(COMPARISON, 4 * row) > 0)) return -Infinity;
  }
  const inverseVolume = determinant(INVERSE);
  const volumeError = ROUNDING * permanent(INVERSE) + UNDERFLOW;
  const diagonal = get(COMPARISON, 0) * get(COMPARISON, 4) * get(COMPARISON, 8);
  const bound = 2 * diagonal - (1 + ROUNDING) * permanent(COMPARISON) - UNDERFLOW;
  return bound > 0 && inverseVolume > volumeError ? bound / (inverseVolume + volumeError) : -Infinity;
}

export function legBound(): f64 {
  moveToOrigin();
  return boundFromLegs(LOCAL, SPANS, SPAN_BYTES);
}

export function bezierLegBound(): f64 {
  moveToOrigin();
  changeBasis(SPANS + 2 * SPAN_BYTES + POINT_EXTRACTION, LOCAL, OTHER);
  changeBasis(SPANS + SPAN_BYTES + POINT_EXTRACTION, OTHER, LOCAL);
  changeBasis(SPANS + POINT_EXTRACTION, LOCAL, OTHER);
  for (let leg: usize = 0; leg < 3; leg++) set(BEZIER_SCALES, leg, 3);
  return boundFromLegs(OTHER, BEZIER_SCALES, 0);
}
