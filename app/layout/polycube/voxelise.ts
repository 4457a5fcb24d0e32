import { areaAndVolume } from '../../mesh/measures';
import { topologyGap, type Surface, type SurfaceTopology } from '../../mesh/mesh';
import type { TriangleTree } from '../../mesh/triangleTree';
import { stridesOf } from '../../spline/solid';
import { boundingBox, perAxis, subtract } from '../../vector';
import { indicesOf, insideCells, scanlines, type Crossing, type Grid } from './scanlines';
import { keepThinRods, keepThinSheets } from './thinParts';
import { VOXELS } from './tuning';
import { connectedCells, Voxels } from './voxels';

/** Empty cells on each side of the surface. */
const MARGIN = 3;
const MOST_PASSES = 40;

export interface Voxelisation extends SurfaceTopology {
  grid: Grid;
  voxels: Voxels;
  /** Per axis. */
  rows: Map<number, Crossing[]>[];
}

/** Flips cells until no vertex is pinched. A cell grows dearer with each flip, so the search cannot go in circles. */
function removePinches(voxels: Voxels, kept: Uint8Array, euler: number): void {
  const { counts, offsets, filled } = voxels;
  const flips = new Uint8Array(filled.length);
  const first = filled.slice();
  const isFree = (cell: number): boolean =>
    indicesOf(cell, counts).every((index, axis) => index > 0 && index < counts[axis] - 2);
  for (let pass = 0; pass < MOST_PASSES && voxels.pinches > 0; pass++)
    for (let vertex = 0; vertex < filled.length; vertex++) {
      if (!voxels.isPinched(vertex)) continue;
      const cells = Array.from(offsets, (offset) => vertex - offset).filter(isFree);
      // Round a thin wall cells should be added, and round a thin gap taken away.
      const leaning = cells.reduce((sum, cell) => sum + kept[cell] * (2 * first[cell] - 1), 0);
      const costs = cells.map((cell) => {
        const isAgainst = leaning * (2 * filled[cell] - 1) > 0;
        const own = flips[cell] + (isAgainst ? 3 : 0) + (kept[cell] && filled[cell] === first[cell] ? 6 : 0);
        voxels.flip(cell);
        const cost = own + voxels.pinches + Math.abs(voxels.euler - euler) + 0.01 * voxels.corners;
        voxels.flip(cell);
        return cost;
      });
      const cell = cells[costs.indexOf(Math.min(...costs))];
      voxels.flip(cell);
      flips[cell]++;
    }
}

/** Keeps the largest piece of solid, and no more cavities than there should be. Returns the shells that are left. */
function removeSpecks(voxels: Voxels, shells: number): number {
  const { labels, groups } = connectedCells(voxels.filled, voxels.strides);
  const ranked = (filling: number): number[] =>
    [...groups.keys()]
      .filter((group) => group > 0 && voxels.filled[groups[group].seed] === filling)
      .sort((a, b) => groups[b].size - groups[a].size);
  const cavities = ranked(0).slice(0, shells - 1);
  const kept = new Set([0, ranked(1)[0], ...cavities]);
  if (kept.size < groups.length) labels.forEach((group, cell) => kept.has(group) || voxels.flip(cell));
  return 1 + cavities.length;
}

/** @param tree of the surface, if rods and bores thinner than a cell are to be sought */
function voxeliseOn(
  surface: Surface,
  step: number,
  shift: number,
  wanted: SurfaceTopology,
  tree?: TriangleTree,
): Voxelisation {
  const { low, high } = boundingBox(surface.positions);
  const grid: Grid = {
    origin: perAxis((axis) => low[axis] - (MARGIN + shift) * step),
    step,
    counts: perAxis((axis) => Math.ceil((high[axis] - low[axis]) / step) + 2 * MARGIN + 2),
  };
  const rows = perAxis((axis) => scanlines(surface, grid, axis));
  const filled = insideCells(grid, rows[0]);
  const kept = new Uint8Array(filled.length);
  keepThinSheets(filled, kept, stridesOf(grid.counts), rows);
  if (tree) keepThinRods(filled, kept, grid, surface, tree);
  const voxels = new Voxels(grid.counts, filled);
  removePinches(voxels, kept, wanted.shells - wanted.genus);
  const shells = removeSpecks(voxels, wanted.shells);
  return { grid, voxels, rows, shells, genus: shells - voxels.euler };
}

/** Voxels with a manifold boundary and the surface's topology, on the coarsest grid that has it; or else the nearest. */
export function voxelise(
  surface: Surface,
  tree: TriangleTree,
  wanted: SurfaceTopology,
  finestAcross = VOXELS.finestAcross,
): Voxelisation | undefined {
  const { low, high } = boundingBox(surface.positions);
  const { area, volume } = areaAndVolume(surface);
  const [x, y, z] = subtract(high, low);
  /** The step at which the grid, margins included, has the cube of this many cells. */
  const stepFor = (across: number): number => {
    let step = Math.cbrt(x * y * z) / across;
    while ((x / step + MARGIN) * (y / step + MARGIN) * (z / step + MARGIN) > across ** 3) step *= 1.02;
    return step;
  };
  const ofWall = (VOXELS.wallShare * 2 * volume) / area;
  let nearest: Voxelisation | undefined;
  let step = Math.min(stepFor(VOXELS.leastAcross), Math.max(stepFor(VOXELS.mostAcross), ofWall));
  for (let attempt = 1; step > stepFor(finestAcross); attempt++, step /= VOXELS.finer) {
    const found = voxeliseOn(surface, step, (0.37 * attempt) % 1, wanted, attempt % 2 ? undefined : tree);
    if (found.voxels.pinches > 0 || found.voxels.corners === 0) continue;
    if (topologyGap(found, wanted) === 0) return found;
    if (!nearest || topologyGap(found, wanted) < topologyGap(nearest, wanted)) nearest = found;
  }
  return nearest;
}
