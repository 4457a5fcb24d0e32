import { concatenate } from '../arrays';
import { DisjointSets } from '../mesh/disjointSets';
import { distinctPoints } from '../mesh/weld';
import { perAxis, type Triple } from '../vector';
import { forEachJoinedPair } from './joinedNodes';
import type { KnotVector } from './knots';
import { matchSides } from './matchSides';
import { inOwnUnit } from './scale';
import { orientationOf, sharedSymmetry, sideNet } from './sides';
import {
  countsOf,
  freeSides,
  pointTotal,
  type NamedBoundary,
  type Orientation,
  type Patch,
  type PatchSide,
  type Solid,
} from './solid';

/** A patch as files hold it, with its own copy of every point. */
export interface LoosePatch extends Pick<Patch, 'weights' | 'weightedPoints'> {
  knotVectors: Triple<KnotVector>;
  /** xyz per control point; u fastest, then v, then w. */
  points: Float64Array;
}

export interface Assembly {
  /** Where two sides differed by rounding, both have the points of the earlier. */
  solid: Solid;
  /** The very numbers that were given, without interfaces. */
  given: Solid;
  /** The largest distance between two control points that an interface made one. */
  largestGap: number;
}

/**
 * Joins patches into a solid. Equal points become one, and two sides form an interface when their points, knots and
 * weights agree but for rounding.
 * @param boundaries the file's own; free sides that they leave out go into one more, named "boundary"
 */
export function assemble(loose: readonly LoosePatch[], boundaries: readonly NamedBoundary[] = []): Assembly {
  const given = unjoinedSolid(loose);
  const scaled = inOwnUnit(given);
  const matches = matchSides(scaled.solid);
  const largestGap = scaled.unit * matches.reduce((most, { gap }) => Math.max(most, gap), 0);
  const joined: Solid = {
    ...given,
    patches: given.patches.map(({ knotClasses, pointIds, weights }) => ({
      knotClasses,
      pointIds,
      ...(weights && { weights }),
    })),
    interfaces: matches.map(({ first, second, orientation }) => ({ first, second, orientation })),
  };
  const solid = largestGap > 0 ? withGapsClosed(joined) : joined;

  const keyOf = ({ patch, side }: PatchSide): number => 6 * patch + side;
  const named = new Set(boundaries.flatMap(({ sides }) => sides.map(keyOf)));
  const rest = { name: 'boundary', sides: freeSides(solid).filter((side) => !named.has(keyOf(side))) };
  solid.boundaries = [...boundaries, rest].filter(({ sides }) => sides.length > 0);
  return { solid, given, largestGap };
}

export const assembleSolid = (loose: readonly LoosePatch[], boundaries?: readonly NamedBoundary[]): Solid =>
  assemble(loose, boundaries).solid;

/** Numbers the distinct points and knot vectors in order of first appearance. */
function unjoinedSolid(loose: readonly LoosePatch[]): Solid {
  const { positions, numbers } = distinctPoints(
    concatenate(
      Float64Array,
      loose.map(({ points }) => points),
    ),
  );
  const vectors: KnotVector[] = [];
  const classes = new Map<string, number>();
  const classOf = (vector: KnotVector): number => {
    const key = `${vector.degree}:${vector.knots.join()}`;
    if (!classes.has(key)) classes.set(key, vectors.push(vector) - 1);
    return classes.get(key)!;
  };
  let end = 0;
  const patches = loose.map(({ knotVectors, points, ...rational }) => ({
    knotClasses: perAxis((axis) => classOf(knotVectors[axis])),
    pointIds: numbers.slice(end, (end += points.length / 3)),
    ...rational,
  }));
  return { points: positions, knotVectors: vectors, patches, interfaces: [], boundaries: [] };
}

function withGapsClosed(solid: Solid): Solid {
  const copies = new DisjointSets(pointTotal(solid));
  const counts = solid.patches.map((_, patch) => countsOf(solid, patch));
  for (const join of solid.interfaces) {
    const [here, there] = [join.first, join.second].map(({ patch }) => solid.patches[patch].pointIds);
    forEachJoinedPair(counts, join, (a, b) => copies.join(here[a], there[b]));
  }
  const { positions, numbers } = distinctPoints(
    solid.points.map((_, at) => solid.points[3 * copies.find(Math.floor(at / 3)) + (at % 3)]),
  );
  const patches = solid.patches.map((patch) => ({ ...patch, pointIds: patch.pointIds.map((id) => numbers[id]) }));
  return { ...solid, points: positions, patches };
}

/** The one of a square's eight symmetries that carries the first side's points and knots onto the second's. */
export function orientationBetween(solid: Solid, first: PatchSide, second: PatchSide): Orientation | undefined {
  const symmetry = sharedSymmetry(sideNet(solid, first), sideNet(solid, second));
  return symmetry === undefined ? undefined : orientationOf(first, second, symmetry);
}
