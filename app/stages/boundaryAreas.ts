import type { Regions } from '../features/regions';
import { areaVectors } from '../mesh/measures';
import type { Surface } from '../mesh/mesh';
import { patchEvaluator } from '../spline/evaluate';
import { breaksOf } from '../spline/knots';
import { axesOfSide, knotsOf, type PatchSide, type Solid } from '../spline/solid';
import { cross, length, pointAt } from '../vector';
import type { BoundaryArea } from './report';

/** Gauss's three points on [0, 1]. */
const GAUSS = [-1, 0, 1].map((sign) => ({ at: (1 + sign * Math.sqrt(0.6)) / 2, weight: sign ? 5 / 18 : 8 / 18 }));

function sideArea(solid: Solid, { patch, side }: PatchSide): number {
  const [evaluate, axes] = [patchEvaluator(solid, patch), axesOfSide(side)];
  const [firsts, seconds] = axes.map((axis) =>
    breaksOf(knotsOf(solid, patch)[axis]).flatMap((end, span, breaks) => {
      const size = end - breaks[span - 1];
      return span ? GAUSS.map(({ at, weight }) => ({ at: end - at * size, weight: weight * size })) : [];
    }),
  );
  const place = new Float64Array(3).fill(side & 1);
  let area = 0;
  for (const first of firsts)
    for (const second of seconds) {
      place[axes[0]] = first.at;
      place[axes[1]] = second.at;
      const frame = evaluate(place[0], place[1], place[2]);
      area += first.weight * second.weight * length(cross(pointAt(frame, 1 + axes[0]), pointAt(frame, 1 + axes[1])));
    }
  return area;
}

/** The area of each of a solid's boundaries, beside that of the input's region of its name. */
export function boundaryAreas(solid: Solid, surface: Surface, regions?: Regions): BoundaryArea[] {
  const vectors = areaVectors(surface);
  const inputAreas = new Map<string, number>();
  regions?.ofTriangle.forEach((region, triangle) => {
    const name = regions.names[region];
    inputAreas.set(name, (inputAreas.get(name) ?? 0) + length(pointAt(vectors, triangle)) / 2);
  });
  return solid.boundaries.map(({ name, sides }) => ({
    name,
    area: sides.reduce((sum, side) => sum + sideArea(solid, side), 0),
    inputArea: inputAreas.get(name) ?? null,
  }));
}
