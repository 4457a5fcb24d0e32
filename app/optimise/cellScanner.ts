import { CUBIC, type KnotVector } from '../spline/knots';
import { knotsOf, type Solid } from '../spline/solid';
import { SAFETY_MARGIN, type CellCertifier } from '../validity/certifier';
import { perAxis, type Triple, type Vector } from '../vector';
import { CellIndex, type Cell } from './cells';
import { Survey, LANES, type EnergyKernels } from './kernels';
import { DENSE_LANES, DENSE_SHARES, type ScanPlan } from './scanPlan';
import { basisTable, laneTable, withinSpan } from './tables';

/** A cell that is within this of the demand, or was at the last scan, is doubtful, and is sampled densely. */
const DOUBT = 0.235;
/** Within this of it, the search closes in on the lowest sample: by these shares of the cell, until a step gains little. */
const CLOSE_IN = 0.115;
const REACHES = [1 / 10, 1 / 25, 1 / 60];
const LEVEL = 0.01;
/**
 * A cell whose det J falls below this share of its greatest is pinched: an edge is about to collapse, which the scaled
 * Jacobian does not show.
 */
const PINCH = 0.025;
/** In a solid that may be the result, a cell is spared only if it is beyond both of these. */
const PLAIN = { value: 0.8, evenness: 0.2 };
/** Below these a fold may hide even between dense samples, so the cell is proved at every scan. */
const SUSPECT = { value: 0.25, ifUneven: 0.55, evenness: 0.05 };
/** A result's cells with a neck get sixteen samples along each axis, four at a time. */
const FINE_SHARES = [0, 4, 8, 12].map((first) => [0, 1, 2, 3].map((sample) => (first + sample) / 15));
/** What `lowest` holds for a cell that was not proved. */
const UNPROVED = -1e-3;

/** A scaled Jacobian, and its place in a cell's own parameters from 0 to 1. */
interface Lowest {
  value: number;
  place: Vector;
}

const widthOf = ({ knots }: KnotVector, span: number): number => knots[span + CUBIC + 1] - knots[span + CUBIC];

/** Four even shares of a span, within `reach` of `share` and none beyond the ends. */
function sharesAround(share: number, reach: number): number[] {
  const [from, to] = [Math.max(0, share - reach), Math.min(1, share + reach)];
  return [from, (2 * from + to) / 3, (from + 2 * to) / 3, to];
}

/** Finds each cell's least scaled Jacobian, between the energy's samples too, and proves cells. */
export class CellScanner {
  private readonly cells: CellIndex;

  constructor(
    private readonly plan: ScanPlan,
    private readonly solid: Solid,
    private readonly thread: number,
    private readonly kernels: EnergyKernels,
    private readonly certifier: CellCertifier,
  ) {
    this.cells = new CellIndex(solid);
  }

  scanLayer(layer: number, points: Float32Array, onlyMoved: boolean, demand: number, isDense: boolean): void {
    const { plan, cells } = this;
    const [patch, k] = plan.layers[layer];
    const { knotClasses, pointIds } = this.solid.patches[patch];
    const [[countU, countV], [spansU, spansV]] = [cells.counts[patch], cells.spanCounts[patch]];
    const ids = pointIds.subarray(k * countU * countV, (k + 4) * countU * countV);
    const touched = onlyMoved ? this.touchedCells(ids, countU, countV) : undefined;
    if (touched && !touched.includes(1)) return;
    const [{ samples, survey }, vectors] = [plan.buffers[this.thread], knotsOf(this.solid, patch)];
    const [u, v, w] = [plan.across[knotClasses[0]], plan.across[knotClasses[1]], plan.spans[knotClasses[2]][k].lanes];
    this.kernels.scaledJacobians({ countU, countV, ids, u, v, w }, points, samples);
    this.kernels.surveyCells(samples, spansU, spansV, survey);

    for (let j = 0, cell = cells.starts[patch] + k * spansU * spansV; j < spansV; j++)
      for (let i = 0; i < spansU; i++, cell++) {
        if (touched && !touched[j * countU + i]) continue;
        const at = Survey.Length * (j * spansU + i), evenness = survey[at + Survey.Evenness]; // prettier-ignore
        const size = widthOf(vectors[0], i) * widthOf(vectors[1], j) * widthOf(vectors[2], k);
        plan.integrals[2 * cell] = size * survey[at + Survey.Volume];
        plan.integrals[2 * cell + 1] = size * survey[at + Survey.Weighted];
        let least = survey[at + Survey.Lowest];
        plan.pinched[cell] = Number(least > 0 && evenness < PINCH);
        const isDoubtful =
          Math.min(least, plan.lowest[cell] || 1) < demand + DOUBT ||
          (isDense ? least < PLAIN.value || evenness < PLAIN.evenness : plan.pinched[cell] && least < PLAIN.value);
        if (isDoubtful)
          least = Math.min(least, this.examine(cell, { patch, spans: [i, j, k] }, points, demand, isDense));
        plan.lowest[cell] = least;
        if (least < (evenness < SUSPECT.evenness ? SUSPECT.ifUneven : SUSPECT.value))
          this.proveCell(cell, patch, i, j, k);
      }
  }

  proveLayer(layer: number): void {
    const [patch, k] = this.plan.layers[layer];
    const [spansU, spansV] = this.cells.spanCounts[patch];
    for (let j = 0, cell = this.cells.starts[patch] + k * spansU * spansV; j < spansV; j++)
      for (let i = 0; i < spansU; i++) this.proveCell(cell++, patch, i, j, k);
  }

  private proveCell(cell: number, patch: number, i: number, j: number, k: number): void {
    const { plan, certifier } = this;
    if (!(plan.lowest[cell] > 0) || certifier.exceeds(patch, i, j, k, SAFETY_MARGIN)) return;
    plan.lowest[cell] = UNPROVED;
    plan.worst.set(certifier.lowestPoint(), 3 * cell);
  }

  /** Flags each cell of a layer that has a moved point, at the place of its first point. */
  private touchedCells(ids: Uint32Array, countU: number, countV: number): Uint8Array {
    const { moved } = this.plan;
    const touched = new Uint8Array(countU * countV);
    for (let at = 0; at < ids.length; at++) if (moved[ids[at]]) touched[at % touched.length] = 1;
    for (const step of [1, 2, countU, 2 * countU])
      for (let at = 0; at + step < touched.length; at++) touched[at] |= touched[at + step];
    return touched;
  }

  /** The least scaled Jacobian of a doubtful cell. Its place goes to `worst`. */
  private examine(number: number, cell: Cell, points: Float32Array, demand: number, isDense: boolean): number {
    const { certifier, plan } = this;
    this.cells.pointsOf(cell, plan.buffers[this.thread].ids);
    let lowest = this.scanDensely(cell, points);
    if (lowest.value > 0 && lowest.value < demand + CLOSE_IN) lowest = this.closeIn(cell, lowest, points);
    // At a neck the angles swing so fast that no fixed grid finds the worst.
    const mayHaveNeck = isDense || (plan.pinched[number] && lowest.value < demand + CLOSE_IN);
    const neck = lowest.value > 0 && mayHaveNeck && certifier.neckOf(cell.patch, ...cell.spans);
    if (neck) {
      const starts = [{ value: Infinity, place: neck }, ...(isDense ? [this.scanFinely(cell, points)] : [])];
      for (const near of starts.map((start) => this.closeIn(cell, start, points)))
        if (near.value < lowest.value) lowest = near;
    }
    plan.worst.set(lowest.place, 3 * number);
    return lowest.value;
  }

  private scanDensely({ patch, spans }: Cell, points: Float32Array): Lowest {
    const [u, v, w] = perAxis((axis) => this.plan.spans[this.solid.patches[patch].knotClasses[axis]][spans[axis]]);
    let lowest: Lowest = { value: Infinity, place: [0, 0, 0] };
    for (let slab = 0; slab < DENSE_LANES.length; slab++) {
      const shares: Triple<number[]> = [DENSE_SHARES, DENSE_SHARES, DENSE_LANES[slab]];
      lowest = this.lowerOf(lowest, [u.dense, v.dense, w.denseLanes[slab]], shares, points);
    }
    return lowest;
  }

  private scanFinely(cell: Cell, points: Float32Array): Lowest {
    let lowest: Lowest = { value: Infinity, place: [0, 0, 0] };
    for (const ws of FINE_SHARES) {
      this.loadShares(cell, 2, ws);
      for (const vs of FINE_SHARES) {
        this.loadShares(cell, 1, vs);
        for (const us of FINE_SHARES) {
          this.loadShares(cell, 0, us);
          lowest = this.lowerOf(lowest, this.plan.buffers[this.thread].close, [us, vs, ws], points);
        }
      }
    }
    return lowest;
  }

  private loadShares({ patch, spans }: Cell, axis: number, shares: number[]): void {
    const [vector, span] = [knotsOf(this.solid, patch)[axis], spans[axis]];
    const samples = withinSpan(vector, span, shares);
    const table = this.plan.buffers[this.thread].close[axis];
    if (axis < 2) basisTable(vector, samples, span, table);
    else laneTable(vector, samples, undefined, span, table);
  }

  /** Samples ever smaller boxes around the lowest place so far. The optimiser learns to hide a dip between fixed samples. */
  private closeIn(cell: Cell, start: Lowest, points: Float32Array): Lowest {
    const { close } = this.plan.buffers[this.thread];
    let lowest = start;
    for (const reach of REACHES) {
      const shares = perAxis((axis) => sharesAround(lowest.place[axis], reach));
      shares.forEach((own, axis) => this.loadShares(cell, axis, own));
      const before = lowest.value;
      lowest = this.lowerOf(lowest, close, shares, points);
      if (before - lowest.value < LEVEL) break;
    }
    return lowest;
  }

  /** The lower of `known` and the samples of one slab in the cell that is loaded. */
  private lowerOf(
    known: Lowest,
    [u, v, w]: Triple<Float32Array>,
    [us, vs, ws]: Triple<number[]>,
    points: Float32Array,
  ): Lowest {
    const { samples, ids } = this.plan.buffers[this.thread];
    const where = this.kernels.scaledJacobians({ countU: 4, countV: 4, ids, u, v, w }, points, samples);
    if (!(samples.values[where] < known.value)) return known;
    const column = Math.floor(where / LANES);
    return {
      value: samples.values[where],
      place: [us[column % us.length], vs[Math.floor(column / us.length)], ws[where % LANES]],
    };
  }
}
