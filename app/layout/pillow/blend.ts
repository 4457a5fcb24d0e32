import { addTriple } from '../../arrays';
import type { Solid } from '../../spline/solid';
import { add, cross, length, normalize, perAxis, pointAt, scale, subtract, type Vector } from '../../vector';
import { bitOf, CORNERS } from './cube';
import type { Segmentation } from './faces';
import { mapFromCubeBoundary } from './mapFromCube';

/** Per axis: the point's own coordinate, or the cube's low or high side. All but the first lie on the boundary. */
const PROJECTIONS = Array.from({ length: 26 }, (_, at) => perAxis((axis) => Math.floor((at + 1) / 3 ** axis) % 3));

/** Distinct places on the cube's boundary. */
class BoundaryQueries {
  readonly places: number[] = [];
  private readonly numbers = new Map<number, number>();
  private readonly ranks: Map<number, number>;

  /** @param coordinates all that may occur, but for 0 and 1 */
  constructor(coordinates: Float64Array) {
    this.ranks = new Map([...new Set(coordinates).add(0).add(1)].map((value, rank) => [value, rank]));
  }

  numberOf(place: Vector): number {
    const { ranks, numbers } = this;
    const key = ranks.get(place[0])! + ranks.size * (ranks.get(place[1])! + ranks.size * ranks.get(place[2])!);
    if (!numbers.has(key)) numbers.set(key, this.places.push(place[0], place[1], place[2]) / 3 - 1);
    return numbers.get(key)!;
  }
}

/**
 * Fills the six faces by Coons' transfinite interpolation, which needs no volume map and follows a bent shape.
 * @param cube a solid whose points are cube coordinates
 */
export function blendFaces({ surface, cubeCoordinates }: Segmentation, cube: Solid): Solid {
  const places = cube.points.map((value) => Math.round(value * 2 ** 40) / 2 ** 40);
  const queries = new BoundaryQueries(places);
  const terms: { point: number; query: number; weight: number }[] = [];
  for (let point = 0; 3 * point < places.length; point++) {
    const place = pointAt(places, point);
    if (place.includes(0) || place.includes(1)) terms.push({ point, query: queries.numberOf(place), weight: 1 });
    else
      for (const projection of PROJECTIONS) {
        const projected = pointAt(places, point);
        let weight = -1;
        for (let axis = 0; axis < 3; axis++) {
          if (projection[axis] === 0) continue;
          projected[axis] = projection[axis] - 1;
          weight *= projection[axis] === 1 ? place[axis] - 1 : -place[axis];
        }
        terms.push({ point, query: queries.numberOf(projected), weight });
      }
  }
  const map = { positions: surface.positions, cubeCoordinates };
  const mapped = mapFromCubeBoundary(map, surface.triangles, Float64Array.from(queries.places));
  const points = new Float64Array(places.length);
  for (const { point, query, weight } of terms)
    addTriple(
      points,
      3 * point,
      weight * mapped[3 * query],
      weight * mapped[3 * query + 1],
      weight * mapped[3 * query + 2],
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
