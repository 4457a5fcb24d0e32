import { memoised } from '../memoised';
import { evaluateBasis, knotSpans, type KnotVector } from '../spline/knots';
import { SAMPLE_MATRIX, SAMPLE_ROW } from './sampler';

/** Where a cell is sampled along each axis, from 0 to 1 with both ends, and what each sample weighs. */
export interface Rule {
  nodes: number[];
  /** For the mean and the shares. */
  weights: number[];
  volumeWeights: number[];
}

/** The mean over [0, last] of the Lagrange polynomial that is 1 at `node` and 0 at the other whole numbers. */
function newtonCotesWeight(node: number, last: number): number {
  let polynomial = [1n];
  let divisor = 1n;
  let factorial = 1n;
  for (let other = 0; other <= last; other++) {
    factorial *= BigInt(other + 1);
    if (other === node) continue;
    const before = polynomial;
    polynomial = [0n, ...before].map((shifted, power) => shifted - BigInt(other) * (before[power] ?? 0n));
    divisor *= BigInt(node - other);
  }
  const terms = polynomial.map((term, power) => (term * BigInt(last) ** BigInt(power) * factorial) / BigInt(power + 1));
  return Number(terms.reduce((sum, term) => sum + term)) / Number(divisor * factorial);
}

const evenRules: Rule[] = [];

/** 3p evenly spaced samples, with the trapezoid rule. The volume is exact on a cell of degree p. */
export function evenRule(degree: number): Rule {
  const last = 3 * degree - 1;
  const perNode = (valueAt: (node: number) => number): number[] =>
    Array.from({ length: last + 1 }, (_, node) => valueAt(node));
  return (evenRules[degree] ??= {
    nodes: perNode((node) => node / last),
    weights: perNode((node) => (node % last === 0 ? 0.5 : 1) / last),
    volumeWeights: perNode((node) => newtonCotesWeight(node, last)),
  });
}

const [INNER, OUTER] = [-1, 1].map((sign) => Math.sqrt(1 / 3 + (sign * 2 * Math.sqrt(7)) / 21));
const HALF_WEIGHTS = [2, 14 - Math.sqrt(7), 14 + Math.sqrt(7)].map((weight) => weight / 60);
const LOBATTO_WEIGHTS = [...HALF_WEIGHTS, ...HALF_WEIGHTS.toReversed()];

/** The six-point Gauss-Lobatto rule. It is exact to degree 9, and so for det J on a cubic cell. */
export const LOBATTO_RULE: Rule = {
  nodes: [-1, -OUTER, -INNER, INNER, OUTER, 1].map((node) => (1 + node) / 2),
  weights: LOBATTO_WEIGHTS,
  volumeWeights: LOBATTO_WEIGHTS,
};

/** The Gauss-Legendre rule of `count` nodes on [0, 1], by Newton's method on Legendre's polynomial. */
export function gaussRule(count: number): Pick<Rule, 'nodes' | 'weights'> {
  const rule = { nodes: [] as number[], weights: [] as number[] };
  for (let node = 0; node < count; node++) {
    let [x, slope] = [Math.cos((Math.PI * (node + 0.75)) / (count + 0.5)), 0];
    for (let step = 0; step < 6; step++) {
      let [before, value] = [1, x];
      for (let n = 2; n <= count; n++) [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
      slope = (count * (x * value - before)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes.push((1 - x) / 2);
    rule.weights.push(1 / ((1 - x * x) * slope * slope));
  }
  return rule;
}

/** The values, then the slopes, of a span's basis functions at a rule's nodes. The span has unit width. */
function sampleTable(vector: KnotVector, span: number, { nodes }: Rule): Float64Array {
  const table = new Float64Array(2 * SAMPLE_MATRIX);
  const [values, slopes] = [new Float64Array(vector.degree + 1), new Float64Array(vector.degree + 1)];
  const [start, end] = [vector.knots[span], vector.knots[span + 1]];
  for (let sample = 0; sample < nodes.length; sample++) {
    evaluateBasis(vector, span, start + (end - start) * nodes[sample], values, slopes);
    for (let n = 0; n <= vector.degree; n++) {
      table[n * SAMPLE_ROW + sample] = values[n];
      table[SAMPLE_MATRIX + n * SAMPLE_ROW + sample] = slopes[n] * (end - start);
    }
  }
  return table;
}

/** Per rule and knot vector, the table of each non-empty span. */
export const sampleTables = memoised((rule: Rule) =>
  memoised((vector: KnotVector) => knotSpans(vector).map((span) => sampleTable(vector, span, rule))),
);
