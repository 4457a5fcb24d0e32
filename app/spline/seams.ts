import { axesOfSide, countsOf, sidePointIds, type PatchInterface, type Solid } from './solid';

/**
 * The control legs that cross an interface, as three point numbers each: in the first patch, on the seam, in the
 * second. The interface's rim is left out: its legs lie in other sides, and three patches may meet along it.
 */
export function seamLegs(solid: Solid, { first, second }: Pick<PatchInterface, 'first' | 'second'>): number[] {
  const beyond = sidePointIds(solid, second, 1);
  const across = new Map<number, number>();
  sidePointIds(solid, second).forEach((point, at) => across.set(point, beyond[at]));
  const [behind, seam] = [1, 0].map((depth) => sidePointIds(solid, first, depth));
  const [width, height] = axesOfSide(first.side).map((axis) => countsOf(solid, first.patch)[axis]);
  const legs: number[] = [];
  for (let j = 1; j < height - 1; j++)
    for (let at = j * width + 1; at < (j + 1) * width - 1; at++) legs.push(behind[at], seam[at], across.get(seam[at])!);
  return legs;
}

/** How many pairs of legs `seamLegs` finds on all the interfaces together. */
export function seamLegCount(solid: Solid): number {
  return solid.interfaces.reduce((sum, { first }) => {
    const [width, height] = axesOfSide(first.side).map((axis) => countsOf(solid, first.patch)[axis]);
    return sum + (width - 2) * (height - 2);
  }, 0);
}

/**
 * The angle by which the path through three points turns. Each is given by the place of its x. It is `angleBetween`
 * without the vectors, whose allocation shows in the time of a `check`.
 */
function turnAt(points: Float64Array, from: number, via: number, to: number): number {
  const ax = points[via] - points[from];
  const ay = points[via + 1] - points[from + 1];
  const az = points[via + 2] - points[from + 2];
  const bx = points[to] - points[via];
  const by = points[to + 1] - points[via + 1];
  const bz = points[to + 2] - points[via + 2];
  const sine = Math.sqrt((ay * bz - az * by) ** 2 + (az * bx - ax * bz) ** 2 + (ax * by - ay * bx) ** 2);
  return Math.atan2(sine, ax * bx + ay * by + az * bz);
}

/**
 * The median angle in degrees between the control legs on the two sides of the interfaces; 0 without interfaces.
 * Proposition 4 of Lin, Huang and Hu gives G1 continuity where the angles vanish and the legs' length ratio is constant.
 */
export function medianSeamAngle(solid: Solid): number {
  const legs = solid.interfaces.flatMap((patchInterface) => seamLegs(solid, patchInterface));
  const { points } = solid;
  const angles = new Float64Array(legs.length / 3);
  for (let leg = 0; leg < angles.length; leg++)
    angles[leg] = turnAt(points, 3 * legs[3 * leg], 3 * legs[3 * leg + 1], 3 * legs[3 * leg + 2]);
  return angles.length ? (angles.sort()[angles.length >> 1] * 180) / Math.PI : 0;
}
