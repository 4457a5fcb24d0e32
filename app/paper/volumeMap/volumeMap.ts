import type { Segmentation } from '../../layout/pillow/faces';
import type { Body } from '../../mesh/mesh';
import { conformingTetrahedra } from './conform';
import { fillSurface } from './fillSurface';
import { harmonicExtension } from './harmonic';
import type { VolumeMap } from './map';

/** Obtuse tetrahedra can push an inner vertex out of the cube. It is put back this far inside. */
const INSET = 1e-6;

/** Maps a body onto the unit cube: the segmentation's coordinates on the boundary, harmonic inside. */
export function volumeMapOf(body: Body, segmentation: Segmentation, tolerance = 1e-6): VolumeMap {
  if (body.tetrahedra.length === 0) return fillSurface(segmentation);
  const { positions, tetrahedra } = conformingTetrahedra(body, segmentation);
  const cubeCoordinates = harmonicExtension(positions, tetrahedra, segmentation.cubeCoordinates, tolerance);
  for (let at = segmentation.cubeCoordinates.length; at < cubeCoordinates.length; at++)
    cubeCoordinates[at] = Math.max(INSET, Math.min(1 - INSET, cubeCoordinates[at]));
  return { positions, cubeCoordinates, tetrahedra };
}
