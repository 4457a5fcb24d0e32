import { addTriple } from '../../arrays';
import type { Solid } from '../../spline/solid';
import { add, cross, length, normalize, pointAt, scale, subtract, type Vector } from '../../vector';
import { bitOf, CORNERS } from './cube';
import type { Segmentation } from './faces';
import { mapFromCubeBoundary } from './mapFromCube';

/** Distinct places on the cube's boundary. A place is known by the ranks of its coordinates among all that occur. */
class BoundaryQueries {
  readonly places: number[] = [];
  private readonly numbers = new Map<number, number>();
  private readonly values: number[];
  private readonly ranks: Map<number, number>;

  /** The ranks of 0 and 1 are 0 and 1. */
  constructor(coordinates: Float64Array) {
    this.values = [...new Set([0, 1, ...coordinates])];
    this.ranks = new Map(this.values.map((value, rank) => [value, rank]));
  }

  rankOf(coordinate: number): number {
    return this.ranks.get(coordinate)!;
  }

  numberOf(x: number, y: number, z: number): number {
    const { values, numbers } = this;
    const key = x + values.length * (y + values.length * z);
    let number = numbers.get(key);
    if (number === undefined) numbers.set(key, (number = this.places.push(values[x], values[y], values[z]) / 3 - 1));
    return number;
  }
}

/**
 * Fills the six faces by Coons' transfinite interpolation, which needs no volume map and follows a bent shape.
 * @param cube a solid whose points are cube coordinates
 */
export function blendFaces({ surface, cubeCoordinates }: Segmentation, cube: Solid): Solid {
  const places = cube.points.map((value) => Math.round(value * 2 ** 40) / 2 ** 40);
  const queries = new BoundaryQueries(places);
  const terms = { points: [] as number[], queries: [] as number[], weights: [] as number[] };
  const addTerm = (point: number, query: number, weight: number): void => {
    terms.points.push(point);
    terms.queries.push(query);
    terms.weights.push(weight);
  };
  for (let point = 0; 3 * point < places.length; point++) {
    const place = pointAt(places, point);
    // Per axis: the point's own coordinate, and the cube's low and high sides.
    const [xs, ys, zs] = place.map((value) => [queries.rankOf(value), 0, 1]);
    const [ofX, ofY, ofZ] = place.map((value) => [1, value - 1, -value]);
    if (place.includes(0) || place.includes(1)) addTerm(point, queries.numberOf(xs[0], ys[0], zs[0]), 1);
    else
      for (let choice = 1; choice < 27; choice++) {
        const i = choice % 3, j = ((choice / 3) | 0) % 3, k = (choice / 9) | 0; // prettier-ignore
        addTerm(point, queries.numberOf(xs[i], ys[j], zs[k]), -ofX[i] * ofY[j] * ofZ[k]);
      }
  }
  const map = { positions: surface.positions, cubeCoordinates };
  const mapped = mapFromCubeBoundary(map, surface.triangles, Float64Array.from(queries.places));
  const points = new Float64Array(places.length);
  terms.weights.forEach((weight, term) => {
    const from = 3 * terms.queries[term];
    addTriple(
      points,
      3 * terms.points[term],
      weight * mapped[from],
      weight * mapped[from + 1],
      weight * mapped[from + 2],
    );
  });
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
