import { countsOf, stridesOf, type Solid } from '../spline/solid';
import { perAxis, type Triple } from '../vector';
import { indicesIn, innerRange, type Counts, type Range } from './grid';

/** Where a piece lies along an axis of a patch. */
export const Place = { start: 0, end: 1, along: 2 } as const;

/** A piece as one patch sees it. */
export interface Occurrence {
  patch: number;
  /** A `Place` per axis of the patch. */
  places: Triple<number>;
  /** The patch's axis along each axis of the piece. */
  axes: number[];
}

/** A curve, a surface or a sub-volume of a solid. Its inner control points belong to no other piece. */
export interface Piece {
  name: string;
  counts: Counts;
  /** In the order of the first occurrence's patch. */
  pointIds: Uint32Array;
  occurrences: Occurrence[];
}

export type Dimension = 1 | 2 | 3;

const KINDS = { 1: 'curve', 2: 'surface', 3: 'solid' };

/** The control points of a patch that lie on a piece. */
export const rangeInPatch = (counts: Counts, places: Triple<number>): Range => ({
  first: perAxis((axis) => (places[axis] === Place.end ? counts[axis] - 1 : 0)),
  last: perAxis((axis) => (places[axis] === Place.start ? 0 : counts[axis] - 1)),
});

/** The distinct pieces of one dimension. No interface may reverse an axis. */
export function piecesOf(solid: Solid, dimension: Dimension): Piece[] {
  const pieces = new Map<number, Piece>();
  solid.patches.forEach(({ pointIds }, patch) => {
    const patchCounts = countsOf(solid, patch);
    const strides = stridesOf(patchCounts);
    for (let code = 0; code < 27; code++) {
      const places = perAxis((axis) => Math.floor(code / 3 ** axis) % 3);
      const axes = [0, 1, 2].filter((axis) => places[axis] === Place.along);
      if (axes.length !== dimension) continue;
      const range = rangeInPatch(patchCounts, places);
      const origin = range.first.reduce((at, index, axis) => at + index * strides[axis], 0);
      const firstInnerPoint = pointIds[axes.reduce((at, axis) => at + strides[axis], origin)];
      const known = pieces.get(firstInnerPoint);
      if (known) {
        if (pointIds[origin + strides[axes[0]]] !== known.pointIds[1]) axes.reverse();
        known.occurrences.push({ patch, places, axes });
        continue;
      }
      pieces.set(firstInnerPoint, {
        name: `${KINDS[dimension]} ${pieces.size + 1}`,
        counts: perAxis((axis) => patchCounts[axes[axis]] ?? 1),
        pointIds: dimension === 3 ? pointIds : indicesIn(patchCounts, range).map((at) => pointIds[at]),
        occurrences: [{ patch, places, axes }],
      });
    }
  });
  return [...pieces.values()];
}

export const innerIndices = ({ counts }: Piece): Uint32Array => indicesIn(counts, innerRange(counts));

/** The cells of a patch whose control points include some of the piece's. Every knot must be simple. */
export function touchedCells(solid: Solid, { patch, places }: Occurrence): Range {
  const cellCounts = countsOf(solid, patch).map((count) => count - 3) as Counts;
  return rangeInPatch(cellCounts, places);
}

export function shareACell(solid: Solid, a: Piece, b: Piece): boolean {
  return a.occurrences.some((ofA) =>
    b.occurrences.some((ofB) => {
      if (ofA.patch !== ofB.patch) return false;
      const [p, q] = [touchedCells(solid, ofA), touchedCells(solid, ofB)];
      return [0, 1, 2].every((axis) => p.first[axis] <= q.last[axis] && q.first[axis] <= p.last[axis]);
    }),
  );
}

/** Groups items, first come first served, so that no round holds two that clash. */
export function roundsOf<T>(items: readonly T[], clash: (a: T, b: T) => boolean): T[][] {
  const rounds: T[][] = [];
  for (const item of items) {
    const free = rounds.find((round) => !round.some((other) => clash(item, other)));
    if (free) free.push(item);
    else rounds.push([item]);
  }
  return rounds;
}
