import { distancesTo } from '../../app/measure/distance';
import type { Surface } from '../../app/mesh/mesh';
import { buildTriangleTree } from '../../app/mesh/triangleTree';
import type { BlockLayout } from '../../app/spline/layout';
import type { VolumeMap } from '../../app/stages/snapshots';
import type { Field } from './field';
import { faceSheets, meshSheet } from './meshSheet';
import { boundaryFields, boundaryPoints, sample, type SampledSolid } from './sampledSolid';
import type { Sheet } from './sheet';
import { subVolumeOf } from './subVolumes';

/** @param points xyz triples */
const distancesToMesh = (surface: Surface, points: ArrayLike<number>): Float64Array =>
  distancesTo(buildTriangleTree(surface), points);

/** What takes too long for the page's own thread. */
export const jobs = {
  sample,
  meshSheet,
  faceSheets,
  distancesToMesh,
  /** In the model's units. */
  distanceFields: (sampled: SampledSolid, surface: Surface): Field[] =>
    boundaryFields(
      sampled,
      distancesToMesh(surface, boundaryPoints(sampled.patches)).map((distance) => distance * sampled.size),
    ),
  subVolumeSheets: (map: VolumeMap, triangles: Uint32Array, layout: BlockLayout): Sheet[] =>
    layout.blocks.map((_, block) => meshSheet(subVolumeOf(map, triangles, layout, block))),
};

export type Jobs = typeof jobs;
