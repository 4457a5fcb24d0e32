import { InputError } from '../../errors';
import { pointCount, type KnotVector } from '../../spline/knots';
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
} from '../../spline/solid';
import { perAxis, type Triple } from '../../vector';

/** A patch as files hold it, with its own copy of every point. */
export interface LoosePatch {
  knotVectors: Triple<KnotVector>;
  /** xyz per control point; u fastest, then v, then w. */
  points: Float64Array;
}

export const MAX_DEGREE = 10;

/** Two sides' knots, each scaled to [0, 1], match when they differ by no more than a file's printed digits might. */
const KNOT_TOLERANCE = 1e-12;

export const netSize = (knotVectors: readonly KnotVector[]): number =>
  knotVectors.reduce((size, vector) => size * pointCount(vector), 1);

/** Why these are not the knots of a continuous spline, or undefined if they are. */
export function knotFault(vector: KnotVector): string | undefined {
  const { degree, knots } = vector;
  if (!Number.isInteger(degree) || degree < 1 || degree > MAX_DEGREE)
    return `the degree is ${degree}, but must be from 1 to ${MAX_DEGREE}`;
  const count = pointCount(vector);
  if (count <= degree) return `degree ${degree} needs at least ${2 * degree + 2} knots, but there are ${knots.length}`;
  if (knots.some((knot, at) => at > 0 && !(knot >= knots[at - 1]))) return 'the knots are not in rising order';
  const [start, end] = [knots[degree], knots[count]];
  if (start === end || !Number.isFinite(knots[knots.length - 1] - knots[0])) return 'the knots span no finite interval';
  const torn = knots.find((knot, at) => knot > start && knot < end && knot === knots[at + degree]);
  if (torn !== undefined) return `the knot ${torn} is repeated more often than the degree, which tears the patch`;
  return undefined;
}

export function checkedKnots(vector: KnotVector, place: string): KnotVector {
  const fault = knotFault(vector);
  if (fault) throw new InputError(`${place}: ${fault}.`);
  return vector;
}

export function requireUnitWeights(weights: ArrayLike<number>, place: string): void {
  for (let at = 0; at < weights.length; at++)
    if (weights[at] !== 1)
      throw new InputError(
        `${place} is rational (it has a weight of ${weights[at]}). Pillowfit proves polynomial B-splines only, ` +
          'so every weight must be 1.',
      );
}

/** xyz from rows of x, y, z and weight. */
export function withoutWeights(rows: Float64Array, place: string): Float64Array {
  requireUnitWeights(
    rows.filter((_, at) => at % 4 === 3),
    place,
  );
  return rows.filter((_, at) => at % 4 !== 3);
}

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

/** Numbers the distinct points in order of first appearance, through an open-addressed hash table. */
function mergePoints(loose: readonly LoosePatch[]): { points: Float64Array; ids: Uint32Array[] } {
  const total = loose.reduce((sum, patch) => sum + patch.points.length / 3, 0);
  const points = new Float64Array(3 * total);
  const words = new Int32Array(points.buffer);
  const table = new Int32Array(2 ** Math.ceil(Math.log2(2 * total + 2))).fill(-1);
  const mask = table.length - 1;
  let count = 0;
  const ids = loose.map(({ points: own }) =>
    new Uint32Array(own.length / 3).map((_, at) => {
      for (let axis = 0; axis < 3; axis++) points[3 * count + axis] = own[3 * at + axis] + 0; // -0 becomes 0
      let hash = 0;
      for (let word = 6 * count; word < 6 * count + 6; word++) {
        hash = Math.imul(hash ^ words[word], 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
        const id = table[slot];
        if (id < 0) return (table[slot] = count++);
        if (points[3 * id] === own[3 * at] && points[3 * id + 1] === own[3 * at + 1])
          if (points[3 * id + 2] === own[3 * at + 2]) return id;
      }
    }),
  );
  return { points: points.slice(0, 3 * count), ids };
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
