import { add, cross, normalize, perAxis, scale, type Vector } from '../../app/vector';
import { isKept, type Plane, type TriangleMesh } from './triangleMesh';

/** A whole line, as the view is orthographic. `direction` has length 1 and points away from the eye. */
export interface Ray {
  origin: Vector;
  direction: Vector;
}

export interface Hit {
  /** How far along the ray; less is nearer. */
  depth: number;
  position: Vector;
  grid: Vector;
  triangle: number;
}

/** The nearest place where a ray meets a triangleMesh, leaving out what `clip` cuts off. */
export function pickMesh(triangleMesh: TriangleMesh, { origin, direction }: Ray, clip?: Plane): Hit | undefined {
  const { positions, triangles } = triangleMesh;
  const right = normalize(cross(direction, Math.abs(direction[0]) < 0.7 ? [1, 0, 0] : [0, 1, 0]));
  const [xs, ys, depths] = [right, cross(direction, right), direction].map((axis) => {
    const along = new Float64Array(positions.length / 3);
    for (let vertex = 0; vertex < along.length; vertex++)
      for (let c = 0; c < 3; c++) along[vertex] += (positions[3 * vertex + c] - origin[c]) * axis[c];
    return along;
  });
  let nearest: Hit | undefined;
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    // Seen along the ray, each corner's weight is the area between the ray and the opposite edge.
    const areaA = xs[b] * ys[c] - xs[c] * ys[b];
    const areaB = xs[c] * ys[a] - xs[a] * ys[c];
    const areaC = xs[a] * ys[b] - xs[b] * ys[a];
    const area = areaA + areaB + areaC;
    if (area === 0 || areaA * area < 0 || areaB * area < 0 || areaC * area < 0) continue;
    const blend = (data: ArrayLike<number>, stride: number, offset: number): number =>
      (areaA * data[stride * a + offset] + areaB * data[stride * b + offset] + areaC * data[stride * c + offset]) /
      area;
    const depth = blend(depths, 1, 0);
    const position = add(origin, scale(direction, depth));
    if ((nearest && depth >= nearest.depth) || (clip && !isKept(clip, position))) continue;
    nearest = { depth, position, triangle: at / 3, grid: perAxis((axis) => blend(triangleMesh.grid, 3, axis)) };
  }
  return nearest;
}

/** @param balls the centre and the radius of each */
export function meetsAnyBall({ origin, direction }: Ray, balls: Float32Array): boolean {
  for (let at = 0; at < balls.length; at += 4) {
    const [x, y, z] = [balls[at] - origin[0], balls[at + 1] - origin[1], balls[at + 2] - origin[2]];
    const along = x * direction[0] + y * direction[1] + z * direction[2];
    if (x * x + y * y + z * z - along * along <= balls[at + 3] ** 2) return true;
  }
  return false;
}
