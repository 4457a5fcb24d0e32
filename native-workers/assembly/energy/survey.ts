// Reduces the samples of one layer of cells, three steps to a span, to two figures per cell.
import { firstLane, greatest, least, splat, VECTOR } from '../lanes';

export function surveyCells(values: usize, determinants: usize, spansU: usize, spansV: usize, result: usize): void {
  const row = VECTOR * (3 * spansU + 1);
  for (let j: usize = 0; j < spansV; j++)
    for (let i: usize = 0; i < spansU; i++, result += 8) {
      let lowest = splat(1), smallest = splat(Infinity), largest = splat(0); // prettier-ignore
      for (let line: usize = 0, first: usize = 3 * (j * row + i * VECTOR); line < 4; line++, first += row)
        for (let at: usize = first; at < first + 4 * VECTOR; at += VECTOR) {
          lowest = f32x4.pmin(lowest, v128.load(values + at));
          smallest = f32x4.pmin(smallest, v128.load(determinants + at));
          largest = f32x4.pmax(largest, v128.load(determinants + at));
        }
      store<f32>(result, firstLane(least(lowest)));
      store<f32>(result, firstLane(least(smallest)) / firstLane(greatest(largest)), 4);
    }
}
