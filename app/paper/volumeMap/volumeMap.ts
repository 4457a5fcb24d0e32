import type { Segmentation } from '../../layout/pillow/faces';
import type { Body } from '../../mesh/mesh';
import { pointCount } from '../../spline/knots';
import type { BlockLayout } from '../../spline/layout';
import { conformingTetrahedra } from './conform';
import { unslid } from './cubeSides';
import { fillSurface } from './fillSurface';
import { fitLattice } from './fitLattice';
import { harmonicExtension } from './harmonic';
import { latticeOver } from './lattice';
import type { LatticeMap, VolumeMap } from './map';
import { fromCube, INSET, toCube } from './throughLattice';

/** Maps a body onto the unit cube: the segmentation's coordinates on the boundary, harmonic inside. */
export function harmonicMapOf(body: Body, segmentation: Segmentation, tolerance = 1e-6): VolumeMap {
  if (body.tetrahedra.length === 0) return fillSurface(segmentation);
  const { positions, tetrahedra } = conformingTetrahedra(body, segmentation);
  const cubeCoordinates = harmonicExtension(positions, tetrahedra, segmentation.cubeCoordinates, tolerance);
  // Obtuse tetrahedra can push an inner vertex out of the cube.
  for (let at = segmentation.cubeCoordinates.length; at < cubeCoordinates.length; at++)
    cubeCoordinates[at] = Math.max(INSET, Math.min(1 - INSET, cubeCoordinates[at]));
  return { positions, cubeCoordinates, tetrahedra };
}

/** A map between a body and the unit cube that distorts the blocks of a layout little. The harmonic one is its first guess. */
export function volumeMapOf(
  body: Body,
  segmentation: Segmentation,
  layout: BlockLayout,
  tolerance?: number,
): LatticeMap {
  const harmonic = harmonicMapOf(body, segmentation, tolerance);
  const lattice = fitLattice(segmentation, layout, harmonic);
  const map = { segmentation, layout, lattice };
  const cube = latticeOver(
    layout,
    lattice.grid.knotVectors.map((vector) => pointCount(vector) - 1),
  );
  const cubeCoordinates = unslid(cube, lattice.anchors, harmonic.cubeCoordinates);
  const inner = segmentation.cubeCoordinates.length;
  const { positions, tetrahedra } = harmonic;
  if (body.tetrahedra.length > 0)
    cubeCoordinates.set(toCube(map, positions.subarray(inner), cubeCoordinates.subarray(inner)), inner);
  // A closed surface has no inner vertices of its own, so those that fill it may move.
  else positions.set(fromCube(map, cubeCoordinates.subarray(inner)), inner);
  return { positions, cubeCoordinates, tetrahedra, lattice };
}
