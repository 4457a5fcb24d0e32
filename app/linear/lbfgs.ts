import { innerProduct } from './symmetricMatrix';

type Floats = Float32Array | Float64Array;

/** Returns the energy at `x`, and adds its gradient to `gradient`, which comes zeroed. */
export type Objective<V extends Floats = Float64Array> = (x: V, gradient: V) => number;

/** Passes over whole vectors. */
export interface Vectors<V extends Floats> {
  create(length: number): V;
  clear(vector: V): void;
  dot(a: V, b: V): number;
  /** result = a + factor * b. */
  combine(result: V, a: V, factor: number, b: V): void;
  /** result = factor * a / b, entry by entry. */
  divide(result: V, factor: number, a: V, b: V): void;
}

const PLAIN_VECTORS: Vectors<Float64Array> = {
  create: (length) => new Float64Array(length),
  clear: (vector) => void vector.fill(0),
  dot: innerProduct,
  combine(result, a, factor, b) {
    for (let at = 0; at < result.length; at++) result[at] = a[at] + factor * b[at];
  },
  divide(result, factor, a, b) {
    for (let at = 0; at < result.length; at++) result[at] = (factor * a[at]) / b[at];
  },
};

const REMEMBERED = 4;
const MOST_BACKTRACKS = 20;
/** The first step, in units of the preconditioner's. */
const FIRST_STEP = 0.1;

/**
 * Lowers an objective by L-BFGS on one thread, moving `x` in place.
 * @param stiffness an estimate of the Hessian's diagonal
 * @param vectors needed unless `x` is a Float64Array
 */
export function lbfgs<V extends Floats = Float64Array>(
  objective: Objective<V>,
  x: V,
  stiffness: V,
  iterations: number,
  vectors = PLAIN_VECTORS as unknown as Vectors<V>,
): number {
  const vector = (): V => vectors.create(x.length);
  const pairs: { step: V; change: V; curvature: number; share: number }[] = [];
  const [direction, tried] = [vector(), vector()];
  let [gradient, next] = [vector(), vector()];
  let [energy, scale] = [objective(x, gradient), FIRST_STEP];
  for (let iteration = 0; iteration < iterations; iteration++) {
    vectors.combine(direction, gradient, 0, gradient);
    for (const pair of pairs.toReversed()) {
      pair.share = vectors.dot(pair.step, direction) / pair.curvature;
      vectors.combine(direction, direction, -pair.share, pair.change);
    }
    vectors.divide(direction, scale, direction, stiffness);
    for (const { step, change, curvature, share } of pairs)
      vectors.combine(direction, direction, share - vectors.dot(change, direction) / curvature, step);

    let reached = Infinity;
    for (let length = 1, tries = 0; !(reached < energy); length *= 0.4, tries++) {
      if (tries === MOST_BACKTRACKS) return energy;
      vectors.combine(tried, x, -length, direction);
      vectors.clear(next);
      reached = objective(tried, next);
    }
    const { step, change } = pairs.length === REMEMBERED ? pairs.shift()! : { step: vector(), change: vector() };
    vectors.combine(step, tried, -1, x);
    vectors.combine(change, next, -1, gradient);
    vectors.combine(x, tried, 0, tried);
    const curvature = vectors.dot(step, change);
    if (curvature > 0) {
      pairs.push({ step, change, curvature, share: 0 });
      vectors.divide(direction, 1, change, stiffness);
      scale = curvature / vectors.dot(change, direction);
    }
    [gradient, next, energy] = [next, gradient, reached];
  }
  return energy;
}
