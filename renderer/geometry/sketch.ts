import type { Solid } from '../../app/spline/solid';
import { sampleSolid } from './sampleGrid';
import { INSIDE, skinOf } from './skin';
import { joinMeshes, type TriangleMesh } from './triangleMesh';

const SKETCH_NODES = 30_000;

/** A solid's boundary for a small picture. @param colours packed, per patch */
export function sketchOf(solid: Solid, colours: number[]): TriangleMesh {
  const grids = sampleSolid(solid, SKETCH_NODES);
  const skins = grids.map((grid, patch) => skinOf(grid, new Array<number>(INSIDE).fill(colours[patch]), []));
  return joinMeshes(
    skins,
    grids.map(({ cells }) => cells),
  );
}
