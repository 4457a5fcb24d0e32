import type { Solid } from '../../spline/solid';
import { bitOf, CUBE_EDGES } from '../segment/cube';
import type { Arena } from './arena';
import { Anchor } from './kernels';
import { sampleGrids } from './sampleGrids';
import type { Skin } from './skin';
import { quadratureOf } from './tables';
import { MARK_SIZE, marksOn, type Target } from './target';

/** Numbers per tie: where on the skin it is, and what the last search found. */
export const enum Tie {
  Sheet,
  U,
  V,
  /** For a sample of the skin, its quadrature weight; for a held point, its border, or 12 + its corner. */
  Source,
  /** The triangle that was closest. */
  Hint,
  Distance,
  /** Its share of the area. */
  Area,
  Length,
}

/** Numbers per inset: a ball, xyz first, in which the boundary is aimed inside the surface. */
export const enum Inset {
  Radius = 3,
  Depth,
  Length,
}

const MOST_INSETS = 48;

/**
 * The fit term. Anchors tie the skin to the target in three runs: samples of the skin to their closest points on
 * the surface, marks on the surface to their closest points on the skin, and patch edges and corners to held ones.
 */
export interface Ties {
  target: Target;
  marks: Float32Array;
  sampleCount: number;
  markCount: number;
  heldCount: number;
  places: Float32Array;
  anchors: Float32Array;
  /** Two more anchors per sample, which shrink the skin where it stands clear of the surface. */
  tensions: Float32Array;
  /** xyz and normal of each sample of the skin, from which a mark's search can start. */
  seeds: Float32Array;
  /** The list ends at the first with no radius. */
  insets: Float32Array;
}

function skinSamples(grids: number[][][]): number[][] {
  return grids.flatMap(([us, vs], sheet) => {
    const [weightsU, weightsV] = [us, vs].map(quadratureOf);
    return vs.flatMap((v, j) => us.map((u, i) => [sheet, u, v, weightsU[i] * weightsV[j]]));
  });
}

function heldPoints(grids: number[][][], { sheets }: Skin, { features }: Target): number[][] {
  const placeOf = (face: number, cubeCoordinateOf: (axis: number) => number, source: number): number[] => {
    const sheet = sheets.findIndex((candidate) => candidate.face === face);
    return [sheet, ...sheets[sheet].knotClasses.map(cubeCoordinateOf), source];
  };
  const samplesAlong = (face: number, axis: number): number[] => {
    const sheet = sheets.findIndex((candidate) => candidate.face === face);
    return grids[sheet][sheets[sheet].knotClasses.indexOf(axis)];
  };
  const onBorders = CUBE_EDGES.flatMap(({ axis, from, left }, border) =>
    features.borders[border].held.includes(1)
      ? samplesAlong(left, axis).map((t) => placeOf(left, (other) => (other === axis ? t : bitOf(from, other)), border))
      : [],
  );
  const atCorners = features.corners.flatMap((position, corner) =>
    position ? [placeOf(bitOf(corner, 0), (axis) => bitOf(corner, axis), CUBE_EDGES.length + corner)] : [],
  );
  return [...onBorders, ...atCorners];
}

/** @param target already in the arena */
export function tiesOf(arena: Arena, solid: Solid, skin: Skin, target: Target): Ties {
  const grids = sampleGrids(solid, skin, target.runningAreas.at(-1)!);
  const samples = skinSamples(grids);
  const held = heldPoints(grids, skin, target);
  const marks = arena.copy(marksOn(target, samples.length));
  const markCount = marks.length / MARK_SIZE;
  const count = samples.length + markCount + held.length;
  const places = arena.floats(Tie.Length * count);
  samples.forEach((sample, at) => places.set(sample, Tie.Length * at));
  for (let mark = 0; mark < markCount; mark++) places[Tie.Length * (samples.length + mark) + Tie.Sheet] = -1;
  held.forEach((point, at) => places.set(point, Tie.Length * (samples.length + markCount + at)));
  return {
    target,
    marks,
    sampleCount: samples.length,
    markCount,
    heldCount: held.length,
    places,
    anchors: arena.floats(Anchor.Length * count),
    tensions: arena.floats(2 * Anchor.Length * samples.length),
    insets: arena.floats(Inset.Length * MOST_INSETS),
    seeds: arena.floats(6 * samples.length),
  };
}

export function insetAt({ insets }: Ties, x: number, y: number, z: number): number {
  let depth = 0;
  for (let at = 0; at < insets.length && insets[at + Inset.Radius] > 0; at += Inset.Length) {
    const squared = (x - insets[at]) ** 2 + (y - insets[at + 1]) ** 2 + (z - insets[at + 2]) ** 2;
    depth = Math.max(depth, insets[at + Inset.Depth] * (1 - squared / insets[at + Inset.Radius] ** 2));
  }
  return depth;
}

/** The RMS distance, the worse of the two directions, and the largest, as the last search found them. */
export function distancesOf({ places, sampleCount, markCount }: Ties): { rms: number; max: number } {
  let max = 0;
  const meanSquares = [
    [0, sampleCount],
    [sampleCount, sampleCount + markCount],
  ].map(([from, to]) => {
    let [sum, area] = [0, 0];
    for (let at = Tie.Length * from; at < Tie.Length * to; at += Tie.Length) {
      sum += places[at + Tie.Area] * places[at + Tie.Distance] ** 2;
      area += places[at + Tie.Area];
      max = Math.max(max, places[at + Tie.Distance]);
    }
    return sum / area;
  });
  return { rms: Math.sqrt(Math.max(...meanSquares)), max };
}
