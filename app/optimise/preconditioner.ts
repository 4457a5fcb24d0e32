import type { Team } from './jobs';
import { FACTOR_SIZE, Output } from './kernels';
import { Order, type Problem } from './problem';

/** How much stiffer than otherwise a point of a flat face is along its normal. */
const PLANE_STIFFNESS = 1e5;

/**
 * Factors each point's own 3 x 3 block H of the Hessian as H⁻¹ = U Uᵀ. A boundary point is stiff along its normal and
 * free along the surface, which a diagonal cannot tell apart.
 * @param planes the planes, each a normal and an offset, that a point must stay on
 */
export function updatePreconditioner(problem: Problem, team: Team, planes: ReadonlyMap<number, number[][]>): void {
  const { orders, vectors, factors } = problem;
  orders[Order.Present] = 1;
  [Output.Diagonal, Output.OffDiagonal].forEach((output, slot) => {
    orders[Order.Output] = output;
    orders[Order.Slot] = slot;
    team.run('terms');
    team.run('sum');
  });
  const [diagonal, mixed] = vectors;
  for (const [point, its] of planes) {
    const stiffness = PLANE_STIFFNESS * (diagonal[4 * point] + diagonal[4 * point + 1] + diagonal[4 * point + 2]);
    for (const normal of its)
      for (let axis = 0; axis < 3; axis++) {
        diagonal[4 * point + axis] += stiffness * normal[axis] ** 2;
        mixed[4 * point + axis] += stiffness * normal[axis] * normal[(axis + 1) % 3];
      }
  }
  const spring = 2 * orders[Order.TetherWeight];
  for (let at = 0, to = 0; at < diagonal.length; at += 4, to += FACTOR_SIZE) {
    // H = L Lᵀ by Cholesky, and U = L⁻ᵀ. The floor keeps rounding from making a pivot negative.
    const floor = 1e-7 * (diagonal[at] + diagonal[at + 1] + diagonal[at + 2]) + spring;
    const x = 1 / Math.sqrt(diagonal[at] + floor);
    const yx = mixed[at] * x;
    const zx = mixed[at + 2] * x;
    const y = 1 / Math.sqrt(Math.max(0, diagonal[at + 1] - yx * yx) + floor);
    const zy = (mixed[at + 1] - yx * zx) * y;
    const z = 1 / Math.sqrt(Math.max(0, diagonal[at + 2] - zx * zx - zy * zy) + floor);
    factors[to] = x;
    factors[to + 1] = y;
    factors[to + 2] = z;
    factors[to + 4] = -yx * x * y;
    factors[to + 5] = -zy * y * z;
    factors[to + 6] = (yx * zy * y - zx) * x * z;
  }
}
