// Sum factorisation over a slab. A frame is nine vectors, xyz of Hu, Hv and Hw, with one sample along w in each lane.
import { add, blend, dot3, mul, splat, tap, VECTOR, wholeAt } from '../lanes';

export const FRAME: usize = 9 * VECTOR;
export const SAMPLE: usize = 40;
const LAYER: usize = 3 * VECTOR;

/** Sums the control points along w into one frame per column. */
export function contractW(ids: usize, columns: usize, layers: usize, w: usize, points: usize, sheet: usize): void {
  for (let column: usize = 0; column < columns; column++, sheet += FRAME) {
    let ux = splat(0), uy = ux, uz = ux, vx = ux, vy = ux, vz = ux, wx = ux, wy = ux, wz = ux; // prettier-ignore
    for (let layer: usize = 0; layer < layers; layer++) {
      const point = points + VECTOR * load<u32>(ids + 4 * (layer * columns + column));
      const x = tap(point), y = tap(point + 4), z = tap(point + 8); // prettier-ignore
      let factor = v128.load(w + LAYER * layer);
      ux = add(ux, mul(factor, x));
      uy = add(uy, mul(factor, y));
      uz = add(uz, mul(factor, z));
      factor = v128.load(w + LAYER * layer, 16);
      vx = add(vx, mul(factor, x));
      vy = add(vy, mul(factor, y));
      vz = add(vz, mul(factor, z));
      factor = v128.load(w + LAYER * layer, 32);
      wx = add(wx, mul(factor, x));
      wy = add(wy, mul(factor, y));
      wz = add(wz, mul(factor, z));
    }
    storeTriple(sheet, ux, uy, uz);
    storeTriple(sheet + 48, vx, vy, vz);
    storeTriple(sheet + 96, wx, wy, wz);
  }
}

export function clearFrame(at: usize): void {
  inline.always(storeTriple(at, splat(0), splat(0), splat(0)));
  inline.always(storeTriple(at + 48, splat(0), splat(0), splat(0)));
  inline.always(storeTriple(at + 96, splat(0), splat(0), splat(0)));
}

export function storeTriple(at: usize, x: v128, y: v128, z: v128): void {
  v128.store(at, x);
  v128.store(at, y, 16);
  v128.store(at, z, 32);
}

/** Three vectors of a frame, each blended from four that lie `stride` bytes apart. */
function blendTriple(from: usize, stride: usize, a: v128, b: v128, c: v128, d: v128, to: usize): void {
  const second = from + stride, third = second + stride, fourth = third + stride; // prettier-ignore
  v128.store(to, blend(from, second, third, fourth, a, b, c, d));
  v128.store(to, blend(from + 16, second + 16, third + 16, fourth + 16, a, b, c, d), 16);
  v128.store(to, blend(from + 32, second + 32, third + 32, fourth + 32, a, b, c, d), 32);
}

/** Its transpose. */
function scatterTriple(to: usize, stride: usize, a: v128, b: v128, c: v128, d: v128, from: usize): void {
  const x = v128.load(from), y = v128.load(from, 16), z = v128.load(from, 32); // prettier-ignore
  inline.always(addScaledTriple(to, a, x, y, z));
  inline.always(addScaledTriple(to + stride, b, x, y, z));
  inline.always(addScaledTriple(to + 2 * stride, c, x, y, z));
  inline.always(addScaledTriple(to + 3 * stride, d, x, y, z));
}

function addScaledTriple(at: usize, factor: v128, x: v128, y: v128, z: v128): void {
  v128.store(at, add(v128.load(at), mul(factor, x)));
  v128.store(at, add(v128.load(at, 16), mul(factor, y)), 16);
  v128.store(at, add(v128.load(at, 32), mul(factor, z)), 32);
}

/** Sums four rows of a sheet into one, at a sample along v. */
export function contractV(sample: usize, sheet: usize, rowSize: usize, row: usize): void {
  const from = sheet + rowSize * wholeAt(sample + 36);
  const a = tap(sample), b = tap(sample + 4), c = tap(sample + 8), d = tap(sample + 12); // prettier-ignore
  const e = tap(sample + 16), f = tap(sample + 20), g = tap(sample + 24), h = tap(sample + 28); // prettier-ignore
  for (let at = from, end = from + rowSize; at < end; at += FRAME, row += FRAME) {
    inline.always(blendTriple(at, rowSize, a, b, c, d, row));
    inline.always(blendTriple(at + 48, rowSize, e, f, g, h, row + 48));
    inline.always(blendTriple(at + 96, rowSize, a, b, c, d, row + 96));
  }
}

/** Sums a row into one frame for each of a run of samples along u. */
export function contractU(sample: usize, end: usize, row: usize, frame: usize): void {
  for (; sample < end; sample += SAMPLE, frame += FRAME) {
    const from = row + FRAME * wholeAt(sample + 36);
    inline.always(blendTriple(from, FRAME, tap(sample + 16), tap(sample + 20), tap(sample + 24), tap(sample + 28), frame)); // prettier-ignore
    const a = tap(sample), b = tap(sample + 4), c = tap(sample + 8), d = tap(sample + 12); // prettier-ignore
    inline.always(blendTriple(from + 48, FRAME, a, b, c, d, frame + 48));
    inline.always(blendTriple(from + 96, FRAME, a, b, c, d, frame + 96));
  }
}

/** The transpose of `contractU`; or with the basis squared, for the stiffnesses. */
export function spreadU(sample: usize, end: usize, row: usize, frame: usize, squared: bool): void {
  for (; sample < end; sample += SAMPLE, frame += FRAME) {
    const to = row + FRAME * wholeAt(sample + 36);
    let a = tap(sample), b = tap(sample + 4), c = tap(sample + 8), d = tap(sample + 12); // prettier-ignore
    let e = tap(sample + 16), f = tap(sample + 20), g = tap(sample + 24), h = tap(sample + 28); // prettier-ignore
    if (squared) {
      a = mul(a, a);
      b = mul(b, b);
      c = mul(c, c);
      d = mul(d, d);
      e = mul(e, e);
      f = mul(f, f);
      g = mul(g, g);
      h = mul(h, h);
    }
    inline.always(scatterTriple(to, FRAME, e, f, g, h, frame));
    inline.always(scatterTriple(to + 48, FRAME, a, b, c, d, frame + 48));
    inline.always(scatterTriple(to + 96, FRAME, a, b, c, d, frame + 96));
  }
}

/** The same for `contractV`. It clears the row for the next sample. */
export function spreadV(sample: usize, sheet: usize, rowSize: usize, row: usize, squared: bool): void {
  const to = sheet + rowSize * wholeAt(sample + 36);
  const a = tap(sample, squared), b = tap(sample + 4, squared), c = tap(sample + 8, squared), d = tap(sample + 12, squared); // prettier-ignore
  const e = tap(sample + 16, squared), f = tap(sample + 20, squared), g = tap(sample + 24, squared), h = tap(sample + 28, squared); // prettier-ignore
  for (let at = to, end = to + rowSize; at < end; at += FRAME, row += FRAME) {
    inline.always(scatterTriple(at, rowSize, a, b, c, d, row));
    inline.always(scatterTriple(at + 48, rowSize, e, f, g, h, row + 48));
    inline.always(scatterTriple(at + 96, rowSize, a, b, c, d, row + 96));
    inline.always(clearFrame(row));
  }
}

/** The transpose of `contractW`, with the lanes summed. */
export function spreadW(columns: usize, layers: usize, w: usize, sheet: usize, result: usize, squared: bool): void {
  for (let layer: usize = 0; layer < layers; layer++, w += LAYER) {
    let a = v128.load(w), b = v128.load(w, 16), c = v128.load(w, 32); // prettier-ignore
    if (squared) {
      a = mul(a, a);
      b = mul(b, b);
      c = mul(c, c);
    }
    for (let at = sheet; at < sheet + FRAME * columns; at += FRAME, result += VECTOR) {
      const x = dot3(a, b, c, v128.load(at), v128.load(at, 48), v128.load(at, 96));
      const y = dot3(a, b, c, v128.load(at, 16), v128.load(at, 64), v128.load(at, 112));
      const z = dot3(a, b, c, v128.load(at, 32), v128.load(at, 80), v128.load(at, 128));
      const xy = add(v128.shuffle<f32>(x, y, 0, 4, 1, 5), v128.shuffle<f32>(x, y, 2, 6, 3, 7));
      const z0 = add(v128.shuffle<f32>(z, splat(0), 0, 4, 1, 5), v128.shuffle<f32>(z, splat(0), 2, 6, 3, 7));
      v128.store(result, add(v128.shuffle<f32>(xy, z0, 0, 1, 4, 5), v128.shuffle<f32>(xy, z0, 2, 3, 6, 7)));
    }
  }
}
