import { CUBIC } from '../../spline/knots';
import { countsOf, type Solid } from '../../spline/solid';
import { perAxis, type Triple } from '../../vector';

export const CELL_POINTS = (CUBIC + 1) ** 3;

export interface Cell {
  patch: number;
  spans: Triple<number>;
}

/** Numbers the cells of a cubic solid with simple knots: patch by patch, u fastest. */
export class CellIndex {
  readonly counts: Triple<number>[];
  readonly spanCounts: Triple<number>[];
  /** The first cell of each patch, then the total. */
  readonly starts = [0];

  constructor(private readonly solid: Solid) {
    this.counts = solid.patches.map((_, patch) => countsOf(solid, patch));
    this.spanCounts = this.counts.map((counts) => perAxis((axis) => counts[axis] - CUBIC));
    for (const [u, v, w] of this.spanCounts) this.starts.push(this.total + u * v * w);
  }

  get total(): number {
    return this.starts.at(-1)!;
  }

  locate(cell: number): Cell {
    const patch = this.starts.findLastIndex((start) => start <= cell);
    const [u, v] = this.spanCounts[patch];
    const at = cell - this.starts[patch];
    return { patch, spans: [at % u, Math.floor(at / u) % v, Math.floor(at / (u * v))] };
  }

  /** Writes the numbers of a cell's 64 control points. */
  pointsOf({ patch, spans }: Cell, ids: Uint32Array): Uint32Array {
    const [countU, countV] = this.counts[patch];
    const { pointIds } = this.solid.patches[patch];
    for (let row = 0; row < 16; row++) {
      const first = ((spans[2] + (row >> 2)) * countV + spans[1] + (row & 3)) * countU + spans[0];
      for (let i = 0; i < 4; i++) ids[4 * row + i] = pointIds[first + i];
    }
    return ids;
  }
}
