import { axesOfSide } from '../spline/solid';
import { add, cross, dot, length, normalize, rotate, scale, subtract, type Vector } from '../vector';

/** Faces count as twisted beyond this many degrees, and this many more than the faces that Pillowfit finds. */
const TWISTED = { degrees: 60, beyondFound: 20 };

/** From the middle of a face of the cube to each of its corners in turn, and the face's normal. */
function spokesOf(corners: readonly Vector[], face: number): { spokes: Vector[]; normal: Vector } {
  const [first, second] = axesOfSide(face).map((axis) => 1 << axis);
  const ring = [0, first, first + second, second].map((corner) => corners[corner + ((face & 1) << (face >> 1))]);
  const middle = scale(ring.reduce(add), 1 / 4);
  const normal = normalize(cross(subtract(ring[2], ring[0]), subtract(ring[3], ring[1])));
  const flat = (vector: Vector): Vector => normalize(subtract(vector, scale(normal, dot(vector, normal))));
  return { spokes: ring.map((corner) => flat(subtract(corner, middle))), normal };
}

const angleOf = (a: Vector, b: Vector): number => Math.atan2(length(cross(a, b)), dot(a, b));

/**
 * The most degrees by which a corner has turned round its face's middle, against its partner on the opposite face.
 * The faces are first laid parallel, so a bend is no twist.
 */
export function twistOf(corners: readonly Vector[]): number {
  const angles = [0, 2, 4].flatMap((face) => {
    const [near, far] = [face, face + 1].map((own) => spokesOf(corners, own));
    const [axis, bend] = [normalize(cross(near.normal, far.normal)), angleOf(near.normal, far.normal)];
    return near.spokes.map((spoke, at) => angleOf(rotate(spoke, axis, bend), far.spokes[at]));
  });
  return (Math.max(...angles) * 180) / Math.PI;
}

/** The twist of the user's corners, if it calls for a warning. @param found those that Pillowfit finds */
export function excessiveTwist(corners: readonly Vector[], found?: readonly Vector[]): number | null {
  const twist = twistOf(corners);
  return twist > Math.max(TWISTED.degrees, found ? twistOf(found) + TWISTED.beyondFound : 0) ? twist : null;
}
