// The SIMD twin of `screen` in app/measure/referenceSampler.ts. The cell is put in the power basis on [-1, 1]³, where the
// Gauss-Lobatto nodes ±1, ±OUTER and ±INNER come in pairs that share most of their work.
import {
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
import { changeBasis, PLANE } from './tricubic';

const OUTER: f64 = 0.7650553239294647;
const INNER: f64 = 0.2852315164806451;

const MATRIX: usize = SCRATCH;
const LOCAL: usize = MATRIX + 16 * 8;
const POWERS: usize = LOCAL + 3 * PLANE;
/** [v power][u power][w sample] */
const VALUE_W: usize = POWERS + 3 * PLANE;
const SLOPE_W: usize = VALUE_W + 96 * 8;
/** Per entry 3 x coordinate + axis of J: [u power][w sample][v sample]. */
const ENTRIES: usize = SLOPE_W + 96 * 8;
const SHEET: usize = 36 * 8;
const ENTRY: usize = 4 * SHEET;
/** Per sample along u, the nine entries at one pair of samples along v. */
const FRAMES: usize = ENTRIES + 9 * ENTRY;
const FRAME: usize = 9 * 16;

/** The powers' coefficients in each basis function of a span, from its values and slopes at the two ends. */
function writePowerMatrix(table: usize): void {
  for (let n: usize = 0; n < 4; n++, table += ROW_BYTES) {
    const rise = (get(table, 5) - get(table, 0)) / 2, slopes = table + MATRIX_BYTES; // prettier-ignore
    const square = (get(slopes, 5) - get(slopes, 0)) / 8, cube = (get(slopes, 5) + get(slopes, 0)) / 8 - rise / 2; // prettier-ignore
    set(MATRIX, n, get(table, 0) + rise - square);
    set(MATRIX, 4 + n, rise - cube);
    set(MATRIX, 8 + n, square);
    set(MATRIX, 12 + n, cube);
  }
}

function linear(a: v128, b: v128, x: v128): v128 {
  return f64x2.add(a, f64x2.mul(b, x));
}

/** Evaluates a cubic along the slowest axis, which then becomes the fastest; and its slope, unless `slopes` is 0. */
function evaluateLines(from: usize, lines: usize, values: usize, slopes: usize): void {
  const ends = f64x2(-1, 1), outer = f64x2(-OUTER, OUTER), inner = f64x2(-INNER, INNER); // prettier-ignore
  const outerSquared = f64x2.splat(OUTER * OUTER), innerSquared = f64x2.splat(INNER * INNER); // prettier-ignore
  for (let at: usize = 0; at < 48 * lines; at += 48, from += 8) {
    const a = splat(from, 0), b = splat(from, lines), c = splat(from, 2 * lines), d = splat(from, 3 * lines); // prettier-ignore
    v128.store(values + at, linear(f64x2.add(a, c), f64x2.add(b, d), ends));
    v128.store(values + at, linear(linear(a, c, outerSquared), linear(b, d, outerSquared), outer), 16);
    v128.store(values + at, linear(linear(a, c, innerSquared), linear(b, d, innerSquared), inner), 32);
    if (!slopes) continue;
    const twice = f64x2.add(c, c), thrice = f64x2.add(d, f64x2.add(d, d)); // prettier-ignore
    v128.store(slopes + at, linear(f64x2.add(b, thrice), twice, ends));
    v128.store(slopes + at, linear(linear(b, thrice, outerSquared), twice, outer), 16);
    v128.store(slopes + at, linear(linear(b, thrice, innerSquared), twice, inner), 32);
  }
}

function storePair(to: usize, even: v128, odd: v128): void {
  v128.store(to, f64x2.sub(even, odd));
  v128.store(to, f64x2.add(even, odd), FRAME);
}

/** Fills `FRAMES` from one pair of every entry. V8 keeps few vectors in registers, so each is stored once it is known. */
function evaluateAlongU(from: usize): void {
  const outer = f64x2.splat(OUTER), outerSquared = f64x2.splat(OUTER * OUTER); // prettier-ignore
  const inner = f64x2.splat(INNER), innerSquared = f64x2.splat(INNER * INNER); // prettier-ignore
  for (let entry: usize = 0, to = FRAMES; entry < 9; entry++, from += ENTRY, to += 16) {
    const b = v128.load(from, SHEET), c = v128.load(from, 2 * SHEET), d = v128.load(from, 3 * SHEET); // prettier-ignore
    if ((0b001001001 >> entry) & 1) {
      const twice = f64x2.add(c, c), thrice = f64x2.add(d, f64x2.add(d, d)); // prettier-ignore
      storePair(to, f64x2.add(b, thrice), twice);
      storePair(to + 2 * FRAME, linear(b, thrice, outerSquared), f64x2.mul(twice, outer));
      storePair(to + 4 * FRAME, linear(b, thrice, innerSquared), f64x2.mul(twice, inner));
    } else {
      const a = v128.load(from);
      storePair(to, f64x2.add(a, c), f64x2.add(b, d));
      storePair(to + 2 * FRAME, linear(a, c, outerSquared), f64x2.mul(linear(b, d, outerSquared), outer));
      storePair(to + 4 * FRAME, linear(a, c, innerSquared), f64x2.mul(linear(b, d, innerSquared), inner));
    }
  }
}

function writeEntries(): void {
  for (let net = NET; net < NET + 3 * PLANE; net += PLANE)
    for (let at = net, origin = splat(net, 0); at < net + PLANE; at += 16)
      v128.store(at - NET, f64x2.sub(v128.load(at), origin), LOCAL);
  for (let axis = 2; axis >= 0; axis--) {
    writePowerMatrix(SAMPLE_TABLES + 2 * axis * MATRIX_BYTES);
    changeBasis(MATRIX, axis == 1 ? POWERS : LOCAL, axis == 1 ? LOCAL : POWERS);
  }
  for (let coordinate: usize = 0, entry = ENTRIES; coordinate < 3; coordinate++, entry += 3 * ENTRY) {
    evaluateLines(POWERS + coordinate * PLANE, 16, VALUE_W, SLOPE_W);
    evaluateLines(VALUE_W, 24, entry, entry + ENTRY);
    evaluateLines(SLOPE_W, 24, entry + 2 * ENTRY, 0);
  }
}

export function screen(plain: f64): bool {
  writeEntries();
  let least = splat(SAMPLE_SUMS, 0), volume = f64x2.splat(0), weighted = volume; // prettier-ignore
  for (let w: usize = 0, from = ENTRIES; w < 6; w++)
    for (let pair: usize = 0; pair < 3; pair++, from += 16) {
      evaluateAlongU(from);
      const across = f64x2.mul(splat(SAMPLE_WEIGHTS, w >> 1), splat(SAMPLE_WEIGHTS, pair));
      for (let u: usize = 0, at = FRAMES; u < 6; u++, at += FRAME) {
        const ux = v128.load(at), vx = v128.load(at, 16), wx = v128.load(at, 32); // prettier-ignore
        const uy = v128.load(at, 48), vy = v128.load(at, 64), wy = v128.load(at, 80); // prettier-ignore
        const uz = v128.load(at, 96), vz = v128.load(at, 112), wz = v128.load(at, 128); // prettier-ignore
        const determinant = dot(ux, uy, uz, minor(vy, wz, vz, wy), minor(vz, wx, vx, wz), minor(vx, wy, vy, wx));
        const squares = f64x2.mul(
          f64x2.mul(dot(ux, uy, uz, ux, uy, uz), dot(vx, vy, vz, vx, vy, vz)),
          dot(wx, wy, wz, wx, wy, wz),
        );
        const scaled = v128.and(f64x2.div(determinant, f64x2.sqrt(squares)), f64x2.gt(squares, f64x2.splat(0)));
        const share = f64x2.mul(determinant, f64x2.mul(across, splat(SAMPLE_WEIGHTS, u >> 1)));
        least = f64x2.pmin(least, scaled);
        volume = f64x2.add(volume, share);
        weighted = linear(weighted, share, scaled);
      }
    }
  const lowest = min(f64x2.extract_lane(least, 0), f64x2.extract_lane(least, 1));
  if (!(lowest >= plain)) return false;
  // The cell is 2 wide along each axis here.
  const size = 8 * sumOfLanes(volume);
  set(SAMPLE_SUMS, 0, lowest);
  set(SAMPLE_SUMS, 1, get(SAMPLE_SUMS, 1) + size);
  set(SAMPLE_SUMS, 2, get(SAMPLE_SUMS, 2) + size);
  set(SAMPLE_SUMS, 3, get(SAMPLE_SUMS, 3) + 8 * sumOfLanes(weighted));
  set(SAMPLE_SUMS, 5, get(SAMPLE_SUMS, 5) + size);
  return true;
}
