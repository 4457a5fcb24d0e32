import { concatenate } from '../arrays';
import { distinctPoints } from '../mesh/weld';
import { perAxis, type Triple } from '../vector';
import type { KnotVector } from './knots';
import {
  axesOfSide,
  countsOf,
  freeSides,
  knotsOf,
  sidePointIds,
  type NamedBoundary,
  type Orientation,
  type PatchInterface,
  type PatchSide,
  type Solid,
} from './solid';

/** A patch as files hold it, with its own copy of every point. */
export interface LoosePatch {
  knotVectors: Triple<KnotVector>;
  /** xyz per control point; u fastest, then v, then w. */
  points: Float64Array;
}

/** Two sides' knots, each scaled to [0, 1], match when they differ by no more than a file's printed digits might. */
const KNOT_TOLERANCE = 1e-12;

/**
 * Joins patches into a solid. Equal points become one, and two sides form an interface when all their points and
 * knots agree; what a file claims about its interfaces is not trusted.
 * @param boundaries the file's own; free sides that they leave out go into one more, named "boundary"
 */
export function assembleSolid(loose: readonly LoosePatch[], boundaries: readonly NamedBoundary[] = []): Solid {
  const { points, ids } = mergePoints(loose);
  const knotVectors: KnotVector[] = [];
  const classes = new Map<string, number>();
  const classOf = (vector: KnotVector): number => {
    const key = `${vector.degree}:${vector.knots.join()}`;
    if (!classes.has(key)) classes.set(key, knotVectors.push(vector) - 1);
    return classes.get(key)!;
  };
  const patches = loose.map((patch, at) => ({
    knotClasses: perAxis((axis) => classOf(patch.knotVectors[axis])),
    pointIds: ids[at],
  }));
  const solid: Solid = { points, knotVectors, patches, interfaces: [], boundaries: [] };
  solid.interfaces = matchSides(solid);

  const keyOf = ({ patch, side }: PatchSide): number => 6 * patch + side;
  const named = new Set(boundaries.flatMap(({ sides }) => sides.map(keyOf)));
  const rest = { name: 'boundary', sides: freeSides(solid).filter((side) => !named.has(keyOf(side))) };
  solid.boundaries = [...boundaries, rest].filter(({ sides }) => sides.length > 0);
  return solid;
}

/** Numbers the distinct points in order of first appearance. */
function mergePoints(loose: readonly LoosePatch[]): { points: Float64Array; ids: Uint32Array[] } {
  const { positions, numbers } = distinctPoints(
    concatenate(
      Float64Array,
      loose.map(({ points }) => points),
    ),
  );
  let end = 0;
  return { points: positions, ids: loose.map(({ points }) => numbers.slice(end, (end += points.length / 3))) };
}

function matchSides(solid: Solid): PatchInterface[] {
  const unpaired = new Map<string, PatchSide>();
  const interfaces: PatchInterface[] = [];
  solid.patches.forEach((_, patch) => {
    for (let side = 0; side < 6; side++) {
      const second = { patch, side };
      if (!isClamped(knotsOf(solid, patch)[side >> 1], side & 1)) continue;
      const key = sidePointIds(solid, second).sort().join();
      const first = unpaired.get(key);
      const orientation = first && orientationBetween(solid, first, second);
      if (orientation) {
        interfaces.push({ first, second, orientation });
        unpaired.delete(key);
      } else unpaired.set(key, second);
    }
  });
  return interfaces;
}

/** Whether the last layer of control points at this end (0 or 1) is the patch's side. */
export function isClamped({ degree, knots }: KnotVector, end: number): boolean {
  return end ? knots.at(-2) === knots.at(-1 - degree) : knots[1] === knots[degree];
}

/** The one of a square's eight symmetries that carries the first side's points and knots onto the second's. */
export function orientationBetween(solid: Solid, first: PatchSide, second: PatchSide): Orientation | undefined {
  const [firstIds, secondIds] = [sidePointIds(solid, first), sidePointIds(solid, second)];
  const [firstAxes, secondAxes] = [axesOfSide(first.side), axesOfSide(second.side)];
  const [firstKnots, secondKnots] = [knotsOf(solid, first.patch), knotsOf(solid, second.patch)];
  const [columns, rows] = firstAxes.map((axis) => countsOf(solid, first.patch)[axis]);
  for (let symmetry = 0; symmetry < 8; symmetry++) {
    const swapped = symmetry >> 2;
    const axes = perAxis(() => second.side >> 1);
    const sameSense = perAxis(() => (first.side & 1) !== (second.side & 1));
    firstAxes.forEach((axis, at) => {
      axes[axis] = secondAxes[at ^ swapped];
      sameSense[axis] = !((symmetry >> at) & 1);
    });
    if (!firstAxes.every((axis) => knotsMatch(firstKnots[axis], secondKnots[axes[axis]], sameSense[axis]))) continue;
    const coincide = firstIds.every((id, at) => {
      const i = symmetry & 1 ? columns - 1 - (at % columns) : at % columns;
      const j = symmetry & 2 ? rows - 1 - Math.floor(at / columns) : Math.floor(at / columns);
      return id === secondIds[swapped ? j + rows * i : i + columns * j];
    });
    if (coincide) return { axes, sameSense };
  }
  return undefined;
}

function knotsMatch(a: KnotVector, b: KnotVector, sameSense: boolean): boolean {
  if (a.degree !== b.degree || a.knots.length !== b.knots.length) return false;
  const last = a.knots.length - 1;
  const scaled = ({ knots }: KnotVector, at: number): number => (knots[at] - knots[0]) / (knots[last] - knots[0]);
  return a.knots.every(
    (_, at) => Math.abs(scaled(a, at) - (sameSense ? scaled(b, at) : 1 - scaled(b, last - at))) <= KNOT_TOLERANCE,
  );
}
