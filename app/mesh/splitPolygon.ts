import { add, cross, dot, pointAt, subtract, type Vector } from '../vector';

/**
 * Splits a polygon, convex or not, by cutting off ears. Of a quadrilateral's two diagonals it takes the shorter.
 * @returns three vertex numbers per triangle, wound as the polygon is
 */
export function splitPolygon(positions: Float64Array, corners: ArrayLike<number>): number[] {
  const origin = pointAt(positions, corners[0]);
  const ring = Array.from(corners, (vertex) => ({ vertex, point: subtract(pointAt(positions, vertex), origin) }));
  const around = (at: number): Vector => ring[(at + ring.length) % ring.length].point;
  const normal = ring.reduce<Vector>((sum, { point }, at) => add(sum, cross(point, around(at + 1))), [0, 0, 0]);
  const turn = (a: Vector, b: Vector, c: Vector): number => dot(normal, cross(subtract(b, a), subtract(c, a)));
  // Only a corner that is not convex can lie in an ear.
  const blockers = ring.filter(({ point }, at) => turn(around(at - 1), point, around(at + 1)) <= 0);
  const isEar = (at: number): boolean => {
    const ear = [around(at - 1), around(at), around(at + 1)];
    const blocks = (point: Vector): boolean =>
      ear.every((corner, side) => turn(corner, ear[(side + 1) % 3], point) >= 0) &&
      ear.every((corner) => corner.some((value, axis) => value !== point[axis]));
    return turn(ear[0], ear[1], ear[2]) > 0 && !blockers.some(({ point }) => blocks(point));
  };
  const cutLength = (at: number): number => Math.hypot(...subtract(around(at + 1), around(at - 1)));

  const triangles: number[] = [];
  let at = ring.length === 4 && cutLength(0) < cutLength(1) ? 0 : 1;
  // A polygon that crosses itself runs out of ears. The rest is then cut as it comes, and found later as a crossing.
  for (let misses = 0, patience = 20 * ring.length; ring.length > 2; at = (at + 1) % ring.length) {
    if (misses < ring.length && patience-- > 0 && !isEar(at)) {
      misses++;
      continue;
    }
    misses = 0;
    for (const step of [-1, 0, 1]) triangles.push(ring[(at + step + ring.length) % ring.length].vertex);
    ring.splice(at, 1);
  }
  return triangles;
}
