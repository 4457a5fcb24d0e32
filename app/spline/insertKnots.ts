import { blankOnChains, chainsOf } from './chains';
import { blossom, CUBIC, findSpan, pointCount, type KnotVector } from './knots';
import { countsOf, type Solid } from './solid';

/** For each new control point along an axis: the first of the four old ones that it is made of, and their weights. */
type AxisMap = { first: number; weights: Float64Array }[];

/**
 * The Oslo algorithm: a new control point is the old spline's blossom at three consecutive new knots. `to` must hold
 * every knot of `from`.
 */
function axisMap(from: KnotVector, to: KnotVector): AxisMap {
  return Array.from({ length: pointCount(to) }, (_, point) => {
    const span = findSpan(from, to.knots[point + 2]);
    return { first: span - CUBIC, weights: blossom(from, span, to.knots, point + 1) };
  });
}

/** Maps the slowest axis of a net of xyz triples and makes it the fastest, so that three calls map all three. */
function mapSlowestAxis(net: Float64Array, count: number, map: AxisMap): Float64Array {
  const layer = net.length / count;
  const mapped = new Float64Array(layer * map.length);
  map.forEach(({ first, weights: [a, b, c, d] }, point) => {
    for (let at = 0; at < layer; at += 3)
      for (let axis = 0, from = first * layer + at; axis < 3; axis++, from++)
        mapped[at * map.length + 3 * point + axis] =
          a * net[from] + b * net[from + layer] + c * net[from + 2 * layer] + d * net[from + 3 * layer];
  });
  return mapped;
}

/**
 * The same cubic solid on finer knots, numbered as `blank` is.
 * @param blank a solid of the same layout on the new knots, whose points are not read
 */
export function transferSolid(solid: Solid, blank: Solid): Solid {
  const maps = new Map<string, AxisMap>();
  const mapBetween = (from: number, to: number): AxisMap => {
    const key = `${from} ${to}`;
    if (!maps.has(key)) maps.set(key, axisMap(solid.knotVectors[from], blank.knotVectors[to]));
    return maps.get(key)!;
  };
  const points = new Float64Array(blank.points.length);
  solid.patches.forEach(({ knotClasses, pointIds }, patch) => {
    const counts = countsOf(solid, patch);
    let net: Float64Array = new Float64Array(3 * pointIds.length);
    for (let at = 0; at < net.length; at++) net[at] = solid.points[3 * pointIds[(at / 3) | 0] + (at % 3)];
    for (const axis of [2, 1, 0])
      net = mapSlowestAxis(net, counts[axis], mapBetween(knotClasses[axis], blank.patches[patch].knotClasses[axis]));
    blank.patches[patch].pointIds.forEach((id, at) => {
      for (let axis = 0; axis < 3; axis++) points[3 * id + axis] = net[3 * at + axis];
    });
  });
  return { ...blank, points };
}

/** The same solid on finer knots. @param knotVectors one per chain, in the chain's sense */
export const insertKnots = (solid: Solid, knotVectors: readonly KnotVector[]): Solid =>
  transferSolid(solid, blankOnChains(solid, chainsOf(solid), knotVectors));
