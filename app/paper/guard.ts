import type { Solid } from '../spline/solid';
import type { BernsteinKernel } from '../validity/kernel';
import { conditionsOf, type Condition } from './conditions';
import type { Feasibility } from './gfd';
import { innerIndices, touchedCells, type Piece } from './pieces';
import { QualityFloors, type FloorOptions } from './qualityFloors';

export interface GuardedPiece extends Pick<FloorOptions, 'mayBeFolded'> {
  /** The piece moves in its points. */
  solid: Solid;
  /** The points when the stage began. */
  initialPoints: Float64Array;
  piece: Piece;
}

/**
 * The constraints on a moving piece. Each cell that it touches, in every patch, keeps the quality that it had when the
 * stage began; and each of the paper's conditions that held then keeps holding.
 */
export class Guard implements Feasibility {
  readonly boxes: Int32Array;
  /** Per cell: its patch, i, j and k. */
  private readonly cells: Int32Array;
  private readonly floors: QualityFloors;
  private readonly conditions: Condition[];
  private readonly inner: Uint32Array;

  constructor(
    private readonly guarded: GuardedPiece,
    kernel: BernsteinKernel,
  ) {
    const { solid, initialPoints, piece, mayBeFolded } = guarded;
    this.inner = innerIndices(piece);
    this.conditions = conditionsOf(solid, piece).filter(({ holds }) => holds(initialPoints));
    const cellsPerPatch = piece.counts.reduce((product, count) => product * Math.max(1, count - 3), 1);
    const cellCount = cellsPerPatch * piece.occurrences.length;
    this.floors = new QualityFloors({ ...solid, points: initialPoints }, solid, kernel, {
      cellCount,
      keptShare: 1,
      mayBeFolded,
    });
    this.cells = new Int32Array(4 * cellCount);
    this.boxes = new Int32Array(6 * (cellCount + this.conditions.length));
    let cell = 0;
    for (const occurrence of piece.occurrences) {
      const { first, last } = touchedCells(solid, occurrence);
      for (let k = first[2]; k <= last[2]; k++)
        for (let j = first[1]; j <= last[1]; j++)
          for (let i = first[0]; i <= last[0]; i++, cell++) {
            this.cells[4 * cell] = occurrence.patch;
            this.cells[4 * cell + 1] = i;
            this.cells[4 * cell + 2] = j;
            this.cells[4 * cell + 3] = k;
            for (let axis = 0; axis < occurrence.axes.length; axis++)
              this.boxes[6 * cell + 3 + axis] =
                3 + (this.boxes[6 * cell + axis] = this.cells[4 * cell + 1 + occurrence.axes[axis]]);
          }
    }
    for (const { box } of this.conditions) this.boxes.set([...box.first, ...box.last], 6 * cell++);
  }

  moveTo(points: Float64Array): void {
    const { inner } = this;
    const { pointIds } = this.guarded.piece;
    const target = this.guarded.solid.points;
    for (let at = 0; at < inner.length; at++)
      for (let axis = 0; axis < 3; axis++) target[3 * pointIds[inner[at]] + axis] = points[3 * inner[at] + axis];
  }

  holds(index: number): boolean {
    const { cells } = this;
    const at = 4 * index;
    if (at >= cells.length) return this.conditions[index - cells.length / 4].holds(this.guarded.solid.points);
    return this.floors.holds({ index, patch: cells[at], i: cells[at + 1], j: cells[at + 2], k: cells[at + 3] });
  }
}
