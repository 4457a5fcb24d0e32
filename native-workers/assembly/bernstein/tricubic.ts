import { splat } from './memory';

/** Bytes of one coordinate of a tricubic cell's 64 points. */
export const PLANE: usize = 64 * 8;

function combine(a: v128, b: v128, c: v128, d: v128, weights: usize): v128 {
  const low = f64x2.add(f64x2.mul(a, splat(weights, 0)), f64x2.mul(b, splat(weights, 1)));
  return f64x2.add(low, f64x2.add(f64x2.mul(c, splat(weights, 2)), f64x2.mul(d, splat(weights, 3))));
}

/** Applies a 4 x 4 matrix along the slowest axis of each plane, which then becomes the fastest. */
export function changeBasis(matrix: usize, from: usize, to: usize): void {
  for (let pair: usize = 0; pair < 24; pair++, to += 64) {
    const at = from + (pair >> 3) * PLANE + (pair & 7) * 16;
    const a = v128.load(at);
    const b = v128.load(at, 128);
    const c = v128.load(at, 256);
    const d = v128.load(at, 384);
    for (let half: usize = 0; half < 2; half++) {
      const even = combine(a, b, c, d, matrix + 64 * half);
      const odd = combine(a, b, c, d, matrix + 64 * half + 32);
      v128.store(to + 16 * half, v128.shuffle<f64>(even, odd, 0, 2));
      v128.store(to + 16 * half, v128.shuffle<f64>(even, odd, 1, 3), 32);
    }
  }
}
