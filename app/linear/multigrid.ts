import { innerProduct, multiplyTriples, SymmetricMatrixBuilder, type SymmetricMatrix } from './symmetricMatrix';

/** A coupling is strong when it reaches this share of the geometric mean of its two diagonal entries. */
const STRONG_COUPLING = 0.04;
/** Piecewise constant interpolation undershoots smooth errors; scaling it up keeps the cycle positive definite. */
const OVERCORRECTION = 1.5;
const MAX_ITERATIONS = 300;

/** Writes an approximate solution for `right` into `solution`; both hold an xyz triple per row. */
type Preconditioner = (right: Float64Array, solution: Float64Array) => void;

/** Groups strongly coupled rows. A row with no strong coupling is left to the smoother and gets -1. */
function aggregate({ diagonal, rowStarts, columns, values }: SymmetricMatrix): { groups: Int32Array; count: number } {
  const groups = new Int32Array(diagonal.length).fill(-1);
  const isStrong = (row: number, entry: number): boolean =>
    values[entry] < 0 && values[entry] ** 2 > STRONG_COUPLING ** 2 * diagonal[row] * diagonal[columns[entry]];
  let count = 0;
  for (let row = diagonal.length - 1; row >= 0; row--) {
    if (groups[row] >= 0) continue;
    let free = 0;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      if (groups[columns[entry]] < 0 && isStrong(row, entry)) free++;
    if (free < 2) continue;
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      if (groups[columns[entry]] < 0 && isStrong(row, entry)) groups[columns[entry]] = count;
    groups[row] = count++;
  }
  // Each row that is left joins the group that it is coupled to most.
  const joined = groups.slice();
  const strongest = new Float64Array(diagonal.length);
  for (let row = 0; row < diagonal.length; row++)
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++) {
      const column = columns[entry];
      if (groups[row] < 0 === groups[column] < 0) continue;
      const loose = groups[row] < 0 ? row : column;
      if (values[entry] >= strongest[loose]) continue;
      strongest[loose] = values[entry];
      joined[loose] = groups[row + column - loose];
    }
  return { groups: joined, count };
}

function coarsen(matrix: SymmetricMatrix, groups: Int32Array, count: number): SymmetricMatrix {
  const { diagonal, rowStarts, columns, values } = matrix;
  const builder = new SymmetricMatrixBuilder(count);
  for (let row = 0; row < diagonal.length; row++) {
    if (groups[row] < 0) continue;
    builder.diagonal[groups[row]] += diagonal[row];
    for (let entry = rowStarts[row]; entry < rowStarts[row + 1]; entry++)
      if (groups[columns[entry]] >= 0) builder.addPair(groups[row], groups[columns[entry]], values[entry]);
  }
  return builder.build();
}

/**
 * One Gauss-Seidel sweep. Each row's new value is scattered through the upper triangle into `upper`, which ends as
 * minus that triangle times the solution: after a forward sweep from zero, the residual.
 */
function sweep(
  { diagonal, rowStarts, columns, values }: SymmetricMatrix,
  right: Float64Array,
  solution: Float64Array,
  upper: Float64Array,
  step: 1 | -1,
): void {
  upper.fill(0);
  for (let left = diagonal.length, row = step > 0 ? 0 : left - 1; left > 0; left--, row += step) {
    const start = rowStarts[row];
    const end = rowStarts[row + 1];
    let x = right[3 * row] + upper[3 * row];
    let y = right[3 * row + 1] + upper[3 * row + 1];
    let z = right[3 * row + 2] + upper[3 * row + 2];
    for (let entry = start; entry < end; entry++) {
      const at = 3 * columns[entry];
      const value = values[entry];
      x -= value * solution[at];
      y -= value * solution[at + 1];
      z -= value * solution[at + 2];
    }
    const inverse = 1 / diagonal[row];
    solution[3 * row] = x *= inverse;
    solution[3 * row + 1] = y *= inverse;
    solution[3 * row + 2] = z *= inverse;
    for (let entry = start; entry < end; entry++) {
      const at = 3 * columns[entry];
      const value = values[entry];
      upper[at] -= value * x;
      upper[at + 1] -= value * y;
      upper[at + 2] -= value * z;
    }
  }
}

/** A V-cycle of aggregation multigrid. */
function vCycle(matrix: SymmetricMatrix): Preconditioner {
  const { groups, count } = aggregate(matrix);
  const solveCoarse = count > 0 ? vCycle(coarsen(matrix, groups, count)) : undefined;
  const residual = new Float64Array(3 * groups.length);
  const coarseRight = new Float64Array(3 * count);
  const correction = new Float64Array(3 * count);
  return (right, solution) => {
    sweep(matrix, right, solution, residual, 1);
    if (solveCoarse) {
      coarseRight.fill(0);
      for (let row = 0; row < groups.length; row++)
        if (groups[row] >= 0)
          for (let axis = 0; axis < 3; axis++) coarseRight[3 * groups[row] + axis] += residual[3 * row + axis];
      solveCoarse(coarseRight, correction);
      for (let row = 0; row < groups.length; row++)
        if (groups[row] >= 0)
          for (let axis = 0; axis < 3; axis++)
            solution[3 * row + axis] += OVERCORRECTION * correction[3 * groups[row] + axis];
    }
    sweep(matrix, right, solution, residual, -1);
  };
}

/**
 * Solves a positive definite, Laplacian-like system for three right-hand sides in one sweep, by conjugate gradients
 * with a multigrid preconditioner.
 * @param right an xyz triple per row, as is the solution
 * @param tolerance the preconditioned residual to reach, relative to the first
 */
export function solveByMultigrid(
  matrix: SymmetricMatrix,
  right: Float64Array,
  tolerance: number,
): { solution: Float64Array; iterations: number } {
  const precondition = vCycle(matrix);
  const residual = right.slice();
  const [solution, direction, work] = [0, 1, 2].map(() => new Float64Array(right.length));
  precondition(residual, direction);
  let size = innerProduct(residual, direction);
  const goal = tolerance ** 2 * size;
  let iterations = 0;
  for (; size > goal && iterations < MAX_ITERATIONS; iterations++) {
    multiplyTriples(matrix, direction, work);
    const step = size / innerProduct(direction, work);
    for (let at = 0; at < right.length; at++) {
      solution[at] += step * direction[at];
      residual[at] -= step * work[at];
    }
    precondition(residual, work);
    const previous = size;
    size = innerProduct(residual, work);
    const carried = size / previous;
    for (let at = 0; at < right.length; at++) direction[at] = work[at] + carried * direction[at];
  }
  return { solution, iterations };
}
