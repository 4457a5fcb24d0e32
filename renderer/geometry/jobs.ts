import { ClosestPoint } from '../../app/mesh/closestPoint';
import type { Surface } from '../../app/mesh/mesh';
import { buildTriangleTree } from '../../app/mesh/triangleTree';
import type { VolumeMap } from '../../app/paper/volumeMap/map';
import type { BlockLayout } from '../../app/spline/layout';
import { creaseSegments } from './creases';
import type { Field } from './field';
import { facingMeshes } from './polycube';
import { boundaryFields, boundaryPoints, sample, type SampledSolid } from './sampledSolid';
import { selectable } from './selection';
import { sketchOf } from './sketch';
import { subVolumeOf } from './subVolumes';
import { faceMeshes, surfaceMesh } from './surfaceMesh';
import type { TriangleMesh } from './triangleMesh';

/** @param points xyz triples; it is fastest when successive ones are neighbours */
function distancesToMesh(surface: Surface, points: ArrayLike<number>): Float64Array {
  const closest = new ClosestPoint(buildTriangleTree(surface));
  return new Float64Array(points.length / 3).map((_, at) => {
    closest.find(points[3 * at], points[3 * at + 1], points[3 * at + 2], closest.triangle);
    return Math.sqrt(closest.distanceSquared);
  });
}

/** What takes too long for the page's own thread. */
export const jobs = {
  sample,
  surfaceMesh,
  faceMeshes,
  facingMeshes,
  distancesToMesh,
  creaseSegments,
  selectable,
  sketchOf,
  /** In the model's units. */
  distanceFields: (sampled: SampledSolid, surface: Surface): Field[] =>
    boundaryFields(
      sampled,
      distancesToMesh(surface, boundaryPoints(sampled.patches)).map((distance) => distance * sampled.size),
    ),
  subVolumeMeshes: (map: VolumeMap, triangles: Uint32Array, layout: BlockLayout): TriangleMesh[] =>
    layout.blocks.map((_, block) => surfaceMesh(subVolumeOf(map, triangles, layout, block))),
};

export type Jobs = typeof jobs;
