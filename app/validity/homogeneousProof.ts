import { cross, dot, perAxis, scale, type Triple, type Vector } from '../vector';
import { bezierOf, largestMagnitude, legsOf, type HomogeneousCell } from './homogeneousCells';
import { UNDERFLOW } from './kernel';
import { permanent } from './legBound';
import { addProduct, applyBinomials, clearForProduct, polynomial, type Polynomial } from './polynomial';
import { threadSubdivision, type Verdict } from './subdivision';

// With H = (w, wx, wy, wz), det J = det(H, Hu, Hv, Hw) / w^4. So the sign of det J is that of a polynomial.

/** 65,536 unit roundoffs: more than any chain of operations here can gather. See docs/proof.md. */
const ROUNDING = 2 ** -37;

/** Laplace's expansion along the first two columns: rows a and b of them, then rows c and d of the others. */
const EVEN_SPLITS = [
  [0, 1, 2, 3],
  [0, 2, 3, 1],
  [0, 3, 1, 2],
  [1, 2, 0, 3],
  [1, 3, 2, 0],
  [2, 3, 0, 1],
];

/** The error of a leg is at most this many times that of a control value. */
const legGain = ({ spans }: HomogeneousCell, axis: number): number => 2 * Math.max(...spans[axis].legScales);

/** The rows of a matrix with a determinant near 1 or -1 that turns the net's mean edges onto the axes. */
function meanFrameInverse({ net: [weights, ...planes], spans }: HomogeneousCell): Triple<Vector> {
  const [p, q, r] = spans.map(({ legScales }) => legScales.length);
  const edges = perAxis((): Vector => [0, 0, 0]);
  for (let corner = 0; corner < 8; corner++) {
    const at = (corner & 1) * p + (p + 1) * (((corner >> 1) & 1) * q + (q + 1) * (corner >> 2) * r);
    for (let axis = 0; axis < 3; axis++)
      for (let x = 0; x < 3; x++) edges[axis][x] += (((corner >> axis) & 1 ? 1 : -1) * planes[x][at]) / weights[at];
  }
  const rows = perAxis((axis) => cross(edges[(axis + 1) % 3], edges[(axis + 2) % 3]));
  const volume = dot(rows[0], edges[0]);
  return perAxis((axis) => scale(rows[axis], Math.sign(volume) / Math.abs(volume) ** (2 / 3)));
}

/**
 * The sign of det J on the whole cell if its legs settle it, and otherwise 0. Entry (row, axis) of w C J is
 * (w y)' - y w' with y = row of C times the point. Bounds on those give a bound on det(C J), as in `legBound`.
 */
export function signFromLegs(cell: HomogeneousCell): number {
  const [weights, ...planes] = cell.net;
  const inverse = meanFrameInverse(cell);
  const extents = planes.map(largestMagnitude);
  const leastWeight = weights.reduce((least, weight) => Math.min(least, weight)) - cell.errors[0];
  const weightSlopes = perAxis(
    (axis) => largestMagnitude(legsOf(weights, cell, axis)) + legGain(cell, axis) * cell.errors[0],
  );
  const bounds = new Float64Array(9);
  inverse.forEach((c, row) => {
    const turned = weights.map((_, at) => c[0] * planes[0][at] + c[1] * planes[1][at] + c[2] * planes[2][at]);
    const error = c.reduce((sum, entry, x) => sum + Math.abs(entry) * (cell.errors[1 + x] + ROUNDING * extents[x]), 0);
    const reach = (largestMagnitude(turned) + error) / leastWeight;
    for (let axis = 0; axis < 3; axis++) {
      const legs = legsOf(turned, cell, axis);
      const slack = (1 + ROUNDING) * (legGain(cell, axis) * error + reach * weightSlopes[axis]) + UNDERFLOW;
      bounds[3 * row + axis] =
        axis === row ? legs.reduce((least, leg) => Math.min(least, leg)) - slack : largestMagnitude(legs) + slack;
    }
  });
  const diagonal = [bounds[0], bounds[4], bounds[8]];
  const isDominant = 2 * diagonal[0] * diagonal[1] * diagonal[2] > (1 + ROUNDING) * permanent(bounds) + UNDERFLOW;
  const volume = dot(inverse[0], cross(inverse[1], inverse[2]));
  const isRegular = Math.abs(volume) > ROUNDING * permanent(Float64Array.from(inverse.flat())) + UNDERFLOW;
  return leastWeight > 0 && diagonal.every((entry) => entry > 0) && isDominant && isRegular ? Math.sign(volume) : 0;
}

const permanentOfFour = (m: number[][]): number =>
  EVEN_SPLITS.reduce(
    (sum, [a, b, c, d]) => sum + (m[a][0] * m[b][1] + m[b][0] * m[a][1]) * (m[c][2] * m[d][3] + m[d][2] * m[c][3]),
    0,
  );

function emptyProduct(a: Polynomial, b: Polynomial): Polynomial {
  const product = polynomial(a.counts.reduce((size, count, axis) => size * (count + b.counts[axis] - 1), 1));
  clearForProduct(product, a, b);
  return product;
}

/**
 * The 4p x 4q x 4r Bernstein coefficients of det(H, Hu, Hv, Hw), and a bound on the error of each, before or after
 * subdivision. The bound is not finite if none holds.
 */
export function expandHomogeneous(cell: HomogeneousCell): { determinant: Polynomial; error: number } {
  const controls = cell.net.map((values) => [values, ...perAxis((axis) => legsOf(values, cell, axis))]);
  const matrix = controls.map((row) =>
    row.map((values, column): Polynomial => {
      const counts = Int32Array.from(cell.spans, ({ points }, axis) => points.length - Number(axis === column - 1));
      const entry = { counts, values: bezierOf(values, cell, column - 1) };
      applyBinomials(entry, 1, entry.values);
      return entry;
    }),
  );
  const minor = (top: number, bottom: number, left: number): Polynomial => {
    const result = emptyProduct(matrix[top][left], matrix[bottom][left + 1]);
    addProduct(result, 1, matrix[top][left], matrix[bottom][left + 1]);
    addProduct(result, -1, matrix[bottom][left], matrix[top][left + 1]);
    return result;
  };
  const terms = EVEN_SPLITS.map(([a, b, c, d]) => [minor(c, d, 2), minor(a, b, 0)]);
  const determinant = emptyProduct(terms[0][0], terms[0][1]);
  for (const [right, left] of terms) addProduct(determinant, 1, right, left);
  applyBinomials(determinant, -1, determinant.values);

  const sizes = controls.map((row) => row.map(largestMagnitude));
  const widened = sizes.map((row, part) =>
    row.map((size, column) => size + cell.errors[part] * (column > 0 ? legGain(cell, column - 1) : 1)),
  );
  return { determinant, error: (1 + ROUNDING) * permanentOfFour(widened) - permanentOfFour(sizes) + UNDERFLOW };
}

/** The sign of det J on a cell that may be rational. @param mirrored decide that of -det J */
export function decideHomogeneous(cell: HomogeneousCell, splitLimit: number, mirrored: boolean): Verdict {
  const subdivision = threadSubdivision();
  subdivision.lowestCorner.fill(0);
  const sign = mirrored ? -1 : 1;
  const legSign = signFromLegs(cell);
  if (legSign !== 0) return legSign === sign ? 'proved' : 'disproved';
  const { determinant, error } = expandHomogeneous(cell);
  if (!(error < Infinity)) return 'undecided';
  const [p, q, r] = determinant.counts;
  subdivision.load(
    determinant.values.map((value) => sign * value),
    p,
    q,
    r,
  );
  return subdivision.decide(-error, error, splitLimit);
}
