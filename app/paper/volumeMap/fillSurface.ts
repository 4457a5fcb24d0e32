import { concatenate } from '../../arrays';
import type { Segmentation } from '../../layout/pillow/faces';
import { mapFromCube, mapFromCubeBoundary } from '../../layout/pillow/mapFromCube';
import { perAxis, type Triple } from '../../vector';
import { harmonicExtension } from './harmonic';
import type { VolumeMap } from './map';

/** Cells along each edge of the grid that fills the cube. */
const CELLS = 20;

/** The six upright tetrahedra of a cell around its diagonal, as corners x + 2y + 4z. */
const CELL_TETRAHEDRA = [0, 1, 3, 7, 0, 3, 2, 7, 0, 2, 6, 7, 0, 6, 4, 7, 0, 4, 5, 7, 0, 5, 1, 7];

/** A regular grid over the cube, its boundary's vertices first, with positions harmonic in the cube's coordinates. */
function harmonicGrid({ surface, cubeCoordinates }: Segmentation): { grid: VolumeMap; boundaryCount: number } {
  const side = CELLS + 1;
  const boundaryCount = side ** 3 - (side - 2) ** 3;
  const placeOf = (node: number): Triple<number> => perAxis((axis) => Math.floor(node / side ** axis) % side);
  const coordinates = new Float64Array(3 * side ** 3);
  let [nextOuter, nextInner] = [0, boundaryCount];
  const vertices = Array.from({ length: side ** 3 }, (_, node) => {
    const place = placeOf(node);
    const vertex = place.some((step) => step % CELLS === 0) ? nextOuter++ : nextInner++;
    place.forEach((step, axis) => (coordinates[3 * vertex + axis] = step / CELLS));
    return vertex;
  });
  const offsets = CELL_TETRAHEDRA.map(
    (corner) => (corner & 1) + side * ((corner >> 1) & 1) + side ** 2 * (corner >> 2),
  );
  const tetrahedra = new Uint32Array(offsets.length * CELLS ** 3);
  for (let node = 0, at = 0; node < vertices.length; node++)
    if (!placeOf(node).includes(CELLS)) for (const offset of offsets) tetrahedra[at++] = vertices[node + offset];
  const skin = { positions: surface.positions, cubeCoordinates };
  const given = mapFromCubeBoundary(skin, surface.triangles, coordinates.subarray(0, 3 * boundaryCount));
  const positions = harmonicExtension(coordinates, tetrahedra, given, 1e-6);
  return { grid: { positions, cubeCoordinates: coordinates, tetrahedra }, boundaryCount };
}

/** Three upright tetrahedra between each triangle and its copy, whose vertices are `shift` higher. */
function prismLayer(triangles: Uint32Array, shift: number): Uint32Array {
  const tetrahedra = new Uint32Array(4 * triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    // Lowering the corners one by one in the order of their numbers gives neighbours the same diagonals.
    const front = triangles.slice(at, at + 3);
    front.toSorted().forEach((vertex, step) => {
      tetrahedra.set([vertex + shift, front[0], front[1], front[2]], 4 * (at + step));
      front[front.indexOf(vertex)] += shift;
    });
  }
  return tetrahedra;
}

/**
 * A volume map for a body that is only a closed surface. A fixed grid fills the cube, and its outer cells give way to
 * one layer of prisms under the surface's own triangles; so the boundary is exact and the solve does not grow with it.
 * The layer and the grid meet along a smaller cube without sharing vertices.
 */
export function fillSurface(segmentation: Segmentation): VolumeMap {
  const { surface, cubeCoordinates } = segmentation;
  const { grid, boundaryCount } = harmonicGrid(segmentation);
  const surfaceCount = surface.positions.length / 3;
  const sunk = cubeCoordinates.map((coordinate) => (1 + (CELLS - 2) * coordinate) / CELLS);
  const layer = prismLayer(surface.triangles, surfaceCount);
  const tetrahedra = new Uint32Array(layer.length + CELL_TETRAHEDRA.length * (CELLS - 2) ** 3);
  tetrahedra.set(layer);
  for (let from = 0, to = layer.length; from < grid.tetrahedra.length; from += CELL_TETRAHEDRA.length) {
    const cell = grid.tetrahedra.subarray(from, from + CELL_TETRAHEDRA.length);
    if (cell.every((vertex) => vertex >= boundaryCount))
      for (const vertex of cell) tetrahedra[to++] = vertex - boundaryCount + 2 * surfaceCount;
  }
  return {
    positions: concatenate(Float64Array, [
      surface.positions,
      mapFromCube(grid, sunk),
      grid.positions.subarray(3 * boundaryCount),
    ]),
    cubeCoordinates: concatenate(Float64Array, [
      cubeCoordinates,
      sunk,
      grid.cubeCoordinates.subarray(3 * boundaryCount),
    ]),
    tetrahedra,
  };
}
