import { addScaled, ROW_BYTES, splat } from './memory';

function blend(a: v128, b: v128, c: v128, d: v128, column: usize): v128 {
  const two = addScaled(f64x2.mul(a, v128.load(column)), b, column + ROW_BYTES);
  return addScaled(addScaled(two, c, column + 2 * ROW_BYTES), d, column + 3 * ROW_BYTES);
}

/**
 * to[line][m] = sum over n of from[n][line] x matrix[n][m]: the slowest axis is transformed and becomes the fastest.
 * An odd `outputs` spills one number past each line, which the next line overwrites.
 */
export function turn(matrix: usize, inputs: usize, outputs: usize, from: usize, to: usize, lines: usize): void {
  const bytes: usize = 8 * outputs;
  for (let line: usize = 0; line < lines; line++, from += 8, to += bytes)
    if (inputs == 4) {
      const a = splat(from, 0);
      const b = splat(from, lines);
      const c = splat(from, 2 * lines);
      const d = splat(from, 3 * lines);
      for (let m: usize = 0; m < bytes; m += 16) v128.store(to + m, inline.always(blend(a, b, c, d, matrix + m)));
    } else
      for (let m: usize = 0; m < bytes; m += 16) {
        let sum = f64x2.splat(0);
        for (let n: usize = 0; n < inputs; n++)
          sum = addScaled(sum, splat(from, n * lines), matrix + n * ROW_BYTES + m);
        v128.store(to + m, sum);
      }
}
