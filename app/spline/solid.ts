import { distanceBetween, perAxis, type Triple } from '../vector';
import { pointCount, type KnotVector } from './knots';

/** One side of a patch. Sides are numbered from 0 as u=0, u=1, v=0, v=1, w=0, w=1: axis = side >> 1. */
export interface PatchSide {
  patch: number;
  side: number;
}

/** How one patch lies against another: axis i of the first runs along `axes[i]` of the second. */
export interface Orientation {
  axes: Triple<number>;
  /** Indexed by the first patch's axes. Across the interface it is true when one side is an end and one a start. */
  sameSense: Triple<boolean>;
}

export interface PatchInterface {
  first: PatchSide;
  second: PatchSide;
  orientation: Orientation;
}

export interface NamedBoundary {
  name: string;
  sides: PatchSide[];
}

export interface Patch {
  /** The knot class of u, v and w. */
  knotClasses: Triple<number>;
  /** The patch's control net as numbers into the solid's points; u fastest, then v, then w. */
  pointIds: Uint32Array;
  /** A rational patch's weights, all positive, in the order of `pointIds`. The points are not multiplied by them. */
  weights?: Float64Array;
  /** A file's own wx, wy and wz, where the points are their rounded quotients. Only exact arithmetic reads them. */
  weightedPoints?: Float64Array;
}

/** Trivariate B-spline or NURBS patches over one array of control points. Shared points are stored once. */
export interface Solid {
  /** xyz per distinct control point. */
  points: Float64Array;
  knotVectors: KnotVector[];
  patches: Patch[];
  interfaces: PatchInterface[];
  boundaries: NamedBoundary[];
}

export const knotsOf = (solid: Solid, patch: number): Triple<KnotVector> =>
  perAxis((axis) => solid.knotVectors[solid.patches[patch].knotClasses[axis]]);

/** Control points along u, v and w. */
export const countsOf = (solid: Solid, patch: number): Triple<number> =>
  perAxis((axis) => pointCount(solid.knotVectors[solid.patches[patch].knotClasses[axis]]));

/** The step in a grid's numbering along each axis, the first fastest. */
export const stridesOf = (counts: readonly number[]): Triple<number> => [1, counts[0], counts[0] * counts[1]];

/** The two patch axes that lie in a side, in rising order. */
export const axesOfSide = (side: number): [number, number] => (side < 2 ? [1, 2] : side < 4 ? [0, 2] : [0, 1]);

/** Places in a patch's net of the layer `depth` in from a side; the side's first axis is fastest. */
export function sidePlaces(solid: Solid, { patch, side }: PatchSide, depth = 0): Uint32Array {
  const counts = countsOf(solid, patch);
  const strides = stridesOf(counts);
  const [first, second] = axesOfSide(side);
  const base = strides[side >> 1] * (side & 1 ? counts[side >> 1] - 1 - depth : depth);
  const places = new Uint32Array(counts[first] * counts[second]);
  for (let j = 0, at = 0; j < counts[second]; j++)
    for (let i = 0; i < counts[first]; i++) places[at++] = base + i * strides[first] + j * strides[second];
  return places;
}

/** The point numbers at those places. */
export function sidePointIds(solid: Solid, side: PatchSide, depth = 0): Uint32Array {
  const { pointIds } = solid.patches[side.patch];
  const ids = sidePlaces(solid, side, depth);
  for (let at = 0; at < ids.length; at++) ids[at] = pointIds[ids[at]];
  return ids;
}

export const isRational = ({ patches }: Solid): boolean => patches.some(({ weights }) => weights);

/** The sides that belong to no interface. */
export function freeSides(solid: Solid): PatchSide[] {
  const joined = new Set(
    solid.interfaces.flatMap(({ first, second }) => [6 * first.patch + first.side, 6 * second.patch + second.side]),
  );
  return Array.from({ length: 6 * solid.patches.length }, (_, key) => key)
    .filter((key) => !joined.has(key))
    .map((key) => ({ patch: Math.floor(key / 6), side: key % 6 }));
}

/** A solid or a layout with new names for its first boundaries. */
export const withFaceNames = <T extends { boundaries: NamedBoundary[] }>(owner: T, names: readonly string[]): T => ({
  ...owner,
  boundaries: owner.boundaries.map((boundary, face) => ({ ...boundary, name: names[face] ?? boundary.name })),
});

/** Distinct control points. */
export const pointTotal = ({ points }: Solid): number => points.length / 3;

/** The number of the control point at corner u + 2v + 4w of a patch. */
export function cornerPoint(solid: Solid, patch: number, corner: number): number {
  const [u, v, w] = countsOf(solid, patch).map((count, axis) => ((corner >> axis) & 1) * (count - 1));
  const strides = stridesOf(countsOf(solid, patch));
  return solid.patches[patch].pointIds[u + v * strides[1] + w * strides[2]];
}

/** The mean length of a patch's control polygons along u, v and w. */
export function polygonLengths(solid: Solid, patch: number): Triple<number> {
  const [{ pointIds }, counts] = [solid.patches[patch], countsOf(solid, patch)];
  const strides = stridesOf(counts);
  return perAxis((axis) => {
    let sum = 0;
    for (let at = 0; at < pointIds.length; at++)
      if (Math.floor(at / strides[axis]) % counts[axis])
        sum += distanceBetween(solid.points, pointIds[at], pointIds[at - strides[axis]]);
    return (sum * counts[axis]) / pointIds.length;
  });
}
