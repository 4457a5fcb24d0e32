// Reduces the samples of one layer of cells, three steps to a span. app/optimise/kernels.ts names the results.
import { add, firstLane, greatest, least, mul, splat, total, VECTOR } from '../lanes';

/** Simpson's three-eighths rule. */
function weightAt(step: usize): f32 {
  return step == 0 || step == 3 ? 0.125 : 0.375;
}

export function surveyCells(values: usize, determinants: usize, spansU: usize, spansV: usize, result: usize): void {
  const row = VECTOR * (3 * spansU + 1), alongW = f32x4(0.125, 0.375, 0.375, 0.125); // prettier-ignore
  for (let j: usize = 0; j < spansV; j++)
    for (let i: usize = 0; i < spansU; i++, result += VECTOR) {
      let lowest = splat(1), smallest = splat(Infinity), largest = splat(0), volume = splat(0), weighted = splat(0); // prettier-ignore
      for (let line: usize = 0, first: usize = 3 * (j * row + i * VECTOR); line < 4; line++, first += row)
        for (let step: usize = 0, at = first; step < 4; step++, at += VECTOR) {
          const value = v128.load(values + at), determinant = v128.load(determinants + at); // prettier-ignore
          const share = mul(determinant, splat(weightAt(line) * weightAt(step)));
          lowest = f32x4.pmin(lowest, value);
          smallest = f32x4.pmin(smallest, determinant);
          largest = f32x4.pmax(largest, determinant);
          volume = add(volume, share);
          weighted = add(weighted, mul(share, value));
        }
      store<f32>(result, firstLane(least(lowest)));
      store<f32>(result, firstLane(least(smallest)) / firstLane(greatest(largest)), 4);
      store<f32>(result, firstLane(total(mul(alongW, volume))), 8);
      store<f32>(result, firstLane(total(mul(alongW, weighted))), 12);
    }
}
