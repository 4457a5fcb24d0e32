import { evaluateBasis, findSpan, pointCount, type KnotVector } from '../spline/knots';
import { stridesOf } from '../spline/solid';
import { perAxis } from '../vector';
import type { EnergyTerm } from './energy';

/** Points that a piece should pass through. */
export interface DataPoints {
  /** Three per point, along the piece's own axes; those beyond its dimension are ignored. */
  parameters: Float64Array;
  /** xyz per point. */
  positions: Float64Array;
}

/** E_fit: the mean squared distance from each data point to the cubic spline at that point's parameters. */
export class FitEnergy implements EnergyTerm {
  /** Per data point: where its first control point starts, and four basis values along each of three axes. */
  private readonly starts: Uint32Array;
  private readonly bases: Float64Array;
  /** Per row of four control points that acts on a data point: its offset, and its two basis values' places. */
  private readonly rows: Int32Array;
  private readonly positions: Float64Array;
  private readonly factor: number;

  constructor(knots: readonly KnotVector[], { parameters, positions }: DataPoints, weight: number) {
    const strides = stridesOf(perAxis((axis) => (knots[axis] ? pointCount(knots[axis]) : 1)));
    this.positions = positions;
    this.starts = new Uint32Array(positions.length / 3);
    this.bases = new Float64Array(12 * this.starts.length).fill(1);
    this.factor = weight / (this.starts.length || 1);
    const [values, slopes] = [new Float64Array(4), new Float64Array(4)];
    knots.forEach((vector, axis) => {
      for (let datum = 0; datum < this.starts.length; datum++) {
        const span = findSpan(vector, parameters[3 * datum + axis]);
        evaluateBasis(vector, span, parameters[3 * datum + axis], values, slopes);
        this.starts[datum] += 3 * (span - 3) * strides[axis];
        for (let i = 0; i < 4; i++) this.bases[12 * datum + 4 * axis + i] = values[i];
      }
    });
    const rows = Array.from({ length: 4 ** (knots.length - 1) }, (_, row) => [row & 3, row >> 2]);
    this.rows = Int32Array.from(rows.flatMap(([j, k]) => [3 * (j * strides[1] + k * strides[2]), 4 + j, 8 + k]));
  }

  evaluate(points: Float64Array, gradient: Float64Array): number {
    const { starts, bases, rows, positions, factor } = this;
    let sum = 0;
    for (let datum = 0, basis = 0; datum < starts.length; datum++, basis += 12) {
      const a = bases[basis];
      const b = bases[basis + 1];
      const c = bases[basis + 2];
      const d = bases[basis + 3];
      let x = -positions[3 * datum];
      let y = -positions[3 * datum + 1];
      let z = -positions[3 * datum + 2];
      for (let row = 0; row < rows.length; row += 3) {
        const at = starts[datum] + rows[row];
        const share = bases[basis + rows[row + 1]] * bases[basis + rows[row + 2]];
        x += share * (a * points[at] + b * points[at + 3] + c * points[at + 6] + d * points[at + 9]);
        y += share * (a * points[at + 1] + b * points[at + 4] + c * points[at + 7] + d * points[at + 10]);
        z += share * (a * points[at + 2] + b * points[at + 5] + c * points[at + 8] + d * points[at + 11]);
      }
      sum += x * x + y * y + z * z;
      for (let row = 0; row < rows.length; row += 3) {
        const share = 2 * factor * bases[basis + rows[row + 1]] * bases[basis + rows[row + 2]];
        for (let i = 0, at = starts[datum] + rows[row]; i < 4; i++, at += 3) {
          const pull = share * bases[basis + i];
          gradient[at] += pull * x;
          gradient[at + 1] += pull * y;
          gradient[at + 2] += pull * z;
        }
      }
    }
    return factor * sum;
  }

  /** The Hessian's row sums. A step scaled by them moves each point by the mean residual near it. */
  addStiffness(_points: Float64Array, stiffness: Float64Array): void {
    const { starts, bases, rows, factor } = this;
    for (let datum = 0, basis = 0; datum < starts.length; datum++, basis += 12)
      for (let row = 0; row < rows.length; row += 3) {
        const share = 2 * factor * bases[basis + rows[row + 1]] * bases[basis + rows[row + 2]];
        for (let i = 0; i < 4; i++) stiffness[(starts[datum] + rows[row]) / 3 + i] += share * bases[basis + i];
      }
  }
}
