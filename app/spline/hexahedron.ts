import type { Triple } from '../vector';

// MFEM, VTK, Gmsh and Abaqus all list a hexahedron's corners round the bottom and then round the top.

/** (u, v, w) of each corner. */
export const CORNERS: readonly Triple<number>[] = [
  [0, 0, 0],
  [1, 0, 0],
  [1, 1, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 1],
  [1, 1, 1],
  [0, 1, 1],
];

/** The corners of each side, anticlockwise from outside. */
export const SIDE_CORNERS: readonly number[][] = [
  [0, 4, 7, 3],
  [1, 2, 6, 5],
  [0, 1, 5, 4],
  [3, 7, 6, 2],
  [0, 3, 2, 1],
  [4, 5, 6, 7],
];

/** For each corner, the one that an edge along u, v and w leads to. */
export const NEIGHBOURS: readonly number[][] = CORNERS.map((_, corner) => [corner ^ 1, corner ^ 3, corner ^ 4]);
