import type { KnotVector } from '../spline/knots';
import type { Solid } from '../spline/solid';
import { spanTable, SpanTable } from '../validity/spanTable';
import { perAxis, type Triple } from '../vector';

/** The 2p + 1 Bézier points of a span's two halves, as weights of its p + 1 control points (de Casteljau). */
function halvingMatrix(vector: KnotVector, span: number): number[][] {
  const count = vector.degree + 1;
  const extraction = spanTable(vector, span).subarray(SpanTable.pointExtraction);
  let level = Array.from({ length: count }, (_, row) => [...extraction.subarray(row * count, (row + 1) * count)]);
  const [lower, upper]: number[][][] = [[], []];
  while (level.length > 1) {
    const before = level;
    lower.push(before[0]);
    upper.unshift(before[before.length - 1]);
    level = before.slice(1).map((row, at) => row.map((weight, n) => (weight + before[at][n]) / 2));
  }
  return [...lower, ...level, ...upper];
}

/** Applies a matrix along the fastest axis, which then becomes the slowest. */
function turn(values: Float64Array, matrix: number[][]): Float64Array {
  const count = matrix[0].length;
  const lines = values.length / count;
  const turned = new Float64Array(matrix.length * lines);
  matrix.forEach((row, m) => {
    for (let line = 0; line < lines; line++)
      for (let n = 0; n < count; n++) turned[m * lines + line] += row[n] * values[line * count + n];
  });
  return turned;
}

/**
 * One cell as a patch of eight cells, moved to the origin.
 * @param net the cell's control points: every x, then every y, then every z; u fastest
 */
export function eighthsOf(net: Float64Array, vectors: Triple<KnotVector>, spans: Triple<number>): Solid {
  const matrices = perAxis((axis) => halvingMatrix(vectors[axis], spans[axis]));
  const size = vectors.reduce((product, { degree }) => product * (degree + 1), 1);
  const planes = perAxis((coordinate) => {
    const plane: Float64Array = net.slice(coordinate * size, (coordinate + 1) * size);
    return matrices.reduce(
      turn,
      plane.map((value) => value - plane[0]),
    );
  });
  const knotVectors = vectors.map(({ degree }) => ({
    degree,
    knots: new Float64Array(3 * degree + 2).fill(0.5, degree + 1).fill(1, 2 * degree + 1),
  }));
  return {
    points: new Float64Array(3 * planes[0].length).map((_, at) => planes[at % 3][Math.floor(at / 3)]),
    knotVectors,
    patches: [{ knotClasses: [0, 1, 2], pointIds: new Uint32Array(planes[0].length).map((_, id) => id) }],
    interfaces: [],
    boundaries: [],
  };
}
