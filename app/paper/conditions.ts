import { BLOCK_CORNERS } from '../spline/block';
import { CUBIC } from '../spline/knots';
import { countsOf, type Solid } from '../spline/solid';
import { perAxis, type Triple, type Vector } from '../vector';
import type { Range } from './grid';
import { Place, rangeInPatch, type Occurrence, type Piece } from './pieces';
import { curveCondition, solidCondition, surfaceCondition, unitLegs } from './propositions';

/** One of the paper's constraints on a curve or a surface. */
export interface Condition {
  /** The piece's points that it reads. */
  box: Range;
  holds: (solidPoints: Float64Array) => boolean;
}

/** Proposition 1 on each span of a curve, or Proposition 2 on each span of a surface. */
function spanConditions({ pointIds, counts }: Piece): Condition[] {
  const isCurve = counts[1] === 1;
  const conditions: Condition[] = [];
  for (let j = 0; j < Math.max(1, counts[1] - CUBIC); j++)
    for (let i = 0; i < counts[0] - CUBIC; i++) {
      const box: Range = { first: [i, j, 0], last: [i + CUBIC, isCurve ? 0 : j + CUBIC, 0] };
      const holds = (points: Float64Array): boolean => {
        const legs = (axis: number): Vector[] => unitLegs(points, pointIds, counts, box, axis);
        return isCurve ? curveCondition(legs(0)) : surfaceCondition(legs(0), legs(1));
      };
      conditions.push({ box, holds });
    }
  return conditions;
}

/**
 * The compatibility conditions at one corner of a patch. A curve must meet Proposition 2 with each other curve that
 * ends there, and a surface must meet Proposition 3 with the other two.
 */
function cornerConditions(solid: Solid, { patch, axes }: Occurrence, corner: Triple<number>): Condition[] {
  const counts = countsOf(solid, patch);
  const tip = rangeInPatch(counts, corner).first;
  /** The points of the corner's cell that are reached from the corner along some axes. */
  const fan = (along: number[]): Range => {
    const reach = (axis: number): number => (along.includes(axis) ? CUBIC : 0);
    return {
      first: perAxis((axis) => Math.max(0, tip[axis] - reach(axis))),
      last: perAxis((axis) => Math.min(counts[axis] - 1, tip[axis] + reach(axis))),
    };
  };
  const legs = (points: Float64Array, along: number[]): Vector[] =>
    unitLegs(points, solid.patches[patch].pointIds, counts, fan(along), along[0]);
  const others = (axis: number): number[] => [0, 1, 2].filter((other) => other !== axis);
  const own = fan(axes);
  const box = {
    first: perAxis((axis) => own.first[axes[axis]] ?? 0),
    last: perAxis((axis) => own.last[axes[axis]] ?? 0),
  };
  if (axes.length === 1)
    return others(axes[0]).map((other) => ({
      box,
      holds: (points) => surfaceCondition(legs(points, axes), legs(points, [other])),
    }));
  const holds = (points: Float64Array): boolean =>
    solidCondition(...perAxis((axis) => others(axis).flatMap((other) => legs(points, [axis, other]))));
  return [{ box, holds }];
}

/** A sub-volume has none: the proof on its cells takes the place of Proposition 3. */
export function conditionsOf(solid: Solid, piece: Piece): Condition[] {
  if (piece.counts[2] > 1) return [];
  const corners = BLOCK_CORNERS.map((corner) => perAxis((axis) => (corner >> axis) & 1));
  const compatibility = piece.occurrences.flatMap((occurrence) =>
    corners
      .filter((corner) => occurrence.places.every((place, axis) => place === Place.along || place === corner[axis]))
      .flatMap((corner) => cornerConditions(solid, occurrence, corner)),
  );
  return [...spanConditions(piece), ...compatibility];
}
