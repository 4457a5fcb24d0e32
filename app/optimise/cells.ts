import { CUBIC } from '../spline/knots';
import { countsOf, type Solid } from '../spline/solid';
import { PatchCells } from '../validity/cells';
import { perAxis, type Triple } from '../vector';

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
  private readonly patches: PatchCells[];
  private readonly patchOfCell: Uint32Array;

  constructor(solid: Solid) {
    this.patches = solid.patches.map((_, patch) => new PatchCells(solid, patch));
    this.counts = solid.patches.map((_, patch) => countsOf(solid, patch));
    this.spanCounts = this.patches.map(({ spans }) => perAxis((axis) => spans[axis].length));
    for (const { count } of this.patches) this.starts.push(this.total + count);
    this.patchOfCell = new Uint32Array(this.total);
    this.patches.forEach((_, patch) => this.patchOfCell.fill(patch, this.starts[patch], this.starts[patch + 1]));
  }

  get total(): number {
    return this.starts.at(-1)!;
  }

  locate(cell: number): Cell {
    const patch = this.patchOfCell[cell];
    return { patch, spans: this.patches[patch].indicesOf(cell - this.starts[patch]) };
  }

  /** Writes the numbers of a cell's 64 control points. */
  pointsOf({ patch, spans }: Cell, ids: Uint32Array): Uint32Array {
    this.patches[patch].listPoints(spans[0], spans[1], spans[2], ids);
    return ids;
  }
}
