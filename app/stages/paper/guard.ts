import type { Solid } from '../../spline/solid';
import { CellCertifier } from '../../validity/certifier';
import type { BernsteinKernel } from '../../validity/kernel';
import { conditionsOf, type Condition } from './conditions';
import type { Constraints } from './gfd';
import { MARGINS, ratingOf, UNRATED } from './margins';
import { innerIndices, touchedCells, type Piece } from './pieces';

export interface GuardedPiece {
  /** The piece moves in its points. */
  solid: Solid;
  /** The points when the stage began. */
  initialPoints: Float64Array;
  piece: Piece;
  /** A cell that was not valid at first is free to move. Otherwise it may move only to where it is proved. */
  mayBeFolded: boolean;
}

/**
 * The constraints on a moving piece. Each cell that it touches, in every patch, keeps the margin that it had when the
 * stage began; and each of the paper's conditions that held then keeps holding.
 */
export class Guard implements Constraints {
  readonly boxes: Int32Array;
  /** Per cell: its patch, i, j and k. */
  private readonly cells: Int32Array;
  /** Per cell: the index of its margin. */
  private readonly ratings: Uint8Array;
  private readonly conditions: Condition[];
  private readonly inner: Uint32Array;
  private readonly now: CellCertifier;
  private readonly initially: CellCertifier;

  constructor(
    private readonly guarded: GuardedPiece,
    kernel: BernsteinKernel,
  ) {
    const { solid, initialPoints, piece } = guarded;
    this.now = new CellCertifier(solid, kernel);
    this.initially = new CellCertifier({ ...solid, points: initialPoints }, kernel);
    this.inner = innerIndices(piece);
    this.conditions = conditionsOf(solid, piece).filter(({ holds }) => holds(initialPoints));
    const cellsPerPatch = piece.counts.reduce((product, count) => product * Math.max(1, count - 3), 1);
    this.ratings = new Uint8Array(cellsPerPatch * piece.occurrences.length).fill(UNRATED);
    this.cells = new Int32Array(4 * this.ratings.length);
    this.boxes = new Int32Array(6 * (this.ratings.length + this.conditions.length));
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
    const { ratings } = this;
    if (index >= ratings.length) return this.conditions[index - ratings.length].holds(this.guarded.solid.points);
    // Most cells clear the highest margin and never need a rating.
    if (ratings[index] === UNRATED) {
      if (this.exceeds(this.now, index, MARGINS[0])) return true;
      const limit = this.guarded.mayBeFolded ? MARGINS.length : MARGINS.length - 1;
      ratings[index] = ratingOf((margin) => this.exceeds(this.initially, index, margin), limit);
      if (ratings[index] === 0) return false;
    }
    return ratings[index] === MARGINS.length || this.exceeds(this.now, index, MARGINS[ratings[index]]);
  }

  private exceeds(certifier: CellCertifier, cell: number, margin: number): boolean {
    const { cells } = this;
    return certifier.exceeds(cells[4 * cell], cells[4 * cell + 1], cells[4 * cell + 2], cells[4 * cell + 3], margin);
  }
}
