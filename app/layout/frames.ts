import type { HalfEdgeSurface } from '../mesh/halfEdgeSurface';
import {
  add,
  cross,
  dot,
  length,
  normalize,
  perAxis,
  pointAt,
  rotate,
  scale,
  subtract,
  type Triple,
  type Vector,
} from '../vector';

/** Three orthonormal, right-handed axes. */
export type Frame = Triple<Vector>;

export const turnFrame = (frame: Frame, axis: Vector, angle: number): Frame =>
  perAxis((index) => rotate(frame[index], axis, angle));

/** A frame whose first axis is the unit vector given. */
export function frameAround(first: Vector): Frame {
  const second = normalize(cross(first, Math.abs(first[0]) < 0.6 ? [1, 0, 0] : [0, 1, 0]));
  return [first, second, cross(first, second)];
}

/** A third of the area of the triangles at each vertex. */
export function vertexAreas(mesh: HalfEdgeSurface): Float64Array {
  const areas = new Float64Array(mesh.vertexCount);
  mesh.tails.forEach((vertex, edge) => (areas[vertex] += mesh.areaAt(edge) / 3));
  return areas;
}

/**
 * The principal axes of weighted points, the longest first, by Jacobi's rotations. The first two point the way that
 * the points are skewed, so the frame turns with the shape.
 */
export function principalFrame(points: readonly Vector[], weights: ArrayLike<number>): Frame {
  const total = points.reduce((sum, _, at) => sum + weights[at], 0);
  const centre = points.reduce((sum, point, at) => add(sum, scale(point, weights[at] / total)), [0, 0, 0]);
  const offsets = points.map((point) => subtract(point, centre));
  const moment = (...axes: Vector[]): number =>
    offsets.reduce((sum, offset, at) => sum + axes.reduce((term, axis) => term * dot(offset, axis), weights[at]), 0);
  let frame = frameAround([1, 0, 0]);
  for (let step = 0; step < 15; step++) {
    const [a, b, pivot] = perAxis((index) => frame[(step + index) % 3]);
    frame = turnFrame(frame, pivot, Math.atan2(2 * moment(a, b), moment(a, a) - moment(b, b)) / 2);
  }
  const [first, second] = frame
    .sort((a, b) => moment(b, b) - moment(a, a))
    .map((axis) => scale(axis, Math.sign(moment(axis, axis, axis)) || 1));
  return [first, second, cross(first, second)];
}

/** The nearby frame to whose axes the surface's normals are closest, and how close: 1 for a box, 0.6 for a ball. */
export function alignWithNormals(mesh: HalfEdgeSurface, start: Frame): { frame: Frame; alignment: number } {
  const areaVectors = Array.from({ length: mesh.tails.length / 3 }, (_, triangle) => mesh.areaVector(3 * triangle));
  const areas = areaVectors.map(length);
  const normals = areaVectors.map(normalize);
  let frame = start;
  // The sum of fourth powers of a normal's components is a sinusoid of four times the angle about any one axis.
  for (let step = 0; step < 15; step++) {
    const [a, b, pivot] = perAxis((index) => frame[(step + index) % 3]);
    let [cosine, sine] = [0, 0];
    normals.forEach((normal, triangle) => {
      const [x, y] = [dot(normal, a), dot(normal, b)];
      const [real, imaginary] = [x * x - y * y, 2 * x * y];
      cosine += areas[triangle] * (real * real - imaginary * imaginary);
      sine += areas[triangle] * 2 * real * imaginary;
    });
    frame = turnFrame(frame, pivot, Math.atan2(sine, cosine) / 4);
  }
  const aligned = normals.reduce(
    (sum, normal, triangle) => sum + areas[triangle] * frame.reduce((power, axis) => power + dot(normal, axis) ** 4, 0),
    0,
  );
  return { frame, alignment: aligned / areas.reduce((sum, area) => sum + area) };
}

export const verticesOf = (mesh: HalfEdgeSurface): Vector[] =>
  mesh.outgoing.map((_, vertex) => pointAt(mesh.positions, vertex));
