import type { Triple } from '../vector';

/** Points along each axis of a net, the first axis fastest. A curve or a surface has 1 on the axes that it lacks. */
export type Counts = Triple<number>;

/** The first and the last index along each axis, both included. */
export interface Range {
  first: Triple<number>;
  last: Triple<number>;
}

export const sizeOf = (counts: Counts): number => counts[0] * counts[1] * counts[2];

/** Where the points of a range lie in the net's own order. */
export function indicesIn(counts: Counts, { first, last }: Range): Uint32Array {
  const indices = new Uint32Array((last[0] - first[0] + 1) * (last[1] - first[1] + 1) * (last[2] - first[2] + 1));
  for (let k = first[2], at = 0; k <= last[2]; k++)
    for (let j = first[1]; j <= last[1]; j++)
      for (let i = first[0]; i <= last[0]; i++) indices[at++] = (k * counts[1] + j) * counts[0] + i;
  return indices;
}

/** The points of a net that are not on its rim. */
export const innerRange = ([m, n, l]: Counts): Range => ({
  first: [Math.min(1, m - 1), Math.min(1, n - 1), Math.min(1, l - 1)],
  last: [Math.max(0, m - 2), Math.max(0, n - 2), Math.max(0, l - 2)],
});

/** Counts the flagged points in any box of a net in constant time, by a summed-volume table. */
export class BoxCounter {
  private readonly sums: Int32Array;
  private readonly row: number;
  private readonly plane: number;

  constructor(private readonly counts: Counts) {
    this.row = counts[0] + 1;
    this.plane = this.row * (counts[1] + 1);
    this.sums = new Int32Array(this.plane * (counts[2] + 1));
  }

  /** @param flags 0 or 1 per point */
  load(flags: Uint8Array): void {
    const { counts, sums, row, plane } = this;
    for (let k = 1, from = 0; k <= counts[2]; k++)
      for (let j = 1; j <= counts[1]; j++)
        for (let i = 1, at = k * plane + j * row + 1, run = 0; i <= counts[0]; i++, at++)
          sums[at] = (run += flags[from++]) + sums[at - row] + sums[at - plane] - sums[at - row - plane];
  }

  /** @param boxes from `at`: the first index along the three axes, then the last */
  count(boxes: Int32Array, at: number): number {
    const { sums, row, plane } = this;
    const left = boxes[at];
    const right = boxes[at + 3] + 1;
    const front = boxes[at + 1] * row;
    const back = (boxes[at + 4] + 1) * row;
    const low = boxes[at + 2] * plane;
    const high = (boxes[at + 5] + 1) * plane;
    return (
      sums[high + back + right] -
      sums[high + back + left] -
      sums[high + front + right] +
      sums[high + front + left] -
      (sums[low + back + right] - sums[low + back + left] - sums[low + front + right] + sums[low + front + left])
    );
  }
}
