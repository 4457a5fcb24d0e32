import { InputError } from '../errors';
import { perAxis, type Triple } from '../vector';
import { CORNERS, SIDE_CORNERS } from './hexahedron';
import { forEachJoinedPair } from './joinedNodes';
import { evaluateBasis, knotSpans, type KnotVector } from './knots';
import { axesOfSide, countsOf, knotsOf, type PatchSide, type Solid } from './solid';

/** One place along a knot vector: a blend of the control points from `first` on. */
export interface Stencil {
  parameter: number;
  first: number;
  weights: Float64Array;
}

/** These keep a file of text under about 2 GB. */
const MAX_NODES = 12e6;
const MAX_SIDE_NODES = 8e6;

/**
 * Stencils at `steps` even steps through each knot span, ends included.
 * @param weightsAt default: the basis functions, which give points of the solid
 */
export function evenStencils(
  vector: KnotVector,
  steps: number,
  weightsAt?: (span: number, step: number) => Float64Array,
): Stencil[] {
  const { degree, knots } = vector;
  const stencil = (span: number, step: number): Stencil => {
    const parameter = step === steps ? knots[span + 1] : knots[span] + (step / steps) * (knots[span + 1] - knots[span]);
    const weights = weightsAt?.(span, step) ?? new Float64Array(degree + 1);
    if (!weightsAt) evaluateBasis(vector, span, parameter, weights, new Float64Array(degree + 1));
    return { parameter, first: span - degree, weights };
  };
  const spans = knotSpans(vector);
  const starts = spans.flatMap((span) => Array.from({ length: steps }, (_, step) => stencil(span, step)));
  return [...starts, stencil(spans.at(-1)!, steps)];
}

/** A grid of nodes in each patch. A node on an interface has one number and one position, whichever patch asks. */
export class NodeGrid {
  /** Per patch, the stencils along u, v and w. */
  readonly stencils: Triple<Stencil[]>[];
  private coordinates = new Float64Array(3 * 1024);
  private count = 0;
  /** A node's key is its place in the patches' grids laid end to end. */
  private readonly firstKeys = [0];
  private readonly netCounts: Triple<number>[];
  /** Leads from a key on an interface, step by step, to the one key that stands for all its copies. */
  private readonly twins = new Map<number, number>();
  private readonly sideNodes = new Map<number, number>();

  constructor(
    private readonly solid: Solid,
    stencilsOf: (vector: KnotVector, patch: number, axis: number) => Stencil[],
  ) {
    this.stencils = solid.patches.map((_, patch) =>
      perAxis((axis) => stencilsOf(knotsOf(solid, patch)[axis], patch, axis)),
    );
    this.netCounts = solid.patches.map((_, patch) => countsOf(solid, patch));
    for (const [u, v, w] of this.stencils) this.firstKeys.push(this.firstKeys.at(-1)! + u.length * v.length * w.length);
    requireRoom(
      solid.patches.reduce((sum, _, patch) => sum + this.sideArea(patch), 0),
      MAX_SIDE_NODES,
    );
    const counts = solid.patches.map((_, patch) => this.countsOf(patch));
    for (const join of solid.interfaces)
      forEachJoinedPair(counts, join, (inFirst, inSecond) => {
        const [a, b] = [this.keyOf(join.first.patch, inFirst), this.keyOf(join.second.patch, inSecond)];
        if (a !== b) this.twins.set(Math.max(a, b), Math.min(a, b));
      });
  }

  /** xyz of the nodes that have been asked for. */
  get positions(): Float64Array {
    return this.coordinates.subarray(0, 3 * this.count);
  }

  countsOf(patch: number): Triple<number> {
    return perAxis((axis) => this.stencils[patch][axis].length);
  }

  /** The nodes of every patch, u fastest. Call it once: nodes inside a patch are not remembered. */
  fill(): Uint32Array[] {
    requireRoom(this.firstKeys.at(-1)!, MAX_NODES);
    return this.stencils.map((_, patch) => {
      const [m, n, l] = this.countsOf(patch);
      const nodes = new Uint32Array(m * n * l);
      for (let k = 0, at = 0; k < l; k++)
        for (let j = 0; j < n; j++)
          for (let i = 0; i < m; i++) {
            const isInside = i % (m - 1) > 0 && j % (n - 1) > 0 && k % (l - 1) > 0;
            nodes[at++] = isInside ? this.addNode(patch, i, j, k) : this.sideNode(patch, i, j, k);
          }
      return nodes;
    });
  }

  /** For a rational patch, the weight that goes with each of its nodes, u fastest. */
  weightsOf(patch: number): Float64Array | undefined {
    if (!this.solid.patches[patch].weights) return undefined;
    const [m, n, l] = this.countsOf(patch);
    return new Float64Array(m * n * l).map(
      (_, at) => this.blend(patch, at % m, Math.floor(at / m) % n, Math.floor(at / m / n))[3],
    );
  }

  /** Visits the quadrilaterals of a side, anticlockwise from outside, each with the (i, j, k) of the cell behind it. */
  forEachQuad({ patch, side }: PatchSide, visit: (nodes: number[], cell: Triple<number>) => void): void {
    const cells = this.countsOf(patch).map((count) => count - 1);
    const [along, across] = axesOfSide(side);
    const depth = (side & 1) * (cells[side >> 1] - 1);
    for (let j = 0; j < cells[across]; j++)
      for (let i = 0; i < cells[along]; i++) {
        const cell = perAxis((axis) => (axis === along ? i : axis === across ? j : depth));
        const nodeAt = (corner: number): number =>
          this.sideNode(patch, ...perAxis((axis) => cell[axis] + CORNERS[corner][axis]));
        visit(SIDE_CORNERS[side].map(nodeAt), cell);
      }
  }

  private sideArea(patch: number): number {
    const [m, n, l] = this.countsOf(patch);
    return 2 * (m * n + n * l + l * m);
  }

  private keyOf(patch: number, place: number): number {
    let key = this.firstKeys[patch] + place;
    for (let twin = this.twins.get(key); twin !== undefined; twin = this.twins.get(key)) key = twin;
    return key;
  }

  private sideNode(patch: number, i: number, j: number, k: number): number {
    const [u, v] = this.stencils[patch];
    const key = this.keyOf(patch, i + u.length * (j + v.length * k));
    let node = this.sideNodes.get(key);
    if (node === undefined) this.sideNodes.set(key, (node = this.addNode(patch, i, j, k)));
    return node;
  }

  /** The sums of wx, wy, wz and w over a node's stencils. */
  private blend(patch: number, i: number, j: number, k: number): number[] {
    const { points } = this.solid;
    const { pointIds, weights } = this.solid.patches[patch];
    const [m, n] = this.netCounts[patch];
    const [u, v, w] = [this.stencils[patch][0][i], this.stencils[patch][1][j], this.stencils[patch][2][k]];
    let [x, y, z, total] = [0, 0, 0, 0];
    for (let c = 0; c < w.weights.length; c++)
      for (let b = 0; b < v.weights.length; b++) {
        const rowWeight = v.weights[b] * w.weights[c];
        if (rowWeight === 0) continue;
        const row = u.first + m * (v.first + b + n * (w.first + c));
        for (let a = 0; a < u.weights.length; a++) {
          const weight = rowWeight * u.weights[a] * (weights ? weights[row + a] : 1);
          const from = 3 * pointIds[row + a];
          x += weight * points[from];
          y += weight * points[from + 1];
          z += weight * points[from + 2];
          total += weight;
        }
      }
    return [x, y, z, weights ? total : 1];
  }

  private addNode(patch: number, i: number, j: number, k: number): number {
    const [x, y, z, weight] = this.blend(patch, i, j, k);
    if (3 * this.count === this.coordinates.length) {
      const larger = new Float64Array(2 * this.coordinates.length);
      larger.set(this.coordinates);
      this.coordinates = larger;
    }
    this.coordinates.set([x / weight, y / weight, z / weight], 3 * this.count);
    return this.count++;
  }
}

function requireRoom(nodes: number, limit: number): void {
  if (nodes > limit) throw new InputError('This export would be too large to write. Choose a lower density.');
}
