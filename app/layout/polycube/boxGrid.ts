import { stridesOf } from '../../spline/solid';
import { perAxis, type Triple } from '../../vector';
import { cellTotal } from './scanlines';
import { Voxels } from './voxels';

/** Numbers per cell: its misfit now, then what that would be if a move along x, y or z emptied it, or filled it. */
const MISFITS = 7;

/**
 * Voxels with the planes that hold no facet left out, so that one cell is a box of many. Cell i along an axis lies
 * between planes i - 1 and i.
 */
export class BoxGrid {
  private constructor(
    readonly voxels: Voxels,
    /** Per axis, the place of each plane in the first grid. */
    readonly planes: Triple<number[]>,
    private readonly misfits: Float32Array,
  ) {}

  /** @param costs of flipping each voxel by a move along each axis */
  static of(voxels: Voxels, costs: Triple<Float32Array>): BoxGrid {
    const misfits = new Float32Array(MISFITS * voxels.filled.length);
    voxels.filled.forEach((isFilled, cell) => {
      for (let axis = 0; axis < 3; axis++) misfits[MISFITS * cell + (isFilled ? 1 : 4) + axis] = costs[axis][cell];
    });
    const planes = perAxis((axis) => Array.from({ length: voxels.counts[axis] }, (_, plane) => plane + 1));
    return new BoxGrid(voxels, planes, misfits).compressed();
  }

  /** What flipping a cell by a move along an axis would add to the misfit. */
  flipCost(cell: number, axis: number): number {
    return this.misfits[MISFITS * cell + (this.voxels.filled[cell] ? 1 : 4) + axis] - this.misfits[MISFITS * cell];
  }

  /** Books the misfit of a cell that has been flipped. */
  charge(cell: number, axis: number): void {
    this.misfits[MISFITS * cell] = this.misfits[MISFITS * cell + (this.voxels.filled[cell] ? 4 : 1) + axis];
  }

  /** The same boxes without the planes that moves have cleared. */
  compressed(): BoxGrid {
    const { counts, strides, filled } = this.voxels;
    const used = perAxis((axis) => new Uint8Array(counts[axis]));
    for (let k = 1; k < counts[2]; k++)
      for (let j = 1; j < counts[1]; j++)
        for (let i = 1, cell = 1 + j * strides[1] + k * strides[2]; i < counts[0]; i++, cell++) {
          if (filled[cell] !== filled[cell - 1]) used[0][i] = 1;
          if (filled[cell] !== filled[cell - strides[1]]) used[1][j] = 1;
          if (filled[cell] !== filled[cell - strides[2]]) used[2][k] = 1;
        }
    const planes = perAxis((axis) => this.planes[axis].filter((_, plane) => used[axis][plane + 1]));
    const fewer = perAxis((axis) => planes[axis].length + 1);
    if (fewer.every((count, axis) => count === counts[axis])) return this;
    const [xs, ys, zs] = stridesOf(fewer).map((stride, axis) => {
      let passed = 0;
      return Int32Array.from(used[axis], (isUsed) => stride * (passed += isUsed));
    });
    const merged = new Uint8Array(cellTotal({ counts: fewer }));
    const misfits = new Float32Array(MISFITS * merged.length);
    let cell = 0;
    for (const z of zs) for (const y of ys) cell = this.mergeRow(cell, xs, y + z, merged, misfits);
    return new BoxGrid(new Voxels(fewer, merged), planes, misfits);
  }

  /** Adds the row that begins at `cell` to the cells `first` + `xs` of a coarser grid. Returns the cell after it. */
  private mergeRow(cell: number, xs: Int32Array, first: number, merged: Uint8Array, sums: Float32Array): number {
    const { misfits } = this;
    const { filled } = this.voxels;
    for (let i = 0; i < xs.length; i++, cell++) {
      merged[first + xs[i]] = filled[cell];
      for (let to = MISFITS * (first + xs[i]), from = MISFITS * cell, end = from + MISFITS; from < end;)
        sums[to++] += misfits[from++];
    }
    return cell;
  }
}
