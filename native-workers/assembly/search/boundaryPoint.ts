// A point that moves over a solid's boundary. app/optimise/boundaryTables.ts describes the tables.
import { add, cross, inner, mul, pointAt, splat, sub, VECTOR } from '../lanes';

const SIDE: usize = 48;
const SPAN: usize = 5 * VECTOR;
const MOST_STEPS = 14;
const MOST_CROSSINGS = 6;

let sides: usize = 0, spans: usize = 0, ids: usize = 0, points: usize = 0; // prettier-ignore
let valuesU = f32x4(0, 0, 0, 0), slopesU = f32x4(0, 0, 0, 0), valuesV = f32x4(0, 0, 0, 0), slopesV = f32x4(0, 0, 0, 0); // prettier-ignore
let firstPoint: usize = 0;

export let side: usize = 0, u: f32 = 0, v: f32 = 0; // prettier-ignore
/** S, Su and Sv. */
export let place = f32x4(0, 0, 0, 0), alongU = f32x4(0, 0, 0, 0), alongV = f32x4(0, 0, 0, 0); // prettier-ignore

export function useBoundary(ofSides: usize, ofSpans: usize, ofIds: usize, ofPoints: usize): void {
  sides = ofSides;
  spans = ofSpans;
  ids = ofIds;
  points = ofPoints;
}

/** Which of `count` spans from `first` on holds t. */
function spanOf(first: usize, count: usize, t: f32): usize {
  let span: usize = 0;
  while (count > 1) {
    const half = count >> 1;
    span += t >= load<f32>(first + SPAN * (span + half), 64) ? half : 0;
    count -= half;
  }
  return span;
}

function localParameter(span: usize, t: f32): v128 {
  return splat((t - load<f32>(span, 64)) * load<f32>(span, 68));
}

function valuesAt(span: usize, t: v128): v128 {
  return add(v128.load(span), mul(t, add(v128.load(span, 16), mul(t, add(v128.load(span, 32), mul(t, v128.load(span, 48))))))); // prettier-ignore
}

function slopesAt(span: usize, t: v128): v128 {
  const curved = add(mul(splat(2), v128.load(span, 32)), mul(mul(splat(3), t), v128.load(span, 48)));
  return mul(v128.load32_splat(span, 68), add(v128.load(span, 16), mul(t, curved)));
}

/** Four vectors, weighted by the lanes of a fifth. */
function weighted(weights: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  return add(
    add(
      mul(a, v128.shuffle<f32>(weights, weights, 0, 0, 0, 0)),
      mul(b, v128.shuffle<f32>(weights, weights, 1, 1, 1, 1)),
    ),
    add(
      mul(c, v128.shuffle<f32>(weights, weights, 2, 2, 2, 2)),
      mul(d, v128.shuffle<f32>(weights, weights, 3, 3, 3, 3)),
    ),
  );
}

export function moveTo(toSide: usize, toU: f32, toV: f32): void {
  side = toSide;
  u = toU;
  v = toV;
  const record = sides + SIDE * toSide, width = load<u32>(record, 4) + 3; // prettier-ignore
  let ofU = spans + SPAN * load<u32>(record), ofV = spans + SPAN * load<u32>(record, 8); // prettier-ignore
  const column = inline.always(spanOf(ofU, width - 3, toU)), row = inline.always(spanOf(ofV, load<u32>(record, 12), toV)); // prettier-ignore
  ofU += SPAN * column;
  ofV += SPAN * row;
  const s = inline.always(localParameter(ofU, toU)), t = inline.always(localParameter(ofV, toV)); // prettier-ignore
  const values = (valuesU = inline.always(valuesAt(ofU, s))), slopes = (slopesU = inline.always(slopesAt(ofU, s))); // prettier-ignore
  let rowValues = (valuesV = inline.always(valuesAt(ofV, t))), rowSlopes = (slopesV = inline.always(slopesAt(ofV, t))); // prettier-ignore
  let at = ids + 4 * (firstPoint = load<u32>(record, 16) + row * width + column);
  // One point comes off all of them, which keeps the digits of a small cell.
  const origin = pointAt(at, points);
  let sum = splat(0), sumU = sum, sumV = sum; // prettier-ignore
  for (let j = 0; j < 4; j++, at += 4 * width) {
    const a = sub(pointAt(at, points), origin), b = sub(pointAt(at + 4, points), origin), c = sub(pointAt(at + 8, points), origin), d = sub(pointAt(at + 12, points), origin); // prettier-ignore
    const curve = inline.always(weighted(values, a, b, c, d)), value = v128.shuffle<f32>(rowValues, rowValues, 0, 0, 0, 0); // prettier-ignore
    sum = add(sum, mul(value, curve));
    sumU = add(sumU, mul(value, inline.always(weighted(slopes, a, b, c, d))));
    sumV = add(sumV, mul(v128.shuffle<f32>(rowSlopes, rowSlopes, 0, 0, 0, 0), curve));
    rowValues = v128.shuffle<f32>(rowValues, rowValues, 1, 2, 3, 0);
    rowSlopes = v128.shuffle<f32>(rowSlopes, rowSlopes, 1, 2, 3, 0);
  }
  place = add(origin, sum);
  alongU = sumU;
  alongV = sumV;
}

/** Su x Sv, turned outwards. */
export function areaVector(): v128 {
  return mul(cross(alongU, alongV), splat(load<i32>(sides + SIDE * side, 20) as f32));
}

/** Makes this the point that an anchor matches; or, given an axis, the derivative along it. */
export function writeBasis(anchor: usize, axis: i32): void {
  v128.store(anchor, axis == 0 ? slopesU : valuesU);
  v128.store(anchor, axis == 1 ? slopesV : valuesV, 16);
  store<f32>(anchor, firstPoint as f32, 72);
  store<f32>(anchor, (load<u32>(sides + SIDE * side, 4) + 3) as f32, 76);
}

/** Returns the edge that it enters the next side by. */
function crossEdge(edge: i32): i32 {
  const beyond = load<i32>(sides + SIDE * side + 4 * edge, 32), entry = (beyond >> 1) & 3; // prettier-ignore
  const along = edge < 2 ? v : u, t: f32 = beyond & 1 ? 1 - along : along, end = (entry & 1) as f32; // prettier-ignore
  moveTo(beyond >> 3, entry < 2 ? end : t, entry < 2 ? t : end);
  return entry;
}

/** Beside a square crease the closest point of a side is on its edge, but for rounding. */
function withinSide(t: f32): f32 {
  return t < 1e-5 ? 0 : t > 1 - 1e-5 ? 1 : t;
}

/** Whether a step from a parameter points out of the range from 0 to 1. */
function leaves(t: f32, step: f32): bool {
  return step < 0 ? t == 0 : t == 1;
}

/** The end of the range that t is at, as edge `first` or the next, unless that is `barred`; else -1. */
function edgeAt(t: f32, first: i32, barred: i32): i32 {
  const edge = t == 0 ? first : t == 1 ? first + 1 : -1;
  return edge == barred ? -1 : edge;
}

/** Slides to the nearby point closest to a target by Gauss-Newton steps, across edges too. Returns the squared distance. */
export function approach(target: v128): f32 {
  let squared = inner(sub(target, place), sub(target, place));
  let share: f32 = 1, crossings = 0, enteredBy = -1; // prettier-ignore
  for (let step = 0; step < MOST_STEPS; step++) {
    const fromU = u, fromV = v, way = sub(target, place); // prettier-ignore
    const uu = inner(alongU, alongU) + 1e-12, uv = inner(alongU, alongV), vv = inner(alongV, alongV) + 1e-12; // prettier-ignore
    const wayU = inner(alongU, way), wayV = inner(alongV, way); // prettier-ignore
    let du = (vv * wayU - uv * wayV) / (uu * vv - uv * uv), dv = (uu * wayV - uv * wayU) / (uu * vv - uv * uv); // prettier-ignore
    if (leaves(u, du) || leaves(v, dv)) {
      du = leaves(u, wayU) ? 0 : wayU / uu;
      dv = leaves(v, wayV) ? 0 : wayV / vv;
      if (du * wayU > dv * wayV) dv = 0;
      else du = 0;
    }
    const gain = share * (du * wayU + dv * wayV);
    if (!(gain > 0.02 * squared + 1e-14 && gain < Infinity)) {
      // Where nothing on this side leads closer, the next side is tried, and so on round a corner.
      let edge = edgeAt(u, 0, enteredBy);
      if (edge < 0) edge = edgeAt(v, 2, enteredBy);
      if (edge < 0 || squared < 1e-12 || crossings++ == MOST_CROSSINGS) break;
      enteredBy = crossEdge(edge);
      continue;
    }
    moveTo(side, withinSide(u + share * du), withinSide(v + share * dv));
    const reached = inner(sub(target, place), sub(target, place));
    if (reached < squared) {
      squared = reached;
      enteredBy = -1;
    } else {
      share /= 3;
      moveTo(side, fromU, fromV);
    }
  }
  return squared;
}
