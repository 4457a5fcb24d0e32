import type { Solid } from '../spline/solid';
import { alongAxes, halves } from '../spline/tensor';
import type { HomogeneousCell } from '../validity/homogeneousCells';

/** One cell as a patch of eight cells, in the cell's own place and unit. */
export function eighthsOf({ net, spans }: HomogeneousCell, isRational: boolean): Solid {
  const matrices = spans.map(({ points }) => halves(points));
  const [weights, ...planes] = net.map((values) => alongAxes(values, matrices));
  const knotVectors = spans.map(({ legScales: { length: degree } }) => ({
    degree,
    knots: new Float64Array(3 * degree + 2).fill(0.5, degree + 1).fill(1, 2 * degree + 1),
  }));
  const pointIds = new Uint32Array(weights.length).map((_, id) => id);
  return {
    points: new Float64Array(3 * weights.length).map((_, at) => {
      const point = Math.floor(at / 3);
      return planes[at % 3][point] / weights[point];
    }),
    knotVectors,
    patches: [{ knotClasses: [0, 1, 2], pointIds, ...(isRational && { weights }) }],
    interfaces: [],
    boundaries: [],
  };
}
