import type { Team } from './jobs';
import { Output } from './kernels';
import { MEMORY, Order, SLOTS, STEP_SLOTS, type Problem } from './problem';

const ARMIJO = 1e-4;
const MOST_BACKTRACKS = 8;
/** The first step, in units of the preconditioner's. Overlapping basis functions make a full one too long. */
const FIRST_STEP = 0.15;

/** A vector as a combination of the problem's slots. */
type Combination = number[];

const UNITS = Array.from({ length: SLOTS }, (_, slot) =>
  Array.from({ length: SLOTS }, (_, other) => Number(other === slot)),
);

function plus(sum: Combination, factor: number, vector: Combination): Combination {
  const result: Combination = [];
  for (let slot = 0; slot < SLOTS; slot++) result.push(sum[slot] + factor * vector[slot]);
  return result;
}

/**
 * L-BFGS in the preconditioned variables, from `points[0]` and back into it. The two-loop recursion runs on the inner
 * products of the stored vectors alone (Chen, Wang and Zhou's vector-free form), so an iteration passes over long
 * vectors just twice, and both passes are shared by the team.
 * @returns the energy reached
 */
export function minimise(problem: Problem, team: Team, iterations: number): number {
  const { orders, points, energies, products, coefficients } = problem;
  const gram = new Float64Array(SLOTS * SLOTS);
  const product = (a: Combination, b: Combination): number => {
    let sum = 0;
    for (let i = 0; i < SLOTS; i++)
      if (a[i]) for (let j = 0; j < SLOTS; j++) if (b[j]) sum += a[i] * b[j] * gram[SLOTS * i + j];
    return sum;
  };
  const setProducts = (slot: number, productWith: (other: number) => number): void => {
    const values = UNITS.map((_, other) => productWith(other));
    for (let other = 0; other < SLOTS; other++) gram[SLOTS * slot + other] = gram[SLOTS * other + slot] = values[other];
  };
  const total = (column: number): number => {
    let sum = 0;
    for (let at = column; at < products.length; at += SLOTS + 1) sum += products[at];
    return sum;
  };
  const evaluate = (gradientSlot: number): number => {
    team.run('terms');
    orders[Order.Slot] = gradientSlot;
    team.run('gradient');
    return energies.reduce((sum, energy) => sum + energy, total(SLOTS));
  };

  const pairs: { step: Combination; change: Combination; curvature: number }[] = [];
  let [scale, gradientSlot] = [FIRST_STEP, STEP_SLOTS];
  const direction = (): Combination => {
    let result = UNITS[gradientSlot];
    const shares = pairs.toReversed().map(({ step, change, curvature }) => {
      const share = product(step, result) / curvature;
      result = plus(result, -share, change);
      return share;
    });
    result = plus(result, scale - 1, result);
    for (const { step, change, curvature } of pairs)
      result = plus(result, shares.pop()! - product(change, result) / curvature, step);
    return plus(result, -2, result);
  };

  orders[Order.Output] = Output.Gradient;
  orders[Order.Present] = 1;
  let energy = evaluate(gradientSlot);
  setProducts(gradientSlot, total);
  orders[Order.Present] = 0;
  for (let iteration = 0; iteration < iterations; iteration++) {
    const [stepSlot, nextSlot] = [iteration % STEP_SLOTS, STEP_SLOTS + ((iteration + 1) % (MEMORY + 2))];
    const way = direction();
    const slope = product(UNITS[gradientSlot], way);
    let [reached, taken] = [Infinity, way];
    for (let length = 1, tries = 0; slope < 0 && tries < MOST_BACKTRACKS; tries++) {
      coefficients.set((taken = plus(way, length - 1, way)));
      orders[Order.Slot] = stepSlot;
      team.run('step');
      const tried = evaluate(nextSlot);
      if (tried <= energy + ARMIJO * length * slope) {
        reached = tried;
        break;
      }
      // The lowest point of the parabola through both energies and the slope.
      length *= Math.max(0.15, Math.min(0.5, (-slope * length) / (2 * (tried - energy - slope * length)) || 0));
    }
    if (reached === Infinity) break;
    const stepSquared = product(taken, taken);
    setProducts(stepSlot, (other) => (other === stepSlot ? stepSquared : product(UNITS[other], taken)));
    setProducts(nextSlot, total);
    const [step, change] = [UNITS[stepSlot], plus(UNITS[nextSlot], -1, UNITS[gradientSlot])];
    const curvature = product(step, change);
    if (curvature > 0) {
      if (pairs.push({ step, change, curvature }) > MEMORY) pairs.shift();
      scale = curvature / product(change, change);
    } else pairs.length = 0;
    [energy, gradientSlot] = [reached, nextSlot];
    orders[Order.Present] = 1 - orders[Order.Present];
  }
  if (orders[Order.Present] === 1) points[0].set(points[1]);
  return energy;
}
