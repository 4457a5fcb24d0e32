import { innerProduct } from './symmetricMatrix';

/** Returns the energy at `x`, and adds its gradient to `gradient`, which comes zeroed. */
export type Objective = (x: Float64Array, gradient: Float64Array) => number;

const REMEMBERED = 4;
const MOST_BACKTRACKS = 20;
/** The first step, in units of the preconditioner's. */
const FIRST_STEP = 0.1;

function addScaled(sum: Float64Array, factor: number, vector: Float64Array): void {
  for (let at = 0; at < sum.length; at++) sum[at] += factor * vector[at];
}

/**
 * Lowers an objective by L-BFGS on one thread, moving `x` in place.
 * @param stiffness an estimate of the Hessian's diagonal
 */
export function lbfgs(objective: Objective, x: Float64Array, stiffness: Float64Array, iterations: number): number {
  const vector = (): Float64Array => new Float64Array(x.length);
  const pairs: { step: Float64Array; change: Float64Array; curvature: number; share: number }[] = [];
  const [direction, tried] = [vector(), vector()];
  let [gradient, next] = [vector(), vector()];
  let [energy, scale] = [objective(x, gradient), FIRST_STEP];
  for (let iteration = 0; iteration < iterations; iteration++) {
    direction.set(gradient);
    for (const pair of pairs.toReversed())
      addScaled(direction, -(pair.share = innerProduct(pair.step, direction) / pair.curvature), pair.change);
    for (let at = 0; at < x.length; at++) direction[at] *= scale / stiffness[at];
    for (const { step, change, curvature, share } of pairs)
      addScaled(direction, share - innerProduct(change, direction) / curvature, step);

    let reached = Infinity;
    for (let length = 1, tries = 0; !(reached < energy); length *= 0.4, tries++) {
      if (tries === MOST_BACKTRACKS) return energy;
      for (let at = 0; at < x.length; at++) tried[at] = x[at] - length * direction[at];
      reached = objective(tried, next.fill(0));
    }
    const { step, change } = pairs.length === REMEMBERED ? pairs.shift()! : { step: vector(), change: vector() };
    let [curvature, squared] = [0, 0];
    for (let at = 0; at < x.length; at++) {
      step[at] = tried[at] - x[at];
      change[at] = next[at] - gradient[at];
      curvature += step[at] * change[at];
      squared += (change[at] * change[at]) / stiffness[at];
    }
    if (curvature > 0) {
      pairs.push({ step, change, curvature, share: 0 });
      scale = curvature / squared;
    }
    x.set(tried);
    [gradient, next, energy] = [next, gradient, reached];
  }
  return energy;
}
