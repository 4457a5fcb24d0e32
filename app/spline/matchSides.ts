import { boundingBox, distanceBetween, dot, pointAt, type Vector } from '../vector';
import { isClamped, pointCount } from './knots';
import {
  JOIN_TOLERANCE,
  knotsAgree,
  LOCAL_TOLERANCE,
  orientationOf,
  sideNet,
  SYMMETRIES,
  weightsAgree,
  widestGap,
  type SideNet,
} from './sides';
import { freeSides, knotsOf, sidePointIds, type PatchInterface, type Solid } from './solid';

/** A unit vector along which no regular arrangement of patches lines up. */
const DIRECTION: Vector = [0.3713, 0.5571, 0.7428];
/** How many of the next sides along it are tried. Only a heap of copies has more in one place. */
const MOST_NEIGHBOURS = 32;
/** A few roundings of a coordinate, which far from the origin are more than the tolerance. */
const COORDINATE_ROUNDING = 2 ** -50;

export interface Match extends PatchInterface {
  /** The largest distance between two control points that it joins. */
  gap: number;
}

/** The largest gap that counts as rounding. */
export function gapTolerance(points: Float64Array): number {
  const { low, high, diagonal } = boundingBox(points);
  return JOIN_TOLERANCE * diagonal + COORDINATE_ROUNDING * Math.hypot(...low, ...high);
}

/** The same in any orientation, and it changes by no more than the corners move. */
function keyOf(points: Float64Array, { pointIds, vectors }: SideNet): number {
  const [width, { length }] = [pointCount(vectors[0]), pointIds];
  const heights = [0, width - 1, length - width, length - 1].map((at) => dot(pointAt(points, pointIds[at]), DIRECTION));
  return heights.reduce((sum, height) => sum + height) / 8 + Math.max(...heights) / 2;
}

/** Whether a side has shrunk to a curve or a point, as on the axis of a cylinder. */
function isCollapsed(points: Float64Array, { pointIds, vectors }: SideNet, tolerance: number): boolean {
  const width = pointCount(vectors[0]);
  const allNear = (startOf: (at: number) => number): boolean =>
    pointIds.every((id, at) => distanceBetween(points, id, pointIds[startOf(at)]) <= tolerance);
  return allNear((at) => at % width) || allNear((at) => at - (at % width));
}

/** The longest control leg that leaves a side. */
function depthBehind(solid: Solid, side: SideNet): number {
  return sidePointIds(solid, side, 1).reduce(
    (most, id, at) => Math.max(most, distanceBetween(solid.points, id, side.pointIds[at])),
    0,
  );
}

function matchOf(solid: Solid, first: SideNet, second: SideNet, tolerance: number): Match | undefined {
  let best: Match | undefined;
  for (const symmetry of SYMMETRIES) {
    if (best?.gap === 0 || !knotsAgree(first, second, symmetry)) continue;
    const { gap } = widestGap(solid.points, first, second, symmetry, tolerance);
    if (gap > tolerance || (best && gap >= best.gap) || !weightsAgree(first, second, symmetry)) continue;
    const [a, b] = [first, second].map(({ patch, side }) => ({ patch, side }));
    best = { first: a, second: b, orientation: orientationOf(first, second, symmetry), gap };
  }
  if (!best || isCollapsed(solid.points, first, best.gap / LOCAL_TOLERANCE)) return undefined;
  // The two sides of a thin layer are near each other, and are not one.
  const isRounding = (side: SideNet): boolean => best.gap <= LOCAL_TOLERANCE * depthBehind(solid, side);
  return best.gap === 0 || (isRounding(first) && isRounding(second)) ? best : undefined;
}

/** Pairs the free sides whose control points, knots and weights are the same but for rounding; the closest first. */
export function matchSides(solid: Solid): Match[] {
  const tolerance = gapTolerance(solid.points);
  const numberOf = ({ patch, side }: PatchInterface['first']): number => 6 * patch + side;
  const sides = freeSides(solid)
    .filter(({ patch, side }) => isClamped(knotsOf(solid, patch)[side >> 1], side & 1))
    .map((side) => sideNet(solid, side))
    .map((net) => ({ net, key: keyOf(solid.points, net) }))
    .sort((a, b) => a.key - b.key);
  const matches: Match[] = [];
  sides.forEach(({ net, key }, at) => {
    for (const other of sides.slice(at + 1, at + 1 + MOST_NEIGHBOURS)) {
      if (other.key - key > tolerance) break;
      const [first, second] = numberOf(net) < numberOf(other.net) ? [net, other.net] : [other.net, net];
      const match = matchOf(solid, first, second, tolerance);
      if (match) matches.push(match);
    }
  });
  const inOrder = (a: Match, b: Match): number =>
    numberOf(a.second) - numberOf(b.second) || numberOf(a.first) - numberOf(b.first);
  const taken = new Set<number>();
  return matches
    .sort((a, b) => a.gap - b.gap || inOrder(a, b))
    .filter(({ first, second }) => {
      if (taken.has(numberOf(first)) || taken.has(numberOf(second))) return false;
      return taken.add(numberOf(first)).add(numberOf(second));
    })
    .sort(inOrder);
}
