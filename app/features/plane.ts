import { cross, dot, normalize, pointAt, subtract, type Vector } from '../vector';

/** How far from one plane the vertices of a flat face may lie, in a model of unit size. Many files have six digits. */
const FLAT = 3e-6;

/** The vertex that is farthest from the line through `origin` along a unit vector, or from `origin` if that is zero. */
function farthest(positions: ArrayLike<number>, vertices: ArrayLike<number>, origin: Vector, line: Vector): number {
  let found = vertices[0], most = 0; // prettier-ignore
  for (let at = 0; at < vertices.length; at++) {
    const from = 3 * vertices[at];
    const x = positions[from] - origin[0], y = positions[from + 1] - origin[1], z = positions[from + 2] - origin[2]; // prettier-ignore
    const squared = x * x + y * y + z * z - (x * line[0] + y * line[1] + z * line[2]) ** 2;
    if (!(squared > most)) continue;
    most = squared;
    found = vertices[at];
  }
  return found;
}

/** The unit normal and the offset of the plane that holds some vertices, if one does. */
export function planeThrough(positions: ArrayLike<number>, vertices: ArrayLike<number>): number[] | undefined {
  const origin = pointAt(positions, vertices[0]);
  const first = subtract(pointAt(positions, farthest(positions, vertices, origin, [0, 0, 0])), origin);
  const second = subtract(pointAt(positions, farthest(positions, vertices, origin, normalize(first))), origin);
  const normal = normalize(cross(first, second));
  for (let at = 0; at < vertices.length; at++)
    if (!(Math.abs(dot(subtract(pointAt(positions, vertices[at]), origin), normal)) < FLAT)) return undefined;
  return [...normal, dot(normal, origin)];
}
