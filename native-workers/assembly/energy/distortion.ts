// The distortion energy and the scaled Jacobian over a slab. app/optimise/kernels.ts gives the formulas.
import { contractV, contractW, firstPointOf, FRAME, SAMPLE, spreadV, spreadW } from './contract';
import { add, blend, dot3, least, minor, mul, scatter, splat, sub, tap, total, VECTOR } from '../lanes';

/** Keeps a collapsed edge from giving 0 / 0. */
const TINY: f32 = 1e-30;

/** The energy of one row of samples. It adds their derivatives, or their stiffnesses, to `back`. */
function rowEnergy(
  u: usize,
  uEnd: usize,
  row: usize,
  back: usize,
  settings: usize,
  weights: usize,
  rowWeight: v128,
  stiff: bool,
): v128 {
  const hingeWeight = mul(tap(settings + 16), v128.load(weights, 16));
  const laneWeight = mul(rowWeight, v128.load(weights));
  let energy = splat(0);
  for (; u < uEnd; u += SAMPLE) {
    const offset = FRAME * firstPointOf(u);
    const from = row + offset;
    let a = tap(u + 16), b = tap(u + 20), c = tap(u + 24), d = tap(u + 28); // prettier-ignore
    const ux = blend(from, FRAME, a, b, c, d), uy = blend(from + 16, FRAME, a, b, c, d), uz = blend(from + 32, FRAME, a, b, c, d); // prettier-ignore
    a = tap(u);
    b = tap(u + 4);
    c = tap(u + 8);
    d = tap(u + 12);
    const vx = blend(from + 48, FRAME, a, b, c, d), vy = blend(from + 64, FRAME, a, b, c, d), vz = blend(from + 80, FRAME, a, b, c, d); // prettier-ignore
    const wx = blend(from + 96, FRAME, a, b, c, d), wy = blend(from + 112, FRAME, a, b, c, d), wz = blend(from + 128, FRAME, a, b, c, d); // prettier-ignore
    const normalX = minor(vy, wz, vz, wy), normalY = minor(vz, wx, vx, wz), normalZ = minor(vx, wy, vy, wx); // prettier-ignore
    const det = f32x4.pmax(tap(settings), dot3(ux, uy, uz, normalX, normalY, normalZ));
    const squaredU = dot3(ux, uy, uz, ux, uy, uz);
    const squaredV = dot3(vx, vy, vz, vx, vy, vz);
    const squaredW = dot3(wx, wy, wz, wx, wy, wz);
    const product = add(mul(mul(squaredU, squaredV), squaredW), splat(TINY));

    const weight = mul(laneWeight, tap(u + 32));
    const inverse = f32x4.div(splat(1), det);
    const q = mul(f32x4.sqrt(product), inverse);
    const mean = mul(add(add(squaredU, squaredV), squaredW), splat(1.0 / 3));
    const spread = mul(f32x4.sqrt(mean), inverse);
    const conformal = mul(spread, mean);
    const conformalWeight = mul(weight, tap(settings + 4));
    const pinch = f32x4.pmax(splat(0), sub(mul(conformal, tap(settings + 20)), splat(1)));
    const pinching = mul(hingeWeight, pinch);
    const stretch = mul(spread, add(conformalWeight, mul(add(pinching, pinching), tap(settings + 20))));
    const sizeFactor = mul(mul(weight, inverse), tap(settings + 8));
    const size = mul(mul(sizeFactor, splat(0.5)), add(mul(det, det), splat(1)));
    const barriers = add(mul(stretch, mean), size);
    energy = add(energy, add(add(mul(conformalWeight, conformal), size), mul(pinching, pinch)));
    const lever = mul(tap(settings + 12), q);
    const excess = f32x4.pmax(splat(0), sub(lever, splat(1)));
    const skew = mul(mul(weight, q), q);
    const hinge = mul(hingeWeight, excess);
    energy = add(energy, add(mul(skew, splat(0.5)), mul(hinge, excess)));

    const to = back + offset;
    if (stiff) {
      const hinged = v128.and(mul(mul(hingeWeight, lever), lever), f32x4.gt(lever, splat(0.85)));
      const pinched = v128.and(mul(mul(hingeWeight, conformal), tap(settings + 20)), f32x4.gt(pinch, splat(0)));
      const bent = minor(splat(3), skew, splat(2), weight);
      const stiffness = mul(
        add(add(bent, add(barriers, barriers)), add(hinged, add(pinched, pinched))),
        mul(inverse, inverse),
      );
      for (let part: usize = 0; part < FRAME; part += VECTOR) {
        const others = part < 48 ? mul(squaredV, squaredW) : mul(squaredU, part < 96 ? squaredW : squaredV);
        const taps = part < 48 ? u + 16 : u;
        const value = add(mul(stiffness, others), stretch);
        scatter(
          to + part,
          FRAME,
          tap(taps, true),
          tap(taps + 4, true),
          tap(taps + 8, true),
          tap(taps + 12, true),
          value,
        );
      }
      continue;
    }
    const slope = add(skew, mul(add(hinge, hinge), lever));
    const alongDet = sub(mul(sizeFactor, det), mul(add(slope, barriers), inverse));
    const perProduct = f32x4.div(slope, product);
    let along = add(mul(perProduct, mul(squaredU, squaredW)), stretch);
    scatter(to + 48, FRAME, a, b, c, d, add(mul(along, vx), mul(alongDet, minor(wy, uz, wz, uy))));
    scatter(to + 64, FRAME, a, b, c, d, add(mul(along, vy), mul(alongDet, minor(wz, ux, wx, uz))));
    scatter(to + 80, FRAME, a, b, c, d, add(mul(along, vz), mul(alongDet, minor(wx, uy, wy, ux))));
    along = add(mul(perProduct, mul(squaredU, squaredV)), stretch);
    scatter(to + 96, FRAME, a, b, c, d, add(mul(along, wx), mul(alongDet, minor(uy, vz, uz, vy))));
    scatter(to + 112, FRAME, a, b, c, d, add(mul(along, wy), mul(alongDet, minor(uz, vx, ux, vz))));
    scatter(to + 128, FRAME, a, b, c, d, add(mul(along, wz), mul(alongDet, minor(ux, vy, uy, vx))));
    along = add(mul(perProduct, mul(squaredV, squaredW)), stretch);
    a = tap(u + 16);
    b = tap(u + 20);
    c = tap(u + 24);
    d = tap(u + 28);
    scatter(to, FRAME, a, b, c, d, add(mul(along, ux), mul(alongDet, normalX)));
    scatter(to + 16, FRAME, a, b, c, d, add(mul(along, uy), mul(alongDet, normalY)));
    scatter(to + 32, FRAME, a, b, c, d, add(mul(along, uz), mul(alongDet, normalZ)));
  }
  return energy;
}

export function distortion(
  ids: usize,
  countU: usize,
  countV: usize,
  layers: usize,
  u: usize,
  uEnd: usize,
  v: usize,
  vEnd: usize,
  w: usize,
  points: usize,
  scratch: usize,
  result: usize,
  weights: usize,
  settings: usize,
  stiff: bool,
): f64 {
  const rowSize = FRAME * countU;
  const sheet = scratch, row = sheet + rowSize * countV, sheetBack = row + rowSize, rowBack = sheetBack + rowSize * countV; // prettier-ignore
  contractW(ids, countU * countV, layers, w, points, sheet);
  memory.fill(sheetBack, 0, rowSize * (countV + 1));
  let energy: f64 = 0;
  for (; v < vEnd; v += SAMPLE) {
    contractV(v, sheet, rowSize, row);
    energy += f32x4.extract_lane(total(rowEnergy(u, uEnd, row, rowBack, settings, weights, tap(v + 32), stiff)), 0);
    spreadV(v, sheetBack, rowSize, rowBack, stiff);
  }
  spreadW(countU * countV, layers, w, sheetBack, result, stiff);
  return energy;
}

export function scaledJacobians(
  ids: usize,
  countU: usize,
  countV: usize,
  layers: usize,
  u: usize,
  uEnd: usize,
  v: usize,
  vEnd: usize,
  w: usize,
  points: usize,
  scratch: usize,
  result: usize,
  determinants: usize,
): i32 {
  const rowSize = FRAME * countU;
  const row = scratch + rowSize * countV;
  let lowest = splat(Infinity), numbers = i32x4(0, 1, 2, 3), where = numbers; // prettier-ignore
  contractW(ids, countU * countV, layers, w, points, scratch);
  for (; v < vEnd; v += SAMPLE) {
    contractV(v, scratch, rowSize, row);
    for (let at = u; at < uEnd; at += SAMPLE, result += VECTOR, determinants += VECTOR) {
      const from = row + FRAME * firstPointOf(at);
      let a = tap(at + 16), b = tap(at + 20), c = tap(at + 24), d = tap(at + 28); // prettier-ignore
      const ux = blend(from, FRAME, a, b, c, d), uy = blend(from + 16, FRAME, a, b, c, d), uz = blend(from + 32, FRAME, a, b, c, d); // prettier-ignore
      a = tap(at);
      b = tap(at + 4);
      c = tap(at + 8);
      d = tap(at + 12);
      const vx = blend(from + 48, FRAME, a, b, c, d), vy = blend(from + 64, FRAME, a, b, c, d), vz = blend(from + 80, FRAME, a, b, c, d); // prettier-ignore
      const wx = blend(from + 96, FRAME, a, b, c, d), wy = blend(from + 112, FRAME, a, b, c, d), wz = blend(from + 128, FRAME, a, b, c, d); // prettier-ignore
      const det = dot3(ux, uy, uz, minor(vy, wz, vz, wy), minor(vz, wx, vx, wz), minor(vx, wy, vy, wx));
      const product = mul(
        mul(dot3(ux, uy, uz, ux, uy, uz), dot3(vx, vy, vz, vx, vy, vz)),
        dot3(wx, wy, wz, wx, wy, wz),
      );
      const value = f32x4.div(det, f32x4.sqrt(add(product, splat(TINY))));
      v128.store(result, value);
      v128.store(determinants, det);
      where = v128.bitselect(numbers, where, f32x4.lt(value, lowest));
      lowest = f32x4.pmin(lowest, value);
      numbers = i32x4.add(numbers, i32x4.splat(4));
    }
  }
  const lane = ctz(i32x4.bitmask(f32x4.eq(lowest, least(lowest))));
  return i32x4.extract_lane(i8x16.swizzle(where, i32x4.splat(0x03020100 + 0x04040404 * lane)), 0);
}
