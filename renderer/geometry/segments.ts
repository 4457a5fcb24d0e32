/** Lines to draw, as Float32Arrays of six numbers per segment. A segment of no length is drawn as a dot. */
import { axesOfSide, countsOf, stridesOf, type Solid } from '../../app/spline/solid';
import { add, cross, normalize, scale, type Vector } from '../../app/vector';
import { edgeNodes, PATCH_EDGES } from './patchGraph';
import { nodeCounts, type SampleGrid } from './sampleGrid';
import { shrinkPoints } from './shrink';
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

export const patchEdges = (sampleGrid: SampleGrid, edges = PATCH_EDGES): Float32Array =>
  pathSegments(
    sampleGrid.positions,
    edges.map((edge) => edgeNodes(nodeCounts(sampleGrid), edge)),
  );

/** The control net on some sides of a patch. */
export function controlNet(
  solid: Solid,
  patch: number,
  sides: readonly number[],
  explode: number,
): { legs: Float32Array; dots: Float32Array } {
  const counts = countsOf(solid, patch);
  const strides = stridesOf(counts);
  const points = shrinkPoints(segmentsBetween(solid.points, solid.patches[patch].pointIds), counts, explode);
  const [legs, dots]: number[][] = [[], []];
  for (const side of sides) {
    const [first, second] = axesOfSide(side);
    for (let j = 0; j < counts[second]; j++)
      for (let i = 0; i < counts[first]; i++) {
        const at = (side & 1) * (counts[side >> 1] - 1) * strides[side >> 1] + i * strides[first] + j * strides[second];
        dots.push(at, at);
        if (i > 0) legs.push(at - strides[first], at);
        if (j > 0) legs.push(at - strides[second], at);
      }
  }
  return { legs: segmentsBetween(points, legs), dots: segmentsBetween(points, dots) };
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

/** Enough of some xyz triples to frame them. */
export function thinned(points: ArrayLike<number>, most = 1500): number[] {
  const kept: number[] = [];
  const step = 3 * Math.ceil(points.length / 3 / most);
  for (let at = 0; at < points.length; at += step) kept.push(points[at], points[at + 1], points[at + 2]);
  return kept;
}
