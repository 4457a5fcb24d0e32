import { add, length, pointAt, scale, type Vector } from '../vector';
import { centreOf } from './cells';
import { areaVectors } from './measures';
import type { LabelledSurface } from './mesh';

export interface LabelFigures {
  area: number;
  /** The centroid, which for a bore lies on its axis. */
  centre: Vector;
}

/** By label, measured on the triangles. */
export function measureLabels(surface: LabelledSurface): Map<number, LabelFigures> {
  const vectors = areaVectors(surface);
  const figures = new Map<number, LabelFigures>();
  surface.triangleLabels.forEach((label, triangle) => {
    const own = length(pointAt(vectors, triangle)) / 2;
    const middle = centreOf(surface.positions, surface.triangles.subarray(3 * triangle, 3 * triangle + 3));
    const { area, centre } = figures.get(label) ?? { area: 0, centre: middle };
    const weight = own / (area + own) || 0;
    figures.set(label, { area: area + own, centre: add(scale(centre, 1 - weight), scale(middle, weight)) });
  });
  return figures;
}
