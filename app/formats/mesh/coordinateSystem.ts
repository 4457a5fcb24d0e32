import { add, cross, length, normalize, scale, subtract, type Triple, type Vector } from '../../vector';

/** Right-handed and orthonormal. */
export interface Axes {
  origin: Vector;
  directions: Triple<Vector>;
}

export const DEGREE = Math.PI / 180;

/** Undefined if the three points are in line. */
export function axesThrough(origin: Vector, onZ: Vector, inXzPlane: Vector): Axes | undefined {
  const z = normalize(subtract(onZ, origin));
  const y = normalize(cross(z, subtract(inXzPlane, origin)));
  return length(y) > 0.5 ? { origin, directions: [cross(y, z), y, z] } : undefined;
}

export const toGlobal = ({ origin, directions }: Axes, local: Vector): Vector =>
  directions.reduce((point, direction, axis) => add(point, scale(direction, local[axis])), origin);

/** The angle is in degrees. */
export const fromCylindrical = ([radius, angle, z]: Vector): Vector => [
  radius * Math.cos(angle * DEGREE),
  radius * Math.sin(angle * DEGREE),
  z,
];

/** The angles are in degrees: down from the z axis, and round it. */
export const fromSpherical = ([radius, polar, around]: Vector): Vector =>
  fromCylindrical([radius * Math.sin(polar * DEGREE), around, radius * Math.cos(polar * DEGREE)]);
