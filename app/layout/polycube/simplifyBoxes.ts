import { perAxis, type Triple } from '../../vector';
import { BoxGrid } from './boxGrid';
import { chartsOf, type Chart, type Push } from './charts';
import { FacetOrigins } from './facetOrigins';
import { PatchCounter } from './patchCounter';
import { indicesOf } from './scanlines';
import { levelsStep } from './steps';
import { BOXES } from './tuning';
import { Voxels } from './voxels';

/** A union of boxes with the topology of the voxels that it was made from. */
export interface BoxUnion {
  voxels: Voxels;
  planes: Triple<number[]>;
  patches: number;
  /** The misfit that a corner was worth. */
  price: number;
  /** All that led to it, and their cost. */
  pushes: Push[];
  misfit: number;
}

/** No push is tried that costs more than removing this many corners would save. */
const MOST_SAVED = 16;
const MOST_SWEEPS = 6;

/** Lowers misfit + price * complexity on one grid, by pushing charts to the planes of others. */
class Sweep {
  readonly isCountingPatches: boolean;
  private readonly counter: PatchCounter;
  private complexity: number;

  constructor(
    private readonly grid: BoxGrid,
    private readonly price: number,
    /** If it is given, the model's steps stay. */
    private readonly origins?: FacetOrigins,
  ) {
    this.counter = new PatchCounter(grid.voxels);
    this.isCountingPatches = grid.voxels.corners < BOXES.countedCorners;
    this.complexity = this.measure();
  }

  /** Makes the better of a chart's two pushes, if it pays. */
  improve(chart: Chart): Push | undefined {
    const [best] = [1, -1].map((sense) => this.bestStop(chart, sense)).sort((a, b) => b.gain - a.gain);
    if (best.layers === 0) return undefined;
    const { voxels, planes } = this.grid;
    const { axis, facets } = chart;
    for (let layer = 0; layer < Math.abs(best.layers); layer++)
      for (const facet of facets) {
        const cell = facet + voxels.strides[axis] * (best.layers > 0 ? layer : -1 - layer);
        voxels.flip(cell);
        this.grid.charge(cell, axis);
      }
    this.complexity = best.complexity;
    const places = facets.map((facet) => indicesOf(facet, voxels.counts));
    const plane = places[0][axis] - 1;
    const rectangles = places.map((place) => ({
      low: perAxis((along) => planes[along][place[along] - 1]),
      high: perAxis((along) => (along === axis ? planes[axis][plane] + 1 : planes[along][place[along]])),
    }));
    return { axis, rectangles, distance: planes[axis][plane + best.layers] - planes[axis][plane], cost: best.cost };
  }

  /** Pushes a chart layer by layer, never as far as a facing wall, and then takes it back. */
  private bestStop(chart: Chart, sense: number): { layers: number; gain: number; cost: number; complexity: number } {
    const { grid, price, origins } = this;
    const { axis, facets } = chart;
    const { voxels } = grid;
    const { filled, euler, corners, counts } = voxels;
    const ahead = sense * voxels.strides[axis];
    const plane = indicesOf(facets[0], counts)[axis];
    const room = sense > 0 ? counts[axis] - 1 - plane : plane - 1;
    const budget = price * Math.max(MOST_SAVED, this.isCountingPatches ? 0.15 * this.complexity : 0);
    const flipped: number[] = [];
    let best = { layers: 0, gain: 1e-9, cost: 0, complexity: this.complexity };
    for (let layer = 0, cost = 0; layer < room; layer++) {
      const offset = (sense > 0 ? layer : layer + 1) * ahead;
      let isClear = true;
      for (const facet of facets) {
        const cell = facet + offset;
        isClear &&= filled[cell] !== filled[cell - ahead] && filled[cell] === filled[cell + ahead];
        cost += grid.flipCost(cell, axis);
      }
      if (!isClear || cost > budget) break;
      for (const facet of facets) {
        voxels.flip(facet + offset);
        flipped.push(facet + offset);
      }
      if (voxels.pinches > 0 || voxels.euler !== euler) break;
      if (voxels.corners <= corners) {
        const complexity = this.measure();
        const gain = price * (this.complexity - complexity) - cost;
        const isBetter = complexity < this.complexity && gain > best.gain;
        if (isBetter && !(origins && levelsStep(grid, origins, chart, sense * (layer + 1), voxels.corners < corners)))
          best = { layers: sense * (layer + 1), gain, cost, complexity };
      }
      if (voxels.corners !== corners) break;
    }
    for (const cell of flipped) voxels.flip(cell);
    return best;
  }

  private measure(): number {
    return this.grid.voxels.corners + (this.isCountingPatches ? BOXES.patchWorth * this.counter.count() : 0);
  }
}

/**
 * Ever simpler unions of boxes, as the price of a corner rises.
 * @param costs of flipping each voxel by a move along each axis
 * @param origins of the voxels' facets, which then follow the pushes. With them, the model's steps stay.
 */
export function simplifyBoxes(voxels: Voxels, costs: Triple<Float32Array>, origins?: FacetOrigins): BoxUnion[] {
  let grid = BoxGrid.of(new Voxels(voxels.counts, voxels.filled), costs);
  const pushes: Push[] = [];
  const unions: BoxUnion[] = [];
  for (let price = BOXES.firstPrice; price < BOXES.lastPrice; price *= BOXES.growth) {
    for (let count = 0, before = -1; count < MOST_SWEEPS && pushes.length > before; count++) {
      before = pushes.length;
      const sweep = new Sweep(grid, price, origins);
      for (const chart of chartsOf(grid.voxels, sweep.isCountingPatches)) {
        const push = sweep.improve(chart);
        if (push) pushes.push(push);
        origins?.advance(pushes);
      }
      grid = grid.compressed();
    }
    const { counts, filled } = grid.voxels;
    const patches = new PatchCounter(grid.voxels).count();
    const misfit = pushes.reduce((sum, { cost }) => sum + cost, 0);
    if (patches !== unions.at(-1)?.patches)
      unions.push({
        voxels: new Voxels(counts, filled),
        planes: grid.planes,
        patches,
        price,
        pushes: [...pushes],
        misfit,
      });
    else unions.at(-1)!.price = price;
  }
  return unions;
}
