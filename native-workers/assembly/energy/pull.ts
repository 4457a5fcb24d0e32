import { add, mul, pointAt, splat, sub, tap, total, VECTOR, wholeAt } from '../lanes';

const ANCHOR: usize = 80;
/** Anchors at a time, as in `pullScratchSize`. */
const RUN: usize = 64;
const GRADIENT = 0;
const DIAGONAL = 1;

/** The target comes off each control point first, which keeps the digits of a small residual. */
function rowOffset(row: usize, target: v128, a: v128, b: v128, c: v128, d: v128): v128 {
  const near = add(mul(a, sub(v128.load(row), target)), mul(b, sub(v128.load(row, 16), target)));
  return add(near, add(mul(c, sub(v128.load(row, 32), target)), mul(d, sub(v128.load(row, 48), target))));
}

function addToRow(at: usize, a: v128, b: v128, c: v128, d: v128, value: v128): void {
  v128.store(at, add(v128.load(at), mul(a, value)));
  v128.store(at, add(v128.load(at, 16), mul(b, value)), 16);
  v128.store(at, add(v128.load(at, 32), mul(c, value)), 32);
  v128.store(at, add(v128.load(at, 48), mul(d, value)), 48);
}

/** Copies the boundary's points into `net`, where each row of an anchor's 4 x 4 lies together, and clears `result`. */
export function beginPull(ids: usize, end: usize, points: usize, net: usize, result: usize): void {
  for (; ids < end; ids += 4, net += VECTOR, result += VECTOR) {
    v128.store(net, pointAt(ids, points));
    v128.store(result, splat(0));
  }
}

function isIdle(anchor: usize): bool {
  return load<f32>(anchor, 68) == 0;
}

/** Writes S - T of each anchor. */
function writeResiduals(anchor: usize, end: usize, net: usize, residuals: usize): void {
  for (; anchor < end; anchor += ANCHOR, residuals += VECTOR) {
    if (inline.always(isIdle(anchor))) continue;
    const first = VECTOR * wholeAt(anchor + 72), next = VECTOR * wholeAt(anchor + 76); // prettier-ignore
    const target = v128.load(anchor, 32);
    const a = tap(anchor), b = tap(anchor + 4), c = tap(anchor + 8), d = tap(anchor + 12); // prettier-ignore
    // V8 does all of a block's loads first, so two rows at a time are as many as its registers hold.
    let residual = splat(0);
    for (let row = net + first, at = anchor + 16; at < anchor + 32; row += 2 * next, at += 8) {
      const lower = mul(tap(at), inline.always(rowOffset(row, target, a, b, c, d)));
      residual = add(residual, add(lower, mul(tap(at + 4), inline.always(rowOffset(row + next, target, a, b, c, d)))));
    }
    v128.store(residuals, residual);
  }
}

/** Turns each residual into the output at S, and adds twice the anchor's energy to `energy`. */
function writeShares(anchor: usize, end: usize, weight: f32, output: i32, shares: usize, energy: f64): f64 {
  const twice = splat(2 * weight);
  for (; anchor < end; anchor += ANCHOR, shares += VECTOR) {
    if (inline.always(isIdle(anchor))) continue;
    const residual = v128.load(shares), normal = v128.load(anchor, 48); // prettier-ignore
    const along = mul(mul(twice, tap(anchor + 64)), normal);
    const point = mul(twice, tap(anchor + 68));
    let share = add(mul(along, total(mul(normal, residual))), mul(point, residual));
    energy += f32x4.extract_lane(total(mul(share, residual)), 0);
    if (output == DIAGONAL) share = add(mul(along, normal), f32x4.replace_lane(point, 3, 0));
    else if (output != GRADIENT) share = mul(along, v128.shuffle<f32>(normal, normal, 1, 2, 0, 3));
    v128.store(shares, share);
  }
  return energy;
}

/** Adds each share to the anchor's 4 x 4 points, by the basis; or by its square, for the stiffnesses. */
function spreadShares(anchor: usize, end: usize, shares: usize, squared: bool, result: usize): void {
  for (; anchor < end; anchor += ANCHOR, shares += VECTOR) {
    if (inline.always(isIdle(anchor))) continue;
    const to = result + VECTOR * wholeAt(anchor + 72), next = VECTOR * wholeAt(anchor + 76); // prettier-ignore
    const a = tap(anchor, squared), b = tap(anchor + 4, squared), c = tap(anchor + 8, squared), d = tap(anchor + 12, squared); // prettier-ignore
    const share = v128.load(shares);
    inline.always(addToRow(to, a, b, c, d, mul(share, tap(anchor + 16, squared))));
    inline.always(addToRow(to + next, a, b, c, d, mul(share, tap(anchor + 20, squared))));
    inline.always(addToRow(to + 2 * next, a, b, c, d, mul(share, tap(anchor + 24, squared))));
    inline.always(addToRow(to + 3 * next, a, b, c, d, mul(share, tap(anchor + 28, squared))));
  }
}

/** The anchors' energy. One anchor is a long chain of steps, so three short loops let the processor overlap many. */
export function pull(
  anchor: usize,
  end: usize,
  net: usize,
  shares: usize,
  weight: f32,
  output: i32,
  result: usize,
): f64 {
  let energy: f64 = 0;
  for (; anchor < end; anchor += RUN * ANCHOR) {
    const stop = min(end, anchor + RUN * ANCHOR);
    writeResiduals(anchor, stop, net, shares);
    energy = writeShares(anchor, stop, weight, output, shares, energy);
    if (output == GRADIENT) inline.always(spreadShares(anchor, stop, shares, false, result));
    else inline.always(spreadShares(anchor, stop, shares, true, result));
  }
  return energy / 2;
}
