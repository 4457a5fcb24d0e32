import type { Solid } from '../../spline/solid';
import { add, cross, length, normalize, perAxis, pointAt, scale, subtract, type Vector } from '../../vector';
import { bitOf, CORNERS } from './cube';
import type { Segmentation } from './faces';
import { mapFromCubeBoundary } from './mapFromCube';

/** Per axis: the point's own coordinate, or the cube's low or high side. All but the first lie on the boundary. */
const PROJECTIONS = Array.from({ length: 26 }, (_, at) => perAxis((axis) => Math.floor((at + 1) / 3 ** axis) % 3));

/**
 * Fills the six faces by Coons' transfinite interpolation, which needs no volume map and follows a bent shape.
 * @param cube a solid whose points are cube coordinates
 */
export function blendFaces({ surface, cubeCoordinates }: Segmentation, cube: Solid): Solid {
  const count = cube.points.length / 3;
  const queries = new Map<string, number>();
  const cubePoints: number[] = [];
  const terms = Array.from({ length: count }, (_, point) => {
    const place = pointAt(cube.points, point).map((value) => Math.round(value * 2 ** 40) / 2 ** 40);
    const isOuter = place.some((value) => value === 0 || value === 1);
    return (isOuter ? [[0, 0, 0]] : PROJECTIONS).map((projection) => {
      const projected = projection.map((side, axis) => (side ? side - 1 : place[axis]));
      const key = projected.join();
      if (!queries.has(key)) queries.set(key, cubePoints.push(...projected) / 3 - 1);
      const weight = projection.reduce((product, side, axis) => product * [1, place[axis] - 1, -place[axis]][side], -1);
      return { query: queries.get(key)!, weight: isOuter ? 1 : weight };
    });
  });
  const mapped = mapFromCubeBoundary(
    { positions: surface.positions, cubeCoordinates },
    surface.triangles,
    Float64Array.from(cubePoints),
  );
  const points = cube.points.map((_, at) =>
    terms[Math.floor(at / 3)].reduce((sum, { query, weight }) => sum + weight * mapped[3 * query + (at % 3)], 0),
  );
  return { ...cube, points };
}

/** A box among the eight corners, facing as they do. It is valid on any net. */
export function boxAmongCorners({ surface, corners }: Segmentation, cube: Solid, proportions: Vector): Solid {
  const weighted = (weightOf: (corner: number) => number): Vector =>
    CORNERS.reduce<Vector>(
      (sum, corner) => add(sum, scale(pointAt(surface.positions, corners[corner]), weightOf(corner))),
      [0, 0, 0],
    );
  const [first, second] = [0, 1].map((axis) => weighted((corner) => 2 * bitOf(corner, axis) - 1));
  // The nudges keep the frame whole where the corners lie in a line.
  const x = normalize(add(first, [1e-6, 0, 0]));
  const z = normalize(cross(x, subtract(second, [0, 1e-6, 2e-6])));
  const axes = [x, cross(z, x), z];
  const centre = weighted(() => 1 / CORNERS.length);
  const lengths = axes.map((_, axis) =>
    Math.max(proportions[axis] / 2, length(weighted((corner) => (2 * bitOf(corner, axis) - 1) / 4))),
  );
  const points = cube.points.map((_, at) =>
    axes.reduce(
      (sum, direction, axis) => sum + direction[at % 3] * lengths[axis] * (cube.points[at - (at % 3) + axis] - 0.5),
      centre[at % 3],
    ),
  );
  return { ...cube, points };
}
