import { emptyTree, ORIENTED_POINT_SIZE, PACKET_SIZE, type PacketTree } from '../mesh/packetTree';
import { cornerPoint, type Solid } from '../spline/solid';
import type { Arena } from '../arena';
import { edgeFinder, placeOnEdge, type Boundary } from './boundary';
import { boundaryTables, type BoundaryTables } from './boundaryTables';
import { edgePointIds, type Constraints } from './constraints';
import { Anchor } from './kernels';
import { sampleGrids } from './sampleGrids';
import { quadratureOf } from './tables';
import { EVEN_STEPS, creaseCount, samplesOnTarget, TARGET_SAMPLE_SIZE, type Target } from './target';

/** Numbers per match: where on the boundary it is, and what the last search found. */
export const enum Match {
  Side,
  U,
  V,
  /** For a sample of the boundary, its quadrature weight; for a held point, its curve, or its corner counted on from the curves. */
  Source,
  /** Where the closest triangle lay in its tree, as an integer's bits. */
  Hint,
  Distance,
  /** Its share of the area. */
  Area,
  Length,
}

/** Numbers per inset: a ball, xyz first, in which the boundary is not fitted, but moves inwards by a depth each round. */
export const enum Inset {
  Radius = 3,
  Depth,
  /** 1 if the samples of creases are fitted in it all the same. */
  SparesCreases,
  Length,
}

/** A distance from a crease counts this many times: the largest may be 10 tolerances, and that one 1.5, as sampled. */
export const CREASE_EMPHASIS = 6.5;

export const PULL = {
  /** A match this many times longer than the RMS pulls twice as hard, which holds the largest distance down. */
  far: 4,
  mostBoost: 24,
  /** Sliding by d over a curvature k leaves the tangent plane by k d² / 2, so it is damped in proportion to the error. */
  damping: 1.5,
};

export const boostOf = (distance: number, rms: number): number =>
  Math.min(PULL.mostBoost, 1 + (distance / (PULL.far * rms)) ** 2);

const MOST_INSETS = 128;
/** In RMS distances. */
const BULGE = 1.5;
/** A small net would fit fewer samples far better than the surface between them. */
const LEAST_TARGET_SAMPLES = 5000;

/**
 * The fit term. A match pairs a point of the boundary with one of the target, and gives one anchor. They come in three
 * runs: samples of the boundary and their closest points on the surface, samples of the surface and theirs on the boundary,
 * and patch edges and corners to held ones.
 */
export interface Matches {
  target: Target;
  tables: BoundaryTables;
  targetSamples: Float32Array;
  boundaryCount: number;
  targetCount: number;
  /** The last so many samples of the surface lie on its creases. */
  creaseCount: number;
  heldCount: number;
  places: Float32Array;
  /** Per sample of the boundary: its u and v on the grid, and how far it may shift along each. */
  stations: Float32Array;
  anchors: Float32Array;
  /** Room for two more anchors per sample, which shrink the boundary where it stands clear of the surface. */
  tensions: Float32Array;
  /** xyz and normal of each sample of the boundary, from which a target sample's search can start. */
  seeds: Float32Array;
  seedTree: PacketTree;
  /** The list ends at the first with no radius. */
  insets: Float32Array;
}

/** Each finds the closest points of a run of matches, and writes their anchors. `rms` is what the last search found. */
export interface MatchKernels {
  matchBoundary(matches: Matches, points: Float32Array, rms: number, from: number, to: number): void;
  /** `seedTree` must hold the seeds that `matchBoundary` has left. */
  matchTarget(matches: Matches, points: Float32Array, rms: number, from: number, to: number): void;
  /** Moves the anchors that have a weight to the front, and returns their number. */
  packAnchors(anchors: Float32Array): number;
}

/** Writes the side, the weight and the station of each sample of the boundary. Those on an edge have no room to leave it. */
function writeBoundarySamples(grids: number[][][], places: Float32Array, stations: Float32Array): void {
  const roomsOf = (all: number[]): number[] => all.map((t, at) => Math.min(t - all[at - 1], all[at + 1] - t) || 0);
  let sample = 0;
  grids.forEach(([us, vs], side) => {
    const [[weightsU, weightsV], [roomsU, roomsV]] = [[us, vs].map(quadratureOf), [us, vs].map(roomsOf)];
    for (let j = 0; j < vs.length; j++)
      for (let i = 0; i < us.length; i++, sample++) {
        places[Match.Length * sample + Match.Side] = side;
        places[Match.Length * sample + Match.Source] = weightsU[i] * weightsV[j];
        stations[4 * sample] = us[i];
        stations[4 * sample + 1] = vs[j];
        stations[4 * sample + 2] = roomsU[i];
        stations[4 * sample + 3] = roomsV[j];
      }
  });
}

/**
 * Gives the boundary's samples new places for each search, since the descent learns to hide a bulge between fixed ones.
 * One that has found a bulge stays on it.
 */
export function shiftSamples({ places, stations, boundaryCount }: Matches, search: number, rms: number): void {
  const [alongU, alongV] = EVEN_STEPS.map((step) => ((0.5 + search * step) % 1) - 0.5);
  for (let sample = 0, at = 0; sample < boundaryCount; sample++, at += Match.Length) {
    if (places[at + Match.Distance] > BULGE * rms) continue;
    places[at + Match.U] = stations[4 * sample] + alongU * stations[4 * sample + 2];
    places[at + Match.V] = stations[4 * sample + 1] + alongV * stations[4 * sample + 3];
  }
}

/** Side, u, v and source of points along each held curve, then of each held corner. */
function heldPoints(
  solid: Solid,
  boundary: Boundary,
  grids: number[][][],
  { curves, corners }: Constraints,
): number[][] {
  const findEdge = edgeFinder(boundary);
  const onCurves = curves.flatMap((curve, source) => {
    const [from, to] = edgePointIds(solid, curve);
    const found = findEdge(from, to);
    if (!found) throw new Error(`A held edge of patch ${curve.patch} is not on the boundary.`);
    return grids[found.side][found.edge < 2 ? 1 : 0].map((t) => [found.side, ...placeOnEdge(found.edge, t), source]);
  });
  const atCorners = corners.map(({ patch, corner }, at) => {
    const point = cornerPoint(solid, patch, corner);
    for (const [side, { first, counts }] of boundary.sides.entries())
      for (const [u, v] of [
        [0, 0],
        [1, 0],
        [0, 1],
        [1, 1],
      ])
        if (boundary.ids[first + u * (counts[0] - 1) + v * counts[0] * (counts[1] - 1)] === point)
          return [side, u, v, curves.length + at];
    throw new Error(`A held corner of patch ${patch} is not on the boundary.`);
  });
  return [...onCurves, ...atCorners];
}

/** @param target already in the arena */
export function matchesOf(arena: Arena, solid: Solid, boundary: Boundary, target: Target): Matches {
  const grids = sampleGrids(solid, boundary, target.runningAreas.at(-1)!);
  const boundaryCount = grids.reduce((sum, [us, vs]) => sum + us.length * vs.length, 0);
  const held = heldPoints(solid, boundary, grids, target.constraints);
  const targetSamples = arena.copy(samplesOnTarget(target, Math.max(boundaryCount, LEAST_TARGET_SAMPLES)));
  const targetCount = targetSamples.length / TARGET_SAMPLE_SIZE;
  const count = boundaryCount + targetCount + held.length;
  const places = arena.floats(Match.Length * count);
  const stations = arena.floats(4 * boundaryCount);
  writeBoundarySamples(grids, places, stations);
  for (let sample = 0; sample < targetCount; sample++)
    places[Match.Length * (boundaryCount + sample) + Match.Side] = -1;
  held.forEach((point, at) => places.set(point, Match.Length * (boundaryCount + targetCount + at)));
  return {
    target,
    tables: arena.copy(boundaryTables(boundary, solid.knotVectors)),
    targetSamples,
    boundaryCount,
    targetCount,
    creaseCount: creaseCount(target.constraints),
    heldCount: held.length,
    places,
    stations,
    anchors: arena.floats(Anchor.Length * count),
    tensions: arena.floats(2 * Anchor.Length * boundaryCount),
    insets: arena.floats(Inset.Length * MOST_INSETS),
    seeds: arena.floats(ORIENTED_POINT_SIZE * boundaryCount),
    seedTree: emptyTree(arena, boundaryCount, PACKET_SIZE.points),
  };
}

/** The RMS distance, the worse of the two directions, and the largest with its emphasis, as the last search found them. */
export function distancesOf({ places, boundaryCount, targetCount }: Matches): { rms: number; max: number } {
  const boundary = distancesAmong(places, 0, boundaryCount);
  const target = distancesAmong(places, boundaryCount, boundaryCount + targetCount);
  return { rms: Math.max(boundary.rms, target.rms), max: Math.max(boundary.max, target.max) };
}

function distancesAmong(places: Float32Array, from: number, to: number): { rms: number; max: number } {
  let sum = 0, area = 0, max = 0; // prettier-ignore
  for (let at = Match.Length * from; at < Match.Length * to; at += Match.Length) {
    const distance = places[at + Match.Distance];
    sum += places[at + Match.Area] * (distance * distance);
    area += places[at + Match.Area];
    max = Math.max(max, distance);
  }
  return { rms: Math.sqrt(sum / area), max };
}
