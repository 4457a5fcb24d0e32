import { distanceBetween, perAxis } from '../vector';
import { pointCount, type KnotVector } from './knots';
import { axesOfSide, sidePlaces, sidePointIds, type Orientation, type PatchSide, type Solid } from './solid';

/** What printing to seven digits may change: of a weight, of a knot vector's domain, or of a solid's box diagonal. */
export const JOIN_TOLERANCE = 1e-6;
/** A difference is no longer rounding once it is this share of the knot span or the control leg that it changes. */
export const LOCAL_TOLERANCE = 1e-2;
/** What arithmetic on knots may change, as mirroring them does. */
const KNOT_ROUNDING = 1e-12;

/** The outermost layer of a patch's control net; its first axis is fastest. */
export interface SideNet extends PatchSide {
  vectors: KnotVector[];
  pointIds: Uint32Array;
  weights?: Float64Array;
}

export function sideNet(solid: Solid, { patch, side }: PatchSide): SideNet {
  const { knotClasses, weights } = solid.patches[patch];
  return {
    patch,
    side,
    vectors: axesOfSide(side).map((axis) => solid.knotVectors[knotClasses[axis]]),
    pointIds: sidePointIds(solid, { patch, side }),
    weights: weights && Float64Array.from(sidePlaces(solid, { patch, side }), (place) => weights[place]),
  };
}

/**
 * One of the eight ways to lay a side on another: bit 0 reverses the first side's first axis, bit 1 its second, and
 * bit 2 exchanges the axes.
 */
export type Symmetry = number;
export const SYMMETRIES: readonly Symmetry[] = [0, 1, 2, 3, 4, 5, 6, 7];

export function orientationOf(first: PatchSide, second: PatchSide, symmetry: Symmetry): Orientation {
  const axes = perAxis(() => second.side >> 1);
  const sameSense = perAxis(() => (first.side & 1) !== (second.side & 1));
  axesOfSide(first.side).forEach((axis, at) => {
    axes[axis] = axesOfSide(second.side)[at ^ (symmetry >> 2)];
    sameSense[axis] = !((symmetry >> at) & 1);
  });
  return { axes, sameSense };
}

export function symmetryOf(first: PatchSide, { axes, sameSense }: Orientation): Symmetry {
  const [along, across] = axesOfSide(first.side);
  return (sameSense[along] ? 0 : 1) + (sameSense[across] ? 0 : 2) + (axes[along] > axes[across] ? 4 : 0);
}

function sameKnots(a: KnotVector, b: KnotVector, sameSense: boolean): boolean {
  if (a === b && sameSense) return true;
  if (a.degree !== b.degree || a.knots.length !== b.knots.length) return false;
  const last = a.knots.length - 2;
  const width = (vector: KnotVector, span: number): number =>
    (vector.knots[span + 1] - vector.knots[span]) / (vector.knots[pointCount(vector)] - vector.knots[vector.degree]);
  // The first and the last knot shape no function within the domain.
  for (let span = 1; span < last; span++) {
    const [here, there] = [width(a, span), width(b, sameSense ? span : last - span)];
    if (Math.abs(here - there) > Math.min(JOIN_TOLERANCE, LOCAL_TOLERANCE * here) + KNOT_ROUNDING) return false;
  }
  return true;
}

export const knotsAgree = (first: SideNet, second: SideNet, symmetry: Symmetry): boolean =>
  first.vectors.every((vector, at) => sameKnots(vector, second.vectors[at ^ (symmetry >> 2)], !((symmetry >> at) & 1)));

/** For a place in the first side's net, the place in the second's. Their knots must agree. */
function twinPlaces({ vectors }: SideNet, symmetry: Symmetry): (at: number) => number {
  const [columns, rows] = vectors.map(pointCount);
  return (at) => {
    const i = symmetry & 1 ? columns - 1 - (at % columns) : at % columns;
    const j = symmetry & 2 ? rows - 1 - Math.floor(at / columns) : Math.floor(at / columns);
    return symmetry & 4 ? j + rows * i : i + columns * j;
  };
}

/** Weights agree when they are in one ratio, as a common factor changes no rational function. */
export function weightsAgree(first: SideNet, second: SideNet, symmetry: Symmetry): boolean {
  if (!first.weights && !second.weights) return true;
  const twinOf = twinPlaces(first, symmetry);
  const ratio = (at: number): number => (first.weights?.[at] ?? 1) / (second.weights?.[twinOf(at)] ?? 1);
  return first.pointIds.every((_, at) => Math.abs(ratio(at) / ratio(0) - 1) <= JOIN_TOLERANCE);
}

/** The largest distance between control points that should be one. It stops at the first that exceeds `limit`. */
export function widestGap(
  points: Float64Array,
  first: SideNet,
  second: SideNet,
  symmetry: Symmetry,
  limit = Infinity,
): { gap: number; point: number } {
  const twinOf = twinPlaces(first, symmetry);
  let [gap, point] = [0, first.pointIds[0]];
  for (let at = 0; at < first.pointIds.length && gap <= limit; at++) {
    const distance = distanceBetween(points, first.pointIds[at], second.pointIds[twinOf(at)]);
    if (distance > gap) [gap, point] = [distance, first.pointIds[at]];
  }
  return { gap, point };
}

/** The first symmetry under which two sides have the same point numbers, knots and weights. */
export function sharedSymmetry(first: SideNet, second: SideNet): Symmetry | undefined {
  return SYMMETRIES.find((symmetry) => {
    if (!knotsAgree(first, second, symmetry)) return false;
    const twinOf = twinPlaces(first, symmetry);
    return (
      first.pointIds.every((id, at) => id === second.pointIds[twinOf(at)]) && weightsAgree(first, second, symmetry)
    );
  });
}
