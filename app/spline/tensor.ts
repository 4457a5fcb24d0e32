/** A matrix as its rows. */
export type Matrix = readonly ArrayLike<number>[];

/** Applies a matrix along the fastest axis, which then becomes the slowest. */
export function turn(values: Float64Array, matrix: Matrix): Float64Array {
  const count = matrix[0].length;
  const lines = values.length / count;
  const turned = new Float64Array(matrix.length * lines);
  for (let m = 0; m < matrix.length; m++)
    for (let n = 0; n < count; n++) {
      const factor = matrix[m][n];
      if (factor === 0) continue;
      for (let line = 0; line < lines; line++) turned[m * lines + line] += factor * values[line * count + n];
    }
  return turned;
}

/** Applies one matrix along each of u, v and w to a grid of numbers, u fastest. */
export const alongAxes = (values: Float64Array, matrices: readonly Matrix[]): Float64Array =>
  matrices.reduce(turn, values);

export const identity = (count: number): Float64Array[] =>
  Array.from({ length: count }, (_, row) => new Float64Array(count).fill(1, row, row + 1));

/** The 2p + 1 Bézier points of a curve's two halves (de Casteljau). @param bezier its p + 1 points, as blends of any */
export function halves(bezier: readonly Float64Array[]): Float64Array[] {
  let level = bezier;
  const [lower, upper]: Float64Array[][] = [[], []];
  while (level.length > 1) {
    const before = level;
    lower.push(before[0]);
    upper.unshift(before[before.length - 1]);
    level = before.slice(1).map((row, at) => row.map((weight, n) => (weight + before[at][n]) / 2));
  }
  return [...lower, ...level, ...upper];
}
