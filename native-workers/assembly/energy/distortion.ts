// The distortion energy and the scaled Jacobian over a slab. app/optimise/kernels.ts gives the formulas.
import { add, dot3, firstLane, least, minor, mul, splat, sub, tap, total, VECTOR } from '../lanes';
import {
  clearFrame,
  contractU,
  contractV,
  contractW,
  FRAME,
  SAMPLE,
  spreadU,
  spreadV,
  spreadW,
  storeTriple,
} from './contract';

/** Keeps a collapsed edge from giving 0 / 0. */
const TINY: f32 = 1e-30;
/** Samples along u are taken so many at a time. Short loops over them overlap better than one long one. */
const RUN: usize = 32;

/** Whether the last run had any energy. A probe has none where its hinges are slack. */
let isActive = false;

/** The energy of a run of samples. It replaces each frame by the energy's derivative, or by its stiffness. */
function runEnergy(
  u: usize,
  uEnd: usize,
  frame: usize,
  settings: usize,
  weights: usize,
  rowWeight: v128,
  stiff: bool,
): v128 {
  const hingeWeight = mul(tap(settings + 16), v128.load(weights, 16));
  const laneWeight = mul(rowWeight, v128.load(weights)), isProbe = !v128.any_true(laneWeight); // prettier-ignore
  let energy = splat(0);
  isActive = !isProbe;
  for (; u < uEnd; u += SAMPLE, frame += FRAME) {
    let ux = v128.load(frame), uy = v128.load(frame, 16), uz = v128.load(frame, 32); // prettier-ignore
    let vx = v128.load(frame, 48), vy = v128.load(frame, 64), vz = v128.load(frame, 80); // prettier-ignore
    let wx = v128.load(frame, 96), wy = v128.load(frame, 112), wz = v128.load(frame, 128); // prettier-ignore
    const det = f32x4.pmax(tap(settings), dot3(ux, uy, uz, minor(vy, wz, vz, wy), minor(vz, wx, vx, wz), minor(vx, wy, vy, wx))); // prettier-ignore
    const squaredU = dot3(ux, uy, uz, ux, uy, uz), squaredV = dot3(vx, vy, vz, vx, vy, vz), squaredW = dot3(wx, wy, wz, wx, wy, wz); // prettier-ignore
    const product = add(mul(mul(squaredU, squaredV), squaredW), splat(TINY));
    const inverse = f32x4.div(splat(1), det);
    const mean = mul(add(add(squaredU, squaredV), squaredW), splat(1.0 / 3));
    const spread = mul(f32x4.sqrt(mean), inverse), conformal = mul(spread, mean); // prettier-ignore
    const lever = mul(tap(settings + 12), mul(f32x4.sqrt(product), inverse)), pinchLever = mul(conformal, tap(settings + 20)); // prettier-ignore
    const isHinged = stiff || v128.any_true(f32x4.gt(f32x4.pmax(lever, pinchLever), splat(1)));
    if (isProbe && !isHinged) {
      inline.always(clearFrame(frame));
      continue;
    }

    const weight = mul(laneWeight, tap(u + 32)), conformalWeight = mul(weight, tap(settings + 4)); // prettier-ignore
    const sizeFactor = mul(mul(weight, inverse), tap(settings + 8));
    const size = mul(mul(sizeFactor, splat(0.5)), add(mul(det, det), splat(1)));
    let perProduct = mul(mul(weight, inverse), inverse), stretch = mul(spread, conformalWeight); // prettier-ignore
    const skew = mul(perProduct, product);
    let slope = skew;
    energy = add(energy, add(add(mul(conformalWeight, conformal), size), mul(skew, splat(0.5))));
    if (isHinged) {
      const excess = f32x4.pmax(splat(0), sub(lever, splat(1))), pinch = f32x4.pmax(splat(0), sub(pinchLever, splat(1))); // prettier-ignore
      const twice = add(hingeWeight, hingeWeight);
      energy = add(energy, mul(hingeWeight, add(mul(excess, excess), mul(pinch, pinch))));
      stretch = add(stretch, mul(spread, mul(mul(twice, pinch), tap(settings + 20))));
      slope = add(skew, mul(mul(twice, excess), lever));
      perProduct = f32x4.div(slope, product);
      isActive = true;
    }
    const barriers = add(mul(stretch, mean), size);
    if (stiff) {
      const hinged = v128.and(mul(mul(hingeWeight, lever), lever), f32x4.gt(lever, splat(0.85)));
      const pinched = v128.and(mul(hingeWeight, pinchLever), f32x4.gt(pinchLever, splat(1)));
      const bent = minor(splat(3), skew, splat(2), weight);
      const stiffness = mul(add(add(bent, add(barriers, barriers)), add(hinged, add(pinched, pinched))), mul(inverse, inverse)); // prettier-ignore
      for (let part: usize = 0; part < FRAME; part += 48) {
        const others = part == 0 ? mul(squaredV, squaredW) : mul(squaredU, part == 48 ? squaredW : squaredV);
        const value = add(mul(stiffness, others), stretch);
        storeTriple(frame + part, value, value, value);
      }
      continue;
    }
    const alongDet = sub(mul(sizeFactor, det), mul(add(slope, barriers), inverse));
    const alongU = add(mul(perProduct, mul(squaredV, squaredW)), stretch);
    const alongV = add(mul(perProduct, mul(squaredU, squaredW)), stretch);
    const alongW = add(mul(perProduct, mul(squaredU, squaredV)), stretch);
    // Loading the frame again is cheaper than keeping it in registers.
    ux = v128.load(frame);
    uy = v128.load(frame, 16);
    uz = v128.load(frame, 32);
    vx = v128.load(frame, 48);
    vy = v128.load(frame, 64);
    vz = v128.load(frame, 80);
    wx = v128.load(frame, 96);
    wy = v128.load(frame, 112);
    wz = v128.load(frame, 128);
    v128.store(frame, add(mul(alongU, ux), mul(alongDet, minor(vy, wz, vz, wy))));
    v128.store(frame, add(mul(alongU, uy), mul(alongDet, minor(vz, wx, vx, wz))), 16);
    v128.store(frame, add(mul(alongU, uz), mul(alongDet, minor(vx, wy, vy, wx))), 32);
    v128.store(frame, add(mul(alongV, vx), mul(alongDet, minor(wy, uz, wz, uy))), 48);
    v128.store(frame, add(mul(alongV, vy), mul(alongDet, minor(wz, ux, wx, uz))), 64);
    v128.store(frame, add(mul(alongV, vz), mul(alongDet, minor(wx, uy, wy, ux))), 80);
    v128.store(frame, add(mul(alongW, wx), mul(alongDet, minor(uy, vz, uz, vy))), 96);
    v128.store(frame, add(mul(alongW, wy), mul(alongDet, minor(uz, vx, ux, vz))), 112);
    v128.store(frame, add(mul(alongW, wz), mul(alongDet, minor(ux, vy, uy, vx))), 128);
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
  const frames = rowBack + rowSize;
  contractW(ids, countU * countV, layers, w, points, sheet);
  for (let at = sheetBack; at < frames; at += FRAME) inline.always(clearFrame(at));
  let energy: f64 = 0, isAnyActive = false; // prettier-ignore
  for (; v < vEnd; v += SAMPLE) {
    contractV(v, sheet, rowSize, row);
    let isRowActive = false;
    for (let from = u; from < uEnd; from += RUN * SAMPLE) {
      const to = min(uEnd, from + RUN * SAMPLE);
      contractU(from, to, row, frames);
      energy += firstLane(total(runEnergy(from, to, frames, settings, weights, tap(v + 32), stiff)));
      if (!isActive) continue;
      spreadU(from, to, rowBack, frames, stiff);
      isRowActive = isAnyActive = true;
    }
    if (isRowActive) spreadV(v, sheetBack, rowSize, rowBack, stiff);
  }
  if (isAnyActive) spreadW(countU * countV, layers, w, sheetBack, result, stiff);
  else for (let at = result; at < result + VECTOR * countU * countV * layers; at += VECTOR) v128.store(at, splat(0));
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
  const row = scratch + rowSize * countV, frames = row + rowSize; // prettier-ignore
  let lowest = splat(Infinity), numbers = i32x4(0, 1, 2, 3), where = numbers; // prettier-ignore
  contractW(ids, countU * countV, layers, w, points, scratch);
  for (; v < vEnd; v += SAMPLE) {
    contractV(v, scratch, rowSize, row);
    for (
      let at = u, frame = frames;
      at < uEnd;
      at += SAMPLE, frame += FRAME, result += VECTOR, determinants += VECTOR
    ) {
      if (at == u || frame == frames + RUN * FRAME) contractU(at, min(uEnd, at + RUN * SAMPLE), row, (frame = frames));
      const ux = v128.load(frame), uy = v128.load(frame, 16), uz = v128.load(frame, 32); // prettier-ignore
      const vx = v128.load(frame, 48), vy = v128.load(frame, 64), vz = v128.load(frame, 80); // prettier-ignore
      const wx = v128.load(frame, 96), wy = v128.load(frame, 112), wz = v128.load(frame, 128); // prettier-ignore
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
