import { perAxis, type Vector } from '../../vector';
import type { BoxGrid } from './boxGrid';
import type { Chart } from './charts';
import type { FacetOrigins } from './facetOrigins';
import { axesAcross, indicesOf } from './scanlines';

/** A push levels a step if more than this share of the walls that it removes lie between two creases. */
const MOST_LEVELLED = 0.3;

/**
 * Whether a push would level a step of the model: a wall that is a face of its own, between two others. The stairs that
 * voxels make of a slope are none. Call it with the push's cells flipped, before `origins` has followed.
 * @param hasFewerCorners if so though no wall is removed, two rims have come to touch, and that counts too
 * @param layers that the chart has travelled, with their sign
 */
export function levelsStep(
  { voxels, planes }: BoxGrid,
  origins: FacetOrigins,
  { axis, facets }: Chart,
  layers: number,
  hasFewerCorners: boolean,
): boolean {
  const { filled, strides, counts } = voxels;
  const own = new Set(facets);
  const travel = layers * strides[axis];
  let [removed, levelled] = [0, 0];
  for (const facet of facets)
    for (const across of axesAcross(axis))
      for (const sense of [-1, 1]) {
        const [landed, beside] = [facet + travel, facet + travel + sense * strides[across]];
        const joins =
          filled[beside] === filled[landed] && filled[beside - strides[axis]] === filled[landed - strides[axis]];
        if (own.has(beside - travel) || !joins) continue;
        const indices = indicesOf(facet, counts);
        const along = 3 - axis - across;
        const [from, to] = [planes[axis][indices[axis] - 1], planes[axis][indices[axis] - 1 + layers]];
        const rim = planes[across][indices[across] - (sense < 0 ? 1 : 0)];
        for (let at = planes[along][indices[along] - 1]; at < planes[along][indices[along]]; at++) {
          const place = (height: number, offset: number): Vector =>
            perAxis((which) => (which === axis ? height : which === across ? rim + offset : at));
          const wall = place((from + to) / 2 - 0.25, 0);
          const faces = [
            origins.faceAt(axis, place(from, -sense / 2)),
            origins.faceAt(across, wall),
            origins.faceAt(axis, place(to, sense / 2)),
          ];
          removed++;
          if (origins.isWallAt(across, wall) && !faces.includes(-1) && new Set(faces).size === 3) levelled++;
        }
      }
  return removed ? levelled > MOST_LEVELLED * removed : hasFewerCorners;
}
