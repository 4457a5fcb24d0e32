import { divideByWeight } from '../../app/spline/evaluate';
import { breaksOf, evaluateBasis, findSpan, type KnotVector } from '../../app/spline/knots';
import { countsOf, knotsOf, type Solid } from '../../app/spline/solid';
import { perAxis, type Triple, type Vector } from '../../app/vector';
import { determinantOf, scaledJacobianOf } from './quantities';

/**
 * A patch sampled on a grid that divides each cell (a box of knot spans) into `steps` parts per axis.
 * Nodes and cells are numbered u fastest. In grid coordinates the knots are the whole numbers from 0 to `cells`.
 */
export interface SampleGrid {
  cells: Triple<number>;
  steps: number;
  breaks: Triple<number[]>;
  /** xyz per node. */
  positions: Float32Array;
  scaledJacobian: Float32Array;
  determinant: Float32Array;
  /** The signed volume that each node stands for, by the trapezoid rule. */
  volumes: Float32Array;
  /** Centre and radius of a ball around each cell's nodes. */
  cellBalls: Float32Array;
}

export interface SolidPoint {
  patch: number;
  parameters: Vector;
}

/** With about this many nodes in a solid, a cut or a threshold is rebuilt between two frames. */
const NODE_BUDGET = 400_000;
const MOST_STEPS = 12;

export const nodeCounts = ({ cells, steps }: Pick<SampleGrid, 'cells' | 'steps'>): Triple<number> =>
  perAxis((axis) => cells[axis] * steps + 1);

export const cellCount = ({ cells }: Pick<SampleGrid, 'cells'>): number => cells[0] * cells[1] * cells[2];

/** The parameter at a grid coordinate. */
export function parameterAt(breaks: readonly number[], coordinate: number): number {
  const cell = Math.max(0, Math.min(breaks.length - 2, Math.floor(coordinate)));
  return breaks[cell] + (coordinate - cell) * (breaks[cell + 1] - breaks[cell]);
}

/** The grid coordinate of a parameter. */
export function coordinateAt(breaks: readonly number[], parameter: number): number {
  const cell = Math.max(
    0,
    breaks.slice(0, -1).findLastIndex((knot) => knot <= parameter),
  );
  return cell + (parameter - breaks[cell]) / (breaks[cell + 1] - breaks[cell]);
}

/** The number of the cell that holds a parameter. */
export function cellAt({ cells, breaks }: SampleGrid, parameters: Vector): number {
  const [i, j, k] = perAxis((axis) =>
    Math.max(0, Math.min(cells[axis] - 1, Math.floor(coordinateAt(breaks[axis], parameters[axis])))),
  );
  return (k * cells[1] + j) * cells[0] + i;
}

/** What to add to a cell's first node to reach each of its nodes. */
export function cellNodeOffsets(sampleGrid: Pick<SampleGrid, 'cells' | 'steps'>): Uint32Array {
  const [countU, countV] = nodeCounts(sampleGrid);
  const side = sampleGrid.steps + 1;
  const offsets = new Uint32Array(side ** 3);
  for (let k = 0, at = 0; k < side; k++)
    for (let j = 0; j < side; j++) for (let i = 0; i < side; i++) offsets[at++] = i + countU * (j + countV * k);
  return offsets;
}

export function forEachCell(
  sampleGrid: Pick<SampleGrid, 'cells' | 'steps'>,
  visit: (cell: number, firstNode: number) => void,
): void {
  const { cells, steps } = sampleGrid;
  const [countU, countV] = nodeCounts(sampleGrid);
  for (let k = 0, cell = 0; k < cells[2]; k++)
    for (let j = 0; j < cells[1]; j++)
      for (let i = 0; i < cells[0]; i++) visit(cell++, steps * (i + countU * (j + countV * k)));
}

/** The basis at the nodes of one axis: `order` values and slopes per node, for control points from `first` on. */
interface AxisBasis {
  count: number;
  order: number;
  first: Uint32Array;
  values: Float64Array;
  slopes: Float64Array;
  weights: Float64Array;
}

function axisBasis(vector: KnotVector, steps: number): AxisBasis {
  const breaks = breaksOf(vector);
  const count = (breaks.length - 1) * steps + 1;
  const order = vector.degree + 1;
  const [values, slopes] = [new Float64Array(count * order), new Float64Array(count * order)];
  const parameter = (node: number): number => parameterAt(breaks, Math.max(0, Math.min(count - 1, node)) / steps);
  const first = Uint32Array.from({ length: count }, (_, node) => {
    const span = findSpan(vector, parameter(node));
    evaluateBasis(vector, span, parameter(node), values.subarray(node * order), slopes.subarray(node * order));
    return span - vector.degree;
  });
  const weights = Float64Array.from({ length: count }, (_, node) => (parameter(node + 1) - parameter(node - 1)) / 2);
  return { count, order, first, values, slopes, weights };
}

/** Blends the `order` blocks of `source` that act on a node; each block is as long as `target`. */
function contract(basis: AxisBasis, row: Float64Array, node: number, source: Float64Array, target: Float64Array): void {
  const size = target.length;
  target.fill(0);
  for (let tap = 0; tap < basis.order; tap++) {
    const weight = row[node * basis.order + tap];
    const start = (basis.first[node] + tap) * size;
    for (let at = 0; at < size; at++) target[at] += weight * source[start + at];
  }
}

export function ballsOf(sampleGrid: Pick<SampleGrid, 'cells' | 'steps' | 'positions'>): Float32Array {
  const { positions } = sampleGrid;
  const balls = new Float32Array(4 * cellCount(sampleGrid));
  const offsets = cellNodeOffsets(sampleGrid);
  forEachCell(sampleGrid, (cell, firstNode) => {
    for (let at = 0; at < offsets.length; at++)
      for (let axis = 0; axis < 3; axis++)
        balls[4 * cell + axis] += positions[3 * (firstNode + offsets[at]) + axis] / offsets.length;
    let farthest = 0;
    for (let at = 0; at < offsets.length; at++) {
      let squared = 0;
      for (let axis = 0; axis < 3; axis++)
        squared += (positions[3 * (firstNode + offsets[at]) + axis] - balls[4 * cell + axis]) ** 2;
      farthest = Math.max(farthest, squared);
    }
    balls[4 * cell + 3] = Math.sqrt(farthest) * 1.001;
  });
  return balls;
}

/**
 * Evaluates by sum factorisation: the net is blended to a layer per w, a row per v and a point per u.
 * @param net `width` numbers per control point
 * @returns a function that, called for the nodes in their order, gives the value and its three slopes
 */
function netEvaluator(
  net: Float64Array,
  width: number,
  [U, V, W]: AxisBasis[],
  [countU, countV]: number[],
): (i: number, j: number, k: number) => Float64Array {
  const [layer, layerW] = [new Float64Array(width * countU * countV), new Float64Array(width * countU * countV)];
  const [row, rowV, rowW] = perAxis(() => new Float64Array(width * countU));
  const frame = new Float64Array(4 * width);
  const [point, alongU, alongV, alongW] = [0, 1, 2, 3].map((part) => frame.subarray(part * width, (part + 1) * width));
  return (i, j, k) => {
    if (i === 0 && j === 0) {
      contract(W, W.values, k, net, layer);
      contract(W, W.slopes, k, net, layerW);
    }
    if (i === 0) {
      contract(V, V.values, j, layer, row);
      contract(V, V.slopes, j, layer, rowV);
      contract(V, V.values, j, layerW, rowW);
    }
    contract(U, U.values, i, row, point);
    contract(U, U.slopes, i, row, alongU);
    contract(U, U.values, i, rowV, alongV);
    contract(U, U.values, i, rowW, alongW);
    return frame;
  };
}

function samplePatch(solid: Solid, patch: number, steps: number): SampleGrid {
  const vectors = knotsOf(solid, patch);
  const [U, V, W] = vectors.map((vector) => axisBasis(vector, steps));
  const { pointIds, weights } = solid.patches[patch];
  const net = new Float64Array(3 * pointIds.length);
  for (let at = 0; at < net.length; at++)
    net[at] = solid.points[3 * pointIds[Math.floor(at / 3)] + (at % 3)] * (weights?.[Math.floor(at / 3)] ?? 1);
  const frameAt = netEvaluator(net, 3, [U, V, W], countsOf(solid, patch));
  const weightAt = weights && netEvaluator(weights, 1, [U, V, W], countsOf(solid, patch));

  const nodes = U.count * V.count * W.count;
  const positions = new Float32Array(3 * nodes);
  const [scaledJacobian, determinant, volumes] = perAxis(() => new Float32Array(nodes));
  for (let k = 0, node = 0; k < W.count; k++)
    for (let j = 0; j < V.count; j++)
      for (let i = 0; i < U.count; i++, node++) {
        const frame = frameAt(i, j, k);
        if (weightAt) divideByWeight(frame, weightAt(i, j, k));
        for (let axis = 0; axis < 3; axis++) positions[3 * node + axis] = frame[axis];
        scaledJacobian[node] = scaledJacobianOf(frame);
        determinant[node] = determinantOf(frame);
        volumes[node] = determinant[node] * U.weights[i] * V.weights[j] * W.weights[k];
      }
  const breaks = perAxis((axis) => breaksOf(vectors[axis]));
  const grid = { cells: perAxis((axis) => breaks[axis].length - 1), steps, positions };
  return { ...grid, breaks, scaledJacobian, determinant, volumes, cellBalls: ballsOf(grid) };
}

/** One sampleGrid per patch. All have the same `steps`, so they meet without cracks. */
export function sampleSolid(solid: Solid, nodeBudget = NODE_BUDGET): SampleGrid[] {
  const cells = solid.patches
    .map((_, patch) => knotsOf(solid, patch).reduce((count, vector) => count * (breaksOf(vector).length - 1), 1))
    .reduce((sum, count) => sum + count);
  const steps = Math.max(1, Math.min(MOST_STEPS, Math.floor(Math.cbrt(nodeBudget / cells))));
  return solid.patches.map((_, patch) => samplePatch(solid, patch, steps));
}
