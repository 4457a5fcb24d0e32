// The SIMD twin of app/measure/referenceSampler.ts.
import {
  addScaled,
  dot,
  get,
  MATRIX_BYTES,
  minor,
  NET,
  ROW_BYTES,
  SAMPLE_SUMS,
  SAMPLE_TABLES,
  SAMPLE_WEIGHTS,
  SCRATCH,
  set,
  splat,
  sumOfLanes,
} from './memory';
import { turn } from './turn';

const LOCAL: usize = SCRATCH;
const VALUE_W: usize = LOCAL + 220 * 8;
const SLOPE_W: usize = VALUE_W + 544 * 8;
/** Per pair of samples in a plane of v and w: the two weights, then the two for the volume. */
const PLANE_WEIGHTS: usize = SLOPE_W + 544 * 8;
/** Entry 3 x coordinate + axis of J, sampled along v and w but not yet along u: [u point][w sample][v sample]. */
const ENTRIES: usize = PLANE_WEIGHTS + 456 * 8;
const ENTRY_BYTES: usize = 1352 * 8;

/** a, b, c and d are the first four weights, which the caller loads once for a whole plane. */
function entryAt(from: usize, stride: usize, count: usize, weights: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  let sum = addScaled(f64x2.mul(a, v128.load(from)), b, from + stride);
  if (count > 2) sum = addScaled(sum, c, from + 2 * stride);
  if (count > 3) sum = addScaled(sum, d, from + 3 * stride);
  if (count > 4) sum = addScaled(sum, splat(weights, 64), from + 4 * stride);
  if (count > 5) sum = addScaled(sum, splat(weights, 80), from + 5 * stride);
  return sum;
}

/** An odd plane ends with a pair that repeats one sample, at no weight. */
function writePlaneWeights(samples: usize): void {
  const plane = samples * samples;
  for (let j: usize = 0, lane: usize = 0; j < samples; j++)
    for (let i: usize = 0; i < samples; i++, lane++) {
      const at = PLANE_WEIGHTS + 32 * (lane >> 1);
      const alone = lane == plane - 1 && (plane & 1) == 1;
      if (alone) memory.fill(at, 0, 32);
      const place: usize = alone ? 1 : lane & 1;
      set(at, place, get(SAMPLE_WEIGHTS, i) * get(SAMPLE_WEIGHTS, j));
      set(at, 2 + place, get(SAMPLE_WEIGHTS + ROW_BYTES, i) * get(SAMPLE_WEIGHTS + ROW_BYTES, j));
    }
}

function addToSum(index: usize, weight: f64, pair: v128): void {
  set(SAMPLE_SUMS, index, get(SAMPLE_SUMS, index) + weight * sumOfLanes(pair));
}

/** Samples the plane at the i-th value of u. */
function samplePlane(i: usize, count: usize, stride: usize): void {
  const values = SAMPLE_TABLES + 8 * i;
  const slopes = values + MATRIX_BYTES;
  const v0 = splat(values, 0);
  const v1 = splat(values, 16);
  const v2 = splat(values, 32);
  const v3 = splat(values, 48);
  const s0 = splat(slopes, 0);
  const s1 = splat(slopes, 16);
  const s2 = splat(slopes, 32);
  const s3 = splat(slopes, 48);
  let least = splat(SAMPLE_SUMS, 0);
  let volume = f64x2.splat(0);
  let measure = volume;
  let weighted = volume;
  let low = volume;
  let high = volume;
  for (let pair: usize = 0; pair < stride; pair += 16) {
    const at = ENTRIES + min(pair, stride - 16);
    const vx = inline.always(entryAt(at + ENTRY_BYTES, stride, count, values, v0, v1, v2, v3));
    const vy = inline.always(entryAt(at + 4 * ENTRY_BYTES, stride, count, values, v0, v1, v2, v3));
    const vz = inline.always(entryAt(at + 7 * ENTRY_BYTES, stride, count, values, v0, v1, v2, v3));
    const wx = inline.always(entryAt(at + 2 * ENTRY_BYTES, stride, count, values, v0, v1, v2, v3));
    const wy = inline.always(entryAt(at + 5 * ENTRY_BYTES, stride, count, values, v0, v1, v2, v3));
    const wz = inline.always(entryAt(at + 8 * ENTRY_BYTES, stride, count, values, v0, v1, v2, v3));
    const ux = inline.always(entryAt(at, stride, count, slopes, s0, s1, s2, s3));
    const uy = inline.always(entryAt(at + 3 * ENTRY_BYTES, stride, count, slopes, s0, s1, s2, s3));
    const uz = inline.always(entryAt(at + 6 * ENTRY_BYTES, stride, count, slopes, s0, s1, s2, s3));
    const determinant = dot(ux, uy, uz, minor(vy, wz, vz, wy), minor(vz, wx, vx, wz), minor(vx, wy, vy, wx));
    const squares = f64x2.mul(
      f64x2.mul(dot(ux, uy, uz, ux, uy, uz), dot(vx, vy, vz, vx, vy, vz)),
      dot(wx, wy, wz, wx, wy, wz),
    );
    const scaled = v128.and(f64x2.div(determinant, f64x2.sqrt(squares)), f64x2.gt(squares, f64x2.splat(0)));
    const share = f64x2.mul(f64x2.abs(determinant), v128.load(2 * pair, PLANE_WEIGHTS));
    least = f64x2.pmin(least, scaled);
    volume = addScaled(volume, determinant, PLANE_WEIGHTS + 2 * pair + 16);
    measure = f64x2.add(measure, share);
    weighted = f64x2.add(weighted, f64x2.mul(share, scaled));
    low = f64x2.add(low, v128.and(share, f64x2.le(scaled, f64x2.splat(0.2))));
    high = f64x2.add(high, v128.and(share, f64x2.gt(scaled, f64x2.splat(0.5))));
  }
  const weight = get(SAMPLE_WEIGHTS, i);
  set(SAMPLE_SUMS, 0, min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1)));
  addToSum(1, get(SAMPLE_WEIGHTS + ROW_BYTES, i), volume);
  addToSum(2, weight, measure);
  addToSum(3, weight, weighted);
  addToSum(4, weight, low);
  addToSum(5, weight, high);
}

export function sample(p: usize, q: usize, r: usize, samples: usize): void {
  const lines = (p + 1) * (q + 1);
  const size = lines * (r + 1);
  const tableV = SAMPLE_TABLES + 2 * MATRIX_BYTES;
  const tableW = SAMPLE_TABLES + 4 * MATRIX_BYTES;
  for (let coordinate: usize = 0; coordinate < 3; coordinate++) {
    const net = NET + 8 * size * coordinate;
    const entry = ENTRIES + 3 * coordinate * ENTRY_BYTES;
    for (let at: usize = 0; at < 8 * size; at += 16)
      v128.store(at, f64x2.sub(v128.load(net + at), splat(net, 0)), LOCAL);
    turn(tableW, r + 1, samples, LOCAL, VALUE_W, lines);
    turn(tableW + MATRIX_BYTES, r + 1, samples, LOCAL, SLOPE_W, lines);
    turn(tableV, q + 1, samples, VALUE_W, entry, (p + 1) * samples);
    turn(tableV + MATRIX_BYTES, q + 1, samples, VALUE_W, entry + ENTRY_BYTES, (p + 1) * samples);
    turn(tableV, q + 1, samples, SLOPE_W, entry + 2 * ENTRY_BYTES, (p + 1) * samples);
  }
  writePlaneWeights(samples);
  // Constant sizes let the compiler unroll the cubic case.
  for (let i: usize = 0; i < samples; i++)
    if (p == 3 && samples == 9) inline.always(samplePlane(i, 4, 8 * 81));
    else samplePlane(i, p + 1, 8 * samples * samples);
}
