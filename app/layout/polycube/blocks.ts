import { BLOCK_SIDES } from '../../spline/block';
import { perAxis, type Vector } from '../../vector';
import { Voxels } from './voxels';

/** A box of the base complex, by the grid's cells. */
export interface Box {
  /** Its first cell, and its cells along each axis. */
  cell: number;
  sizes: Vector;
  /** Its sides on the boundary, numbered -x, +x, -y, +y, -z, +z. */
  freeSides: number[];
}

/** The fewest conforming boxes that fill some voxels: they are cut wherever the plane of a chart runs on inside them. */
export class BaseComplex {
  /** Per cell, a bit for each axis along which it begins at a cut. */
  private readonly cuts: Uint8Array;
  private readonly queue: Int32Array;
  private readonly inside: Int32Array;
  private insideCount = 0;

  constructor(private readonly voxels: Voxels) {
    this.cuts = new Uint8Array(voxels.filled.length);
    this.queue = new Int32Array(voxels.filled.length);
    this.inside = new Int32Array(voxels.filled.length);
  }

  /** The boxes between the cuts that have been made since `reset`, its own included. */
  boxes(): Box[] {
    const { cuts, voxels } = this;
    const { filled, strides } = voxels;
    return [...this.inside.subarray(0, this.insideCount)]
      .filter((cell) => cuts[cell] === 7)
      .map((cell) => {
        const sizes = perAxis((axis) => {
          let size = 1;
          while (!(cuts[cell + size * strides[axis]] & (1 << axis))) size++;
          return size;
        });
        const beyond = (side: number): number => cell + strides[side >> 1] * (side & 1 ? sizes[side >> 1] : -1);
        return { cell, sizes, freeSides: BLOCK_SIDES.filter((side) => !filled[beyond(side)]) };
      });
  }

  /** Whether a cell begins at a cut along an axis. */
  isCut(cell: number, axis: number): boolean {
    return (this.cuts[cell] & (1 << axis)) !== 0;
  }

  /** Cuts below a cell, and on through the solid in that plane. */
  cutAt(cell: number, axis: number): void {
    if (this.isCut(cell, axis)) return;
    this.cuts[(this.queue[0] = cell)] |= 1 << axis;
    this.spread(axis, 1);
  }

  /** Leaves just the cuts that the charts need. */
  reset(): void {
    const { cuts, queue, inside } = this;
    const { filled, strides } = this.voxels;
    let count = 0;
    for (let cell = 0; cell < filled.length; cell++) if (filled[cell]) inside[count++] = cell;
    this.insideCount = count;
    cuts.fill(0);
    for (let axis = 0; axis < 3; axis++) {
      const bit = 1 << axis, stride = strides[axis]; // prettier-ignore
      let end = 0;
      for (let at = 0; at < count; at++) {
        if (!filled[inside[at] - stride]) cuts[(queue[end++] = inside[at])] |= bit;
        if (!filled[inside[at] + stride]) cuts[(queue[end++] = inside[at] + stride)] |= bit;
      }
      this.spread(axis, end);
    }
  }

  /** Carries the cuts of the first `end` cells in the queue on through the solid. */
  private spread(axis: number, end: number): void {
    const { cuts, queue } = this;
    const { filled, strides } = this.voxels;
    const bit = 1 << axis, stride = strides[axis], first = strides[(axis + 1) % 3], second = strides[(axis + 2) % 3]; // prettier-ignore
    for (let at = 0; at < end; at++)
      for (let side = 0; side < 4; side++) {
        const next = queue[at] + (side & 1 ? 1 : -1) * (side & 2 ? second : first);
        if (!(cuts[next] & bit) && filled[next] && filled[next - stride]) cuts[(queue[end++] = next)] |= bit;
      }
  }
}
