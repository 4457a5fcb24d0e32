// The products of determinant.ts for a cell that is cubic along u. A row of the result is summed in registers: the
// terms of a factor's even coefficients in `e`, and those of its odd ones, which belong one lane further on, in `o`.
import { addScaled, splat } from './memory';

/** A row of a cofactor has seven coefficients and a zero. */
const COFACTOR_ROW: usize = 64;

/** The pair that begins with the last lane of `before`. */
function straddle(before: v128, after: v128): v128 {
  return v128.shuffle<f64>(before, after, 1, 2);
}

/** The least index into the first factor that a row of the product takes, if the second has `count` rows. */
function firstTerm(row: usize, count: usize): usize {
  return row < count ? 0 : row + 1 - count;
}

export function cofactorBytes(q: usize, r: usize): usize {
  return 4 * q * r * COFACTOR_ROW;
}

/** to = a b - c d, where a and c are entries of Hv, and b and d of Hw. */
export function cubicCofactor(to: usize, a: usize, b: usize, c: usize, d: usize, q: usize, r: usize): void {
  const zero = f64x2.splat(0);
  for (let k: usize = 0; k < 2 * r; k++)
    for (let j: usize = 0; j < 2 * q; j++, to += COFACTOR_ROW) {
      let e0 = zero;
      let e1 = zero;
      let e2 = zero;
      let o0 = zero;
      let o1 = zero;
      let o2 = zero;
      for (let n = firstTerm(k, r); n <= min(k, r); n++)
        for (let m = firstTerm(j, q + 1); m <= min(j, q - 1); m++) {
          const first = 32 * (n * q + m);
          const second = 32 * ((k - n) * (q + 1) + j - m);
          const b0 = v128.load(b + second);
          const b1 = v128.load(b + second, 16);
          const d0 = v128.load(d + second);
          const d1 = v128.load(d + second, 16);
          e0 = inline.always(addMinor(e0, a + first, b0, c + first, d0));
          e1 = inline.always(addMinor(e1, a + first, b1, c + first, d1));
          o0 = inline.always(addMinor(o0, a + first + 8, b0, c + first + 8, d0));
          o1 = inline.always(addMinor(o1, a + first + 8, b1, c + first + 8, d1));
          e1 = inline.always(addMinor(e1, a + first + 16, b0, c + first + 16, d0));
          e2 = inline.always(addMinor(e2, a + first + 16, b1, c + first + 16, d1));
          o1 = inline.always(addMinor(o1, a + first + 24, b0, c + first + 24, d0));
          o2 = inline.always(addMinor(o2, a + first + 24, b1, c + first + 24, d1));
        }
      v128.store(to, f64x2.add(e0, straddle(zero, o0)));
      v128.store(to, f64x2.add(e1, straddle(o0, o1)), 16);
      v128.store(to, f64x2.add(e2, straddle(o1, o2)), 32);
      v128.store(to, straddle(o2, zero), 48);
    }
}

/** sum + a b - c d, where a and c are addresses of single numbers. */
function addMinor(sum: v128, a: usize, b: v128, c: usize, d: v128): v128 {
  return f64x2.add(sum, f64x2.sub(f64x2.mul(splat(a, 0), b), f64x2.mul(splat(c, 0), d)));
}

/**
 * to = the sum over x, y and z of Hu's entry times its cofactor. Each row spills one number, which the next overwrites.
 * @param stride bytes from one of Hu's entries to the next; the cofactors lie end to end
 */
export function cubicDeterminant(to: usize, hu: usize, stride: usize, cofactors: usize, q: usize, r: usize): void {
  const zero = f64x2.splat(0);
  const size = cofactorBytes(q, r);
  for (let k: usize = 0; k < 3 * r; k++)
    for (let j: usize = 0; j < 3 * q; j++, to += 72) {
      let e0 = zero;
      let e1 = zero;
      let e2 = zero;
      let e3 = zero;
      let e4 = zero;
      let o0 = zero;
      let o1 = zero;
      let o2 = zero;
      let o3 = zero;
      for (let n = firstTerm(k, 2 * r); n <= min(k, r); n++)
        for (let m = firstTerm(j, 2 * q); m <= min(j, q); m++) {
          let first = hu + 24 * (n * (q + 1) + m);
          let second = cofactors + COFACTOR_ROW * ((k - n) * 2 * q + j - m);
          for (let coordinate = 0; coordinate < 3; coordinate++, first += stride, second += size) {
            const a = splat(first, 0);
            const b = splat(first, 1);
            const c = splat(first, 2);
            e0 = addScaled(e0, a, second);
            o0 = addScaled(o0, b, second);
            e1 = addScaled(addScaled(e1, c, second), a, second + 16);
            o1 = addScaled(o1, b, second + 16);
            e2 = addScaled(addScaled(e2, c, second + 16), a, second + 32);
            o2 = addScaled(o2, b, second + 32);
            e3 = addScaled(addScaled(e3, c, second + 32), a, second + 48);
            o3 = addScaled(o3, b, second + 48);
            e4 = addScaled(e4, c, second + 48);
          }
        }
      v128.store(to, f64x2.add(e0, straddle(zero, o0)));
      v128.store(to, f64x2.add(e1, straddle(o0, o1)), 16);
      v128.store(to, f64x2.add(e2, straddle(o1, o2)), 32);
      v128.store(to, f64x2.add(e3, straddle(o2, o3)), 48);
      v128.store(to, f64x2.add(e4, straddle(o3, zero)), 64);
    }
}
