import { knotSpans } from '../spline/knots';
import { countsOf, knotsOf, type Solid } from '../spline/solid';
import { perAxis, type Triple } from '../vector';

/** Where the cells of one patch find their control points. Cell (i, j, k) counts non-empty knot spans. */
export class PatchCells {
  readonly degrees: Triple<number>;
  /** Per axis, the index in the knot vector of each non-empty span. */
  readonly spans: Triple<Int32Array>;
  readonly count: number;
  private readonly pointIds: Uint32Array;
  private readonly rowLength: number;
  private readonly rowCount: number;
  /** From a cell's first control point to each of its others, within `pointIds`. */
  private readonly offsets: Int32Array;

  constructor(solid: Solid, patch: number) {
    const knots = knotsOf(solid, patch);
    const [p, q, r] = (this.degrees = perAxis((axis) => knots[axis].degree));
    this.spans = perAxis((axis) => Int32Array.from(knotSpans(knots[axis])));
    this.count = this.spans[0].length * this.spans[1].length * this.spans[2].length;
    this.pointIds = solid.patches[patch].pointIds;
    [this.rowLength, this.rowCount] = countsOf(solid, patch);
    this.offsets = new Int32Array((p + 1) * (q + 1) * (r + 1));
    for (let k = 0, at = 0; k <= r; k++)
      for (let j = 0; j <= q; j++)
        for (let i = 0; i <= p; i++) this.offsets[at++] = (k * this.rowCount + j) * this.rowLength + i;
  }

  /** How many control points act on each cell. */
  get pointCount(): number {
    return this.offsets.length;
  }

  /** The (i, j, k) of a cell's number; i is fastest. */
  indicesOf(cell: number): Triple<number> {
    const row = Math.floor(cell / this.spans[0].length);
    return [cell % this.spans[0].length, row % this.spans[1].length, Math.floor(row / this.spans[1].length)];
  }

  /** Writes the numbers of a cell's control points; u fastest. */
  listPoints(i: number, j: number, k: number, ids: Uint32Array): void {
    const { offsets, pointIds } = this;
    const first = this.firstPoint(i, j, k);
    for (let at = 0; at < offsets.length; at++) ids[at] = pointIds[first + offsets[at]];
  }

  /** Copies a cell's control points into `net`: every x, then every y, then every z; u fastest. */
  gather(points: Float64Array, i: number, j: number, k: number, net: Float64Array): void {
    const { offsets, pointIds } = this;
    const first = this.firstPoint(i, j, k);
    const size = offsets.length;
    for (let at = 0; at < size; at++) {
      const from = 3 * pointIds[first + offsets[at]];
      net[at] = points[from];
      net[size + at] = points[from + 1];
      net[2 * size + at] = points[from + 2];
    }
  }

  /** A cell's share of an array that has `width` numbers per control point of the patch; this takes number `part`. */
  select(values: Float64Array, i: number, j: number, k: number, width = 1, part = 0): Float64Array {
    const first = this.firstPoint(i, j, k);
    return new Float64Array(this.offsets.length).map((_, at) => values[width * (first + this.offsets[at]) + part]);
  }

  private firstPoint(i: number, j: number, k: number): number {
    const { spans, degrees } = this;
    const row = (spans[2][k] - degrees[2]) * this.rowCount + spans[1][j] - degrees[1];
    return row * this.rowLength + spans[0][i] - degrees[0];
  }
}
