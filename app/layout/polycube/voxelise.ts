import { areaAndVolume } from '../../mesh/measures';
import type { Surface } from '../../mesh/mesh';
import { stridesOf } from '../../spline/solid';
import { boundingBox, dot, perAxis, subtract, type Vector } from '../../vector';
import { indicesOf, insideCells, scanlines, type Crossing, type Grid } from './scanlines';
import { VOXELS } from './tuning';
import { connectedCells, Voxels } from './voxels';

/** Empty cells on each side of the surface. */
const MARGIN = 3;
/** Two crossings are the sides of one wall, and no grazed edge, if their normals' product is below this. */
const OPPOSED = -0.3;
const MOST_PASSES = 40;

export interface SurfaceTopology {
  genus: number;
  shells: number;
}

export const topologyGap = (a: SurfaceTopology, b: SurfaceTopology): number =>
  Math.abs(a.genus - b.genus) + Math.abs(a.shells - b.shells);

export interface Voxelisation extends SurfaceTopology {
  grid: Grid;
  voxels: Voxels;
  /** Per axis. */
  rows: Map<number, Crossing[]>[];
}

/**
 * Gives a cell to each wall and each gap that is too thin to hold a cell's centre.
 * @returns 1 for each cell that stands for one
 */
function keepThinParts(filled: Uint8Array, strides: Vector, rows: Map<number, Crossing[]>[]): Uint8Array {
  const kept = new Uint8Array(filled.length);
  for (const isWall of [true, false])
    rows.forEach((along, axis) =>
      along.forEach((crossings, row) => {
        for (let at = 1; at < crossings.length; at++) {
          const [from, to] = [crossings[at - 1], crossings[at]];
          const above = Math.round(to.position);
          if (from.sign > 0 !== isWall || dot(from.normal, to.normal) > OPPOSED) continue;
          const nearest = Math.floor((from.position + to.position) / 2);
          const choices = Math.round(from.position) === above ? [nearest, 2 * above - 1 - nearest] : [nearest];
          const cell = choices
            .map((index) => row + index * strides[axis])
            .find((cell) => !kept[cell] || filled[cell] === Number(isWall));
          if (cell === undefined || above - Math.round(from.position) > 1) continue;
          filled[cell] = Number(isWall);
          kept[cell] = 1;
        }
      }),
    );
  return kept;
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

function voxeliseOn(surface: Surface, step: number, shift: number, wanted: SurfaceTopology): Voxelisation {
  const { low, high } = boundingBox(surface.positions);
  const grid: Grid = {
    origin: perAxis((axis) => low[axis] - (MARGIN + shift) * step),
    step,
    counts: perAxis((axis) => Math.ceil((high[axis] - low[axis]) / step) + 2 * MARGIN + 2),
  };
  const rows = perAxis((axis) => scanlines(surface, grid, axis));
  const filled = insideCells(grid, rows[0]);
  const kept = keepThinParts(filled, stridesOf(grid.counts), rows);
  const voxels = new Voxels(grid.counts, filled);
  removePinches(voxels, kept, wanted.shells - wanted.genus);
  const shells = removeSpecks(voxels, wanted.shells);
  return { grid, voxels, rows, shells, genus: shells - voxels.euler };
}

/** Voxels with a manifold boundary and the surface's topology, on the coarsest grid that has it; or else the nearest. */
export function voxelise(surface: Surface, wanted: SurfaceTopology): Voxelisation | undefined {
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
  for (let attempt = 1; step > stepFor(VOXELS.finestAcross); attempt++, step /= VOXELS.finer) {
    const found = voxeliseOn(surface, step, (0.37 * attempt) % 1, wanted);
    if (found.voxels.pinches > 0 || found.voxels.corners === 0) continue;
    if (topologyGap(found, wanted) === 0) return found;
    if (!nearest || topologyGap(found, wanted) < topologyGap(nearest, wanted)) nearest = found;
  }
  return nearest;
}
