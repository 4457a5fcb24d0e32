import { divideByWeight } from '../spline/evaluate';
import { evaluateBasis } from '../spline/knots';
import { alongAxes, halves, identity, turn, type Matrix } from '../spline/tensor';
import { bezierOf, type HomogeneousCell } from '../validity/homogeneousCells';
import { evenRule, gaussRule } from './rules';
import { addSample, Sum } from './sampler';

/** A piece is halved while its weights differ by more than this factor along an axis. Gauss rules then converge fast. */
const EVEN_WEIGHTS = 1.5;
const MOST_PIECES = 512;
/** An arc of degree 2 turns as far as a cubic cell does, so it gets as many samples. */
const LEAST_SAMPLED_DEGREE = 3;

/** A part of a cell: the Bézier points of w, wx, wy and wz, u fastest. */
type Piece = Float64Array[];

/** Per axis, the Bernstein polynomials' values and slopes at a rule's nodes, and what each node weighs. */
type Grid = { values: Matrix; slopes: Matrix; weights: number[] }[];

function gridOf(degrees: number[], ruleOf: (degree: number) => { nodes: number[]; weights: number[] }): Grid {
  return degrees.map((degree) => {
    const { nodes, weights } = ruleOf(degree);
    const bezier = { degree, knots: new Float64Array(2 * degree + 2).fill(1, degree + 1) };
    const [values, slopes] = [0, 1].map(() => nodes.map(() => new Float64Array(degree + 1)));
    nodes.forEach((node, at) => evaluateBasis(bezier, degree, node, values[at], slopes[at]));
    return { values, slopes, weights };
  });
}

/** Visits each node of a grid with det J, the product of the squared lengths of J's columns, and the node's weight. */
function forEachNode(
  piece: Piece,
  [U, V, W]: Grid,
  visit: (determinant: number, squares: number, weight: number) => void,
): void {
  const [ws, ...planes] = piece.map((values) => {
    const [alongU, slopeU] = [turn(values, U.values), turn(values, U.slopes)];
    const alongV = turn(alongU, V.values);
    return [
      turn(alongV, W.values),
      alongAxes(slopeU, [V.values, W.values]),
      alongAxes(alongU, [V.slopes, W.values]),
      turn(alongV, W.slopes),
    ];
  });
  const [f, weight] = [new Float64Array(12), new Float64Array(4)];
  const square = (at: number): number => f[at] * f[at] + f[at + 1] * f[at + 1] + f[at + 2] * f[at + 2];
  let at = 0;
  for (const c of W.weights)
    for (const b of V.weights)
      for (const a of U.weights) {
        for (let part = 0; part < 4; part++) {
          weight[part] = ws[part][at];
          for (let x = 0; x < 3; x++) f[3 * part + x] = planes[x][part][at];
        }
        divideByWeight(f, weight);
        const determinant =
          f[3] * (f[7] * f[11] - f[8] * f[10]) +
          f[4] * (f[8] * f[9] - f[6] * f[11]) +
          f[5] * (f[6] * f[10] - f[7] * f[9]);
        visit(determinant, square(3) * square(6) * square(9), a * b * c);
        at++;
      }
}

/** The largest ratio of two weights on one line along an axis. */
function weightRatio(weights: Float64Array, degrees: number[], axis: number): number {
  const stride = degrees.slice(0, axis).reduce((product, degree) => product * (degree + 1), 1);
  let most = 1;
  for (let at = 0; at < weights.length; at++)
    for (let back = Math.floor(at / stride) % (degrees[axis] + 1); back > 0; back--) {
      const ratio = weights[at] / weights[at - back * stride];
      most = Math.max(most, ratio, 1 / ratio);
    }
  return most;
}

function evenPieces(cell: Piece, degrees: number[]): Piece[] {
  const [even, waiting] = [[] as Piece[], [cell]];
  for (let piece; (piece = waiting.shift());) {
    const [weights] = piece;
    const ratios = degrees.map((_, axis) => weightRatio(weights, degrees, axis));
    const worst = ratios.indexOf(Math.max(...ratios));
    if (!(ratios[worst] > EVEN_WEIGHTS) || even.length + waiting.length >= MOST_PIECES) {
      even.push(piece);
      continue;
    }
    const matrices = degrees.map((degree) => identity(degree + 1));
    const both = halves(matrices[worst]);
    for (const half of [both.slice(0, degrees[worst] + 1), both.slice(degrees[worst])])
      waiting.push(piece.map((values) => alongAxes(values, matrices.with(worst, half))));
  }
  return even;
}

/** Returns a function that adds a cell of these degrees, rational or not, to `sums`. */
export function homogeneousSampler(degrees: number[], sums: Float64Array): (cell: HomogeneousCell) => void {
  const samples = gridOf(degrees, (degree) => evenRule(Math.max(degree, LEAST_SAMPLED_DEGREE)));
  // Exact for the numerator of det J, with three more nodes for its denominator.
  const quadrature = gridOf(degrees, (degree) => gaussRule(2 * degree + 3));
  return (cell) => {
    const cube = cell.unit ** 3;
    const bezier = cell.net.map((values) => bezierOf(values, cell));
    for (const piece of evenPieces(bezier, degrees)) {
      forEachNode(piece, samples, (determinant, squares, weight) =>
        addSample(sums, determinant, squares, cube * weight),
      );
      forEachNode(piece, quadrature, (determinant, _, weight) => (sums[Sum.volume] += cube * weight * determinant));
    }
  };
}
