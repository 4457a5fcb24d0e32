import { cross, dot, length, normalize, pointAt, subtract, type Vector } from '../vector';

/** How far from one plane the vertices of a flat face may lie, in a model of unit size. Many files have six digits. */
const FLAT = 3e-6;

/** The unit normal and the offset of the plane that holds some vertices, if one does. */
export function planeThrough(positions: ArrayLike<number>, vertices: ArrayLike<number>): number[] | undefined {
  const origin = pointAt(positions, vertices[0]);
  const offsets = Array.from(vertices, (vertex) => subtract(pointAt(positions, vertex), origin));
  const farthest = (sizeOf: (offset: Vector) => number): Vector =>
    offsets.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
  const first = farthest(length);
  const second = farthest((offset) => length(cross(first, offset)));
  const normal = normalize(cross(first, second));
  return offsets.every((offset) => Math.abs(dot(offset, normal)) < FLAT) ? [...normal, dot(normal, origin)] : undefined;
}
