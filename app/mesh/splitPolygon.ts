import { distanceBetween } from '../vector';

/** The corners in the coordinate plane that the polygon faces most, as xy pairs that run anticlockwise. */
function flatten(positions: Float64Array, corners: ArrayLike<number>): number[] {
  const offset = (corner: number, axis: number): number =>
    positions[3 * corners[corner] + (axis % 3)] - positions[3 * corners[0] + (axis % 3)];
  let facing = 0;
  let largest = 0;
  for (let axis = 0; axis < 3; axis++) {
    let area = 0;
    for (let at = 2; at < corners.length; at++)
      area += offset(at - 1, axis + 1) * offset(at, axis + 2) - offset(at - 1, axis + 2) * offset(at, axis + 1);
    if (Math.abs(area) > Math.abs(largest)) [facing, largest] = [axis, area];
  }
  const points: number[] = [];
  for (let at = 0; at < corners.length; at++)
    points.push(offset(at, facing + 1), largest < 0 ? -offset(at, facing + 2) : offset(at, facing + 2));
  return points;
}

/**
 * Splits a polygon, convex or not, by cutting off ears. Of a quadrilateral's two diagonals it takes the shorter.
 * @returns three vertex numbers per triangle, wound as the polygon is
 */
export function splitPolygon(positions: Float64Array, corners: ArrayLike<number>): number[] {
  const size = corners.length;
  const points = flatten(positions, corners);
  const turn = (a: number, b: number, c: number): number =>
    (points[2 * b] - points[2 * a]) * (points[2 * c + 1] - points[2 * a + 1]) -
    (points[2 * b + 1] - points[2 * a + 1]) * (points[2 * c] - points[2 * a]);
  const same = (a: number, b: number): boolean =>
    points[2 * a] === points[2 * b] && points[2 * a + 1] === points[2 * b + 1];
  const before: number[] = [];
  const after: number[] = [];
  // Only a corner that is not convex can lie in an ear.
  const blockers: number[] = [];
  for (let at = 0; at < size; at++) {
    before.push((at + size - 1) % size);
    after.push((at + 1) % size);
    if (turn(before[at], at, after[at]) <= 0) blockers.push(at);
  }
  const isEar = (a: number, b: number, c: number): boolean => {
    for (const point of blockers) {
      const inside = turn(c, a, point) >= 0 && turn(a, b, point) >= 0 && turn(b, c, point) >= 0;
      if (inside && !same(point, a) && !same(point, b) && !same(point, c)) return false;
    }
    return turn(a, b, c) > 0;
  };

  const triangles: number[] = [];
  const diagonal = (from: number): number => distanceBetween(positions, corners[from], corners[from + 2]);
  let at = size === 4 && diagonal(1) < diagonal(0) ? 0 : 1;
  // A polygon that crosses itself runs out of ears. The rest is then cut as it comes, and found later as a crossing.
  for (let left = size, misses = 0, patience = 20 * size; left > 2; at = after[at]) {
    const [a, c] = [before[at], after[at]];
    if (misses < left && patience-- > 0 && !isEar(a, at, c)) {
      misses++;
      continue;
    }
    triangles.push(corners[a], corners[at], corners[c]);
    after[a] = at = c;
    before[c] = a;
    misses = 0;
    left--;
  }
  return triangles;
}
