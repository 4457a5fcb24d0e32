/** Small vectors for code outside inner loops. */
export type Triple<T> = [T, T, T];
export type Vector = Triple<number>;

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vector): number => Math.sqrt(dot(a, a));
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The zero vector stays zero. */
export const normalize = (a: Vector): Vector => scale(a, 1 / (length(a) || 1));

/** A rotation by `angle` about a unit axis (Rodrigues). */
export const rotate = (vector: Vector, axis: Vector, angle: number): Vector =>
  add(
    add(scale(vector, Math.cos(angle)), scale(cross(axis, vector), Math.sin(angle))),
    scale(axis, dot(axis, vector) * (1 - Math.cos(angle))),
  );

export function perAxis<T>(make: (axis: number) => T): Triple<T> {
  const x = make(0);
  // V8 gives all arrays of one literal one kind. With a single literal, every vector would hold boxed numbers.
  if (typeof x === 'number') return [x, make(1), make(2)];
  return [x, make(1), make(2)];
}

/** Entry `index` of an array of xyz triples. */
export const pointAt = (points: ArrayLike<number>, index: number): Vector => [
  points[3 * index],
  points[3 * index + 1],
  points[3 * index + 2],
];

/** Distance between two entries of an array of xyz triples. */
export function distanceBetween(points: ArrayLike<number>, a: number, b: number): number {
  const x = points[3 * a] - points[3 * b];
  const y = points[3 * a + 1] - points[3 * b + 1];
  const z = points[3 * a + 2] - points[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** The axis-aligned box around xyz triples. */
export function boundingBox(points: ArrayLike<number>): { low: Vector; high: Vector; diagonal: number } {
  const low: Vector = [Infinity, Infinity, Infinity];
  const high: Vector = [-Infinity, -Infinity, -Infinity];
  for (let axis = 0; axis < 3; axis++) {
    let least = Infinity, most = -Infinity; // prettier-ignore
    for (let at = axis; at < points.length; at += 3) {
      const value = points[at];
      // Most values lie within the range, and a NaN does not.
      if (value > least && value < most) continue;
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    low[axis] = least;
    high[axis] = most;
  }
  return { low, high, diagonal: Math.hypot(...subtract(high, low)) };
}

/** In radians, from 0 to π. */
export const angleBetween = (a: Vector, b: Vector): number => Math.atan2(length(cross(a, b)), dot(a, b));
