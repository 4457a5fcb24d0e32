import { innerProduct } from '../../linear/symmetricMatrix';
import { nextEdge, previousEdge, type HalfEdgeSurface } from '../../mesh/halfEdgeSurface';

const MOST_ITERATIONS = 400;

/** Floater's mean value weight of every half-edge. It is positive on any mesh, unlike the cotangent weight. */
export function meanValueWeights(mesh: HalfEdgeSurface): Float64Array {
  const lengths = mesh.edgeLengths();
  const weights = new Float64Array(lengths.length);
  for (let edge = 0; edge < weights.length; edge++) {
    const a = lengths[edge] + 1e-12;
    const b = lengths[previousEdge(edge)] + 1e-12;
    const c = lengths[nextEdge(edge)];
    // The tangent of half the angle between a and b, from the three sides.
    const tangent = Math.sqrt(((c + a - b) * (c - a + b)) / ((a + b + c) * (a + b - c)));
    const bounded = Math.min(Math.max(tangent || 0, 1e-3), 1e3);
    weights[edge] += bounded / a;
    weights[mesh.twins[previousEdge(edge)]] += bounded / b;
  }
  return weights;
}

/** Each free vertex is the weighted mean of its neighbours; all other vertices keep their values. */
export class MeanValueSystem {
  /** Row i holds entries starts[i] to starts[i + 1]: first the fixed neighbours, then the free ones, rising. */
  private readonly starts: Int32Array;
  private readonly firstFree: Int32Array;
  private readonly firstAbove: Int32Array;
  private readonly neighbours: Int32Array;
  private readonly columns: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly mesh: HalfEdgeSurface,
    private readonly free: readonly number[],
    edgeWeights: Float64Array,
  ) {
    const rowOf = new Int32Array(mesh.vertexCount).fill(-1);
    free.forEach((vertex, row) => (rowOf[vertex] = row));
    const edges: number[] = [];
    [this.starts, this.firstFree, this.firstAbove] = [0, 1, 2].map(() => new Int32Array(free.length + 1));
    free.forEach((vertex, row) => {
      this.firstFree[row] = this.firstAbove[row] = edges.length;
      for (const edge of mesh.edgesFrom(vertex)) {
        const column = rowOf[mesh.head(edge)];
        if (column < 0) this.firstFree[row]++;
        if (column < row) this.firstAbove[row]++;
        let at = edges.length;
        for (; at > this.starts[row] && rowOf[mesh.head(edges[at - 1])] > column; at--) edges[at] = edges[at - 1];
        edges[at] = edge;
      }
      this.starts[row + 1] = edges.length;
    });
    this.neighbours = new Int32Array(edges.map((edge) => mesh.head(edge)));
    this.columns = this.neighbours.map((vertex) => rowOf[vertex]);
    this.weights = new Float64Array(edges.map((edge) => edgeWeights[edge]));
    this.reweight(() => 1);
  }

  /** Multiplies the pull of each neighbour by a positive factor, which is asked for once. */
  reweight(factorOf: (vertex: number) => number): void {
    const { starts, weights, neighbours } = this;
    const factors = new Float64Array(this.mesh.vertexCount);
    for (let row = 0; row < this.free.length; row++) {
      let sum = 0;
      for (let at = starts[row]; at < starts[row + 1]; at++) {
        const vertex = neighbours[at];
        factors[vertex] ||= factorOf(vertex);
        weights[at] *= factors[vertex];
        sum += weights[at];
      }
      for (let at = starts[row]; at < starts[row + 1]; at++) weights[at] /= sum;
    }
  }

  /**
   * BiCGStab, preconditioned by symmetric Gauss-Seidel in Eisenstat's form.
   * @param values one per vertex; the free ones are the first guess, and are overwritten
   * @param tolerance the RMS residual to reach
   */
  solve(values: Float64Array, tolerance: number): void {
    const { free, starts, weights, neighbours } = this;
    const size = free.length;
    const [change, residual, direction, image, secondImage, work] = [0, 1, 2, 3, 4, 5].map(
      () => new Float64Array(size),
    );
    for (let row = 0; row < size; row++) {
      residual[row] = -values[free[row]];
      for (let at = starts[row]; at < starts[row + 1]; at++) residual[row] += weights[at] * values[neighbours[at]];
    }
    this.sweepForward(residual);
    const shadow = residual.slice();
    const goal = size * tolerance * tolerance;
    let [rho, alpha, omega] = [1, 1, 1];
    for (let step = 0; step < MOST_ITERATIONS && innerProduct(residual, residual) > goal; step++) {
      const beta = (alpha / omega / rho) * (rho = innerProduct(shadow, residual));
      for (let i = 0; i < size; i++) direction[i] = residual[i] + beta * (direction[i] - omega * image[i]);
      this.apply(direction, image, work);
      alpha = rho / innerProduct(shadow, image);
      if (!Number.isFinite(alpha)) break;
      for (let i = 0; i < size; i++) residual[i] -= alpha * image[i];
      this.apply(residual, secondImage, work);
      omega = innerProduct(secondImage, residual) / innerProduct(secondImage, secondImage) || 0;
      for (let i = 0; i < size; i++) {
        change[i] += alpha * direction[i] + omega * residual[i];
        residual[i] -= omega * secondImage[i];
      }
    }
    this.sweepBackward(change);
    free.forEach((vertex, row) => (values[vertex] += change[row]));
  }

  /** result = L⁻¹ A U⁻¹ x, for the unit triangles L and U of A = L + U - I. */
  private apply(x: Float64Array, result: Float64Array, work: Float64Array): void {
    work.set(x);
    this.sweepBackward(work);
    for (let i = 0; i < x.length; i++) result[i] = x[i] - work[i];
    this.sweepForward(result);
    for (let i = 0; i < x.length; i++) result[i] += work[i];
  }

  private sweepForward(x: Float64Array): void {
    const { firstFree, firstAbove, weights, columns } = this;
    for (let row = 0; row < x.length; row++) {
      let sum = x[row];
      for (let at = firstFree[row], end = firstAbove[row]; at < end; at++) sum += weights[at] * x[columns[at]];
      x[row] = sum;
    }
  }

  private sweepBackward(x: Float64Array): void {
    const { starts, firstAbove, weights, columns } = this;
    for (let row = x.length - 1; row >= 0; row--) {
      let sum = x[row];
      for (let at = firstAbove[row], end = starts[row + 1]; at < end; at++) sum += weights[at] * x[columns[at]];
      x[row] = sum;
    }
  }
}
