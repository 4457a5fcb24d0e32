/** Lines to draw, as Float32Arrays of six numbers per segment. A segment of no length is drawn as a dot. */
import { axesOfSide, countsOf, sidePointIds, stridesOf, type Solid } from '../../app/spline/solid';
import { add, cross, normalize, scale, type Vector } from '../../app/vector';
import { nodeCounts, type SampleGrid } from './sampleGrid';
import type { Plane } from './triangleMesh';

/** @param ends two point numbers per segment */
export function segmentsBetween(points: ArrayLike<number>, ends: ArrayLike<number>): Float32Array {
  return new Float32Array(3 * ends.length).map((_, at) => points[3 * ends[Math.floor(at / 3)] + (at % 3)]);
}

export function pathSegments(points: ArrayLike<number>, paths: readonly ArrayLike<number>[]): Float32Array {
  const ends: number[] = [];
  for (const path of paths) for (let at = 1; at < path.length; at++) ends.push(path[at - 1], path[at]);
  return segmentsBetween(points, ends);
}

/** The twelve edges of a patch. */
export function patchEdges(sampleGrid: SampleGrid): Float32Array {
  const counts = nodeCounts(sampleGrid);
  const strides = stridesOf(counts);
  const paths = Array.from({ length: 12 }, (_, edge) => {
    const axis = edge >> 2;
    const [first, second] = axesOfSide(2 * axis).map((other) => (counts[other] - 1) * strides[other]);
    const start = (edge & 1 ? first : 0) + (edge & 2 ? second : 0);
    return Array.from({ length: counts[axis] }, (_, at) => start + at * strides[axis]);
  });
  return pathSegments(sampleGrid.positions, paths);
}

/** The control net on some sides of a patch. */
export function controlNet(
  solid: Solid,
  patch: number,
  sides: readonly number[],
): { legs: Float32Array; dots: Float32Array } {
  const [legs, dots]: number[][] = [[], []];
  for (const side of sides) {
    const ids = sidePointIds(solid, { patch, side });
    const width = countsOf(solid, patch)[axesOfSide(side)[0]];
    ids.forEach((id, at) => {
      dots.push(id, id);
      if (at % width > 0) legs.push(ids[at - 1], id);
      if (at >= width) legs.push(ids[at - width], id);
    });
  }
  return { legs: segmentsBetween(solid.points, legs), dots: segmentsBetween(solid.points, dots) };
}

/** The least and the greatest of direction · p over xyz triples. */
export function extentAlong(points: ArrayLike<number>, direction: Vector): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (let at = 0; at < points.length; at += 3) {
    const height = direction[0] * points[at] + direction[1] * points[at + 1] + direction[2] * points[at + 2];
    if (height < low) low = height;
    if (height > high) high = height;
  }
  return [low, high];
}

/** A rectangle in the plane that surrounds the points' shadow on it. */
export function planeOutline(points: ArrayLike<number>, { normal, offset }: Plane): Float32Array {
  const MARGIN = 0.02;
  const first = normalize(cross(normal, Math.abs(normal[2]) < 0.9 ? [0, 0, 1] : [0, 1, 0]));
  const [lefts, ups] = [first, cross(normal, first)].map((axis) =>
    extentAlong(points, axis).map((end, isHigh) => scale(axis, end + (isHigh ? MARGIN : -MARGIN))),
  );
  const corners = [0, 1, 2, 3].flatMap((at) => add(scale(normal, offset), add(lefts[at & 1], ups[at >> 1])));
  return pathSegments(corners, [[0, 1, 3, 2, 0]]);
}

/** About a thousand of some xyz triples, which is enough to frame them. */
export function thinned(points: ArrayLike<number>): number[] {
  const MOST_POINTS = 1500;
  const kept: number[] = [];
  const step = 3 * Math.ceil(points.length / 3 / MOST_POINTS);
  for (let at = 0; at < points.length; at += step) kept.push(points[at], points[at + 1], points[at + 2]);
  return kept;
}
