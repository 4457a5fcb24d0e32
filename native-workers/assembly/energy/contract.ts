// Sum factorisation over a slab. A frame is nine vectors, xyz of Hu, Hv and Hw, with one sample along w in each lane.
import { add, blend, dot3, mul, scatter, splat, tap, VECTOR } from '../lanes';

export const FRAME: usize = 9 * VECTOR;
export const SAMPLE: usize = 40;
const LAYER: usize = 3 * VECTOR;

export function firstPointOf(sample: usize): usize {
  return <usize>(<u32>load<f32>(sample, 36));
}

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

function storeTriple(at: usize, x: v128, y: v128, z: v128): void {
  v128.store(at, x);
  v128.store(at, y, 16);
  v128.store(at, z, 32);
}

/** Sums four rows of a sheet into one, at a sample along v. */
export function contractV(sample: usize, sheet: usize, rowSize: usize, row: usize): void {
  const from = sheet + rowSize * firstPointOf(sample);
  for (let part: usize = 0; part < FRAME; part += 48) {
    const taps = part == 48 ? sample + 16 : sample;
    const a = tap(taps), b = tap(taps + 4), c = tap(taps + 8), d = tap(taps + 12); // prettier-ignore
    for (let at = part; at < rowSize; at += FRAME) {
      v128.store(row + at, blend(from + at, rowSize, a, b, c, d));
      v128.store(row + at, blend(from + at + 16, rowSize, a, b, c, d), 16);
      v128.store(row + at, blend(from + at + 32, rowSize, a, b, c, d), 32);
    }
  }
}

/** The transpose of `contractV`. It clears the row for the next sample. */
export function spreadV(sample: usize, sheet: usize, rowSize: usize, row: usize, squared: bool): void {
  const to = sheet + rowSize * firstPointOf(sample);
  for (let part: usize = 0; part < FRAME; part += 48) {
    const taps = part == 48 ? sample + 16 : sample;
    const a = tap(taps, squared), b = tap(taps + 4, squared), c = tap(taps + 8, squared), d = tap(taps + 12, squared); // prettier-ignore
    for (let at = part; at < rowSize; at += FRAME) {
      scatter(to + at, rowSize, a, b, c, d, v128.load(row + at));
      scatter(to + at + 16, rowSize, a, b, c, d, v128.load(row + at, 16));
      scatter(to + at + 32, rowSize, a, b, c, d, v128.load(row + at, 32));
      storeTriple(row + at, splat(0), splat(0), splat(0));
    }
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
