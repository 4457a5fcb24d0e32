import { patchEvaluator } from '../spline/evaluate';
import type { Solid } from '../spline/solid';
import { boundingBox } from '../vector';
import type { Partition, VolumeMap } from './volumeMap/map';

/**
 * The fitting error of Lin, Huang and Hu: the root of the sum, over the sub-volumes, of the mean squared distance
 * from a vertex to the solid's point at its parameters, over the box diagonal. It counts sliding along the boundary
 * and inside as error, so it means little for a refined solid.
 */
export function fittingError(solid: Solid, { positions }: Pick<VolumeMap, 'positions'>, partition: Partition): number {
  const { vertexPatches, parameters } = partition;
  const evaluators = solid.patches.map((_, patch) => patchEvaluator(solid, patch));
  const sums = new Float64Array(evaluators.length);
  const counts = new Float64Array(evaluators.length);
  vertexPatches.forEach((patch, vertex) => {
    const at = 3 * vertex;
    const point = evaluators[patch](parameters[at], parameters[at + 1], parameters[at + 2]);
    for (let axis = 0; axis < 3; axis++) sums[patch] += (point[axis] - positions[at + axis]) ** 2;
    counts[patch]++;
  });
  const total = sums.reduce((sum, squares, patch) => sum + squares / (counts[patch] || 1), 0);
  return Math.sqrt(total) / boundingBox(positions).diagonal;
}
