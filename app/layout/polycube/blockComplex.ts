import { locate, runningLengths } from '../../features/polyline';
import { BLOCK_CORNERS } from '../../spline/block';
import type { PatchSide } from '../../spline/solid';
import { length, perAxis, subtract, type Vector } from '../../vector';
import type { BoundaryGrid } from './boundaryGrid';
import type { Route } from './curveRouter';
import type { SampledCurve } from './curveSamples';
import type { FeatureEmbedding } from './embedFeatures';
import { QuadSurface, SIDE_QUADS } from './quadSurface';
import { connectedCells } from './voxels';
import { cellAt } from './scanlines';

/** A side of a block that lies on the boundary. */
export interface FreeSide extends PatchSide {
  /** The way that it faces in the boxes, numbered as sides are. */
  facing: number;
  /** The model's face that it stands for, if paths part that from all others. */
  face?: number;
  /** From 1; 0 on the outer shell. */
  cavity: number;
}

/** Edges of blocks that stand for a curve. */
export interface CurvePath {
  curve: number;
  /** A closed path ends with its first vertex again. */
  vertices: number[];
  /** A rising table from the length along the path to the distance along the curve. */
  lengths: number[];
  distances: number[];
}

/** Conforming blocks that fill a union of boxes exactly. Coordinates are in cells of the first grid. */
export interface BlockComplex {
  /** Eight vertices each, right-handed; the one at (u, v, w) is entry u + 2v + 4w. */
  blocks: number[][];
  /** Per vertex, its place if each sheet has one thickness. Those blocks are surely valid. */
  even: Vector[];
  /** The same if sheets are as thick as their blocks allow. */
  roomy: Vector[];
  freeSides: FreeSide[];
  paths: CurvePath[];
}

export const sideVertices = (blocks: readonly number[][], { patch, side }: PatchSide): number[] =>
  SIDE_QUADS[side].map((corner) => blocks[patch][corner]);

/** Quad q is free side q. */
export function boundaryQuads({ blocks, freeSides, even }: BlockComplex): QuadSurface {
  const tails: number[] = [];
  for (const { patch, side } of freeSides) for (const corner of SIDE_QUADS[side]) tails.push(blocks[patch][corner]);
  return new QuadSurface(tails, even.length);
}

/** The distance along its curve that each vertex of a path stands for. */
export function distancesAlong({ vertices, lengths, distances }: CurvePath, places: readonly Vector[]): number[] {
  let walked = 0;
  return vertices.map((vertex, step) => {
    if (step > 0) walked += length(subtract(places[vertex], places[vertices[step - 1]]));
    const [at, share] = locate(lengths, walked);
    return distances[at] + share * (distances[at + 1] - distances[at]);
  });
}

/** Passes that even out a route's pace along its curve, and the share of an even pace that keeps it from stopping. */
const PACE = { passes: 6, even: 0.15 };

/** @param numbers per vertex of the voxels, its number in the blocks, if it is a corner of any */
function pathOf(
  grid: BoundaryGrid,
  curve: number,
  { line, samples }: SampledCurve,
  route: Route,
  numbers: ReadonlyMap<number, number>,
): CurvePath {
  const { surface, vertices } = grid;
  const [spacing, count] = [line.length / (samples.length - 1), route.edges.length - 1];
  let passed = [surface.tails[route.edges[0]], ...route.edges.map((edge) => surface.head(edge))].map(
    (vertex) => vertices[vertex],
  );
  let reached = route.samples.map((sample) => sample * spacing);
  if (line.isClosed) {
    const first = passed.findIndex((vertex) => numbers.has(vertex));
    const turned = (_: number, at: number, all: number[]): number => all[1 + ((first + count - 1 + at) % count)];
    passed = passed.map(turned).slice(0, -1);
    reached = reached
      .map((_, at, all) => turned(_, at, all) + line.length * Math.floor((first + count - 1 + at) / count))
      .slice(0, -1);
  }
  const lengths = runningLengths(passed.flatMap((vertex) => grid.placeOf(vertex)));
  for (let pass = 0; pass < PACE.passes; pass++)
    reached = reached.map((own, at, all) => {
      const share = (lengths[at] - lengths[at - 1]) / (lengths[at + 1] - lengths[at - 1]);
      return share ? (own + all[at - 1] + share * (all[at + 1] - all[at - 1])) / 2 : own;
    });
  const evenly = (at: number): number => reached[0] + ((reached.at(-1)! - reached[0]) * lengths[at]) / lengths.at(-1)!;
  return {
    curve,
    vertices: passed.flatMap((vertex) => numbers.get(vertex) ?? []),
    lengths,
    distances: reached.map((own, at) => own + PACE.even * (evenly(at) - own)),
  };
}

/** The boxes between a grid's cuts, with the features that lie on them. */
export function boxComplex(
  grid: BoundaryGrid,
  curves: readonly SampledCurve[],
  { routes, faceOfQuad }: FeatureEmbedding,
): BlockComplex {
  const { strides, filled } = grid.voxels;
  const numbers = new Map<number, number>();
  const boxes = grid.complex.boxes();
  const blocks = boxes.map(({ cell, sizes }) =>
    BLOCK_CORNERS.map((corner) => {
      const vertex =
        cell +
        cellAt(
          perAxis((axis) => ((corner >> axis) & 1) * sizes[axis]),
          strides,
        );
      if (!numbers.has(vertex)) numbers.set(vertex, numbers.size);
      return numbers.get(vertex)!;
    }),
  );
  const { labels, groups } = connectedCells(filled, strides);
  const airs = [...groups.keys()].filter((group) => !filled[groups[group].seed]);
  const quads = new Map(grid.cells.map((cell, quad) => [6 * cell + grid.facings[quad], quad]));
  const freeSides = boxes.flatMap(({ cell, sizes, freeSides: sides }, patch) =>
    sides.map((side): FreeSide => {
      const stride = strides[side >> 1];
      const under = cell + (side & 1) * (sizes[side >> 1] - 1) * stride;
      const cavity = airs.indexOf(labels[under + (side & 1 ? stride : -stride)]);
      return { patch, side, facing: side, face: faceOfQuad[quads.get(6 * under + side)!], cavity };
    }),
  );
  const places = [...numbers.keys()].map((vertex) => grid.placeOf(vertex));
  const paths = routes.flatMap((route, curve) => (route ? pathOf(grid, curve, curves[curve], route, numbers) : []));
  return { blocks, even: places, roomy: places, freeSides, paths };
}
