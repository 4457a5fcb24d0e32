import type { Vector } from '../../vector';
import { axesAcross } from './scanlines';
import { Voxels } from './voxels';

/** Facets in one plane that move together, each by the number of the cell above it. */
export interface Chart {
  axis: number;
  facets: number[];
}

/** Facets that were pushed along their axis, in the first grid: rectangles of them, and the cells travelled. */
export interface Push {
  axis: number;
  rectangles: { low: Vector; high: Vector }[];
  distance: number;
  /** What it added to the misfit. */
  cost: number;
}

/**
 * The flat faces of some voxels, the smallest first.
 * @param joined also gives each set of them that one cut through the solid joins. Only moving all clears that cut.
 */
export function chartsOf({ filled, strides }: Voxels, joined: boolean): Chart[] {
  const charts: Chart[] = [];
  const seen = new Uint8Array(filled.length);
  strides.forEach((stride, axis) => {
    const steps = axesAcross(axis).flatMap((across) => [strides[across], -strides[across]]);
    const isFacet = (cell: number): boolean => filled[cell] !== filled[cell - stride];
    const chartSizes = new Map<number, number>();
    for (const throughSolid of joined ? [false, true] : [false]) {
      seen.fill(0);
      for (let seed = stride; seed < filled.length; seed++) {
        if (filled[seed] === filled[seed - stride] || seen[seed]) continue;
        const cells = [seed];
        seen[seed] = 1;
        for (let at = 0; at < cells.length; at++)
          for (let side = 0; side < 4; side++) {
            const next = cells[at] + steps[side];
            if (seen[next] || !(throughSolid ? filled[next] || filled[next - stride] : isFacet(next))) continue;
            seen[next] = 1;
            cells.push(next);
          }
        const facets = cells.filter(isFacet);
        if (facets.length !== chartSizes.get(seed)) charts.push({ axis, facets });
        chartSizes.set(seed, facets.length);
      }
    }
  });
  return charts.sort((a, b) => a.facets.length - b.facets.length);
}
