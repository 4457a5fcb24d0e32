import { splat } from './memory';

/** Bytes of one coordinate of a tricubic cell's 64 points. */
export const PLANE: usize = 64 * 8;

function combine(at: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const low = f64x2.add(f64x2.mul(v128.load(at), a), f64x2.mul(v128.load(at, 128), b));
  return f64x2.add(low, f64x2.add(f64x2.mul(v128.load(at, 256), c), f64x2.mul(v128.load(at, 384), d)));
}

/** Applies a 4 x 4 matrix along the slowest axis of each plane, which then becomes the fastest. */
export function changeBasis(matrix: usize, from: usize, to: usize): void {
  // Two of its rows fit in the registers.
  for (let half: usize = 0; half < 2; half++, matrix += 64) {
    const a = splat(matrix, 0), b = splat(matrix, 1), c = splat(matrix, 2), d = splat(matrix, 3); // prettier-ignore
    const e = splat(matrix, 4), f = splat(matrix, 5), g = splat(matrix, 6), h = splat(matrix, 7); // prettier-ignore
    for (let plane = from, result = to + 16 * half; plane < from + 3 * PLANE; plane += PLANE)
      for (let at = plane; at < plane + 128; at += 16, result += 64) {
        const even = inline.always(combine(at, a, b, c, d));
        const odd = inline.always(combine(at, e, f, g, h));
        v128.store(result, v128.shuffle<f64>(even, odd, 0, 2));
        v128.store(result, v128.shuffle<f64>(even, odd, 1, 3), 32);
      }
  }
}
