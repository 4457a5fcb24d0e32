import { concatenate } from '../arrays';
import { pointInBlock, type BlockLayout } from '../spline/layout';
import { perAxis } from '../vector';
import type { DataPoints } from './fitEnergy';
import { Place, type Piece } from './pieces';
import type { Partition } from './volumeMap/map';
import { fromCube, type CubeMap } from './volumeMap/throughLattice';

/** Samples per control point along each axis of a curve or a surface. */
const SAMPLES_PER_POINT = 2;

const placeOf = (parameter: number): number => (parameter === 0 || parameter === 1 ? parameter : Place.along);

/** The mesh vertices inside each piece, after the mesh is thinned evenly to at most `limit` vertices. */
export function verticesOn(
  pieces: readonly Piece[],
  positions: Float64Array,
  { layout, vertexPatches, parameters }: Partition,
  limit: number,
): DataPoints[] {
  const members = pieces.map((): number[] => []);
  // By 27 x patch + the three places in base 3.
  const homes = new Array<{ members: number[]; axes: number[] } | undefined>(27 * layout.blocks.length).fill(undefined);
  pieces.forEach(({ occurrences }, piece) => {
    for (const { patch, places, axes } of occurrences)
      homes[27 * patch + places[0] + 3 * places[1] + 9 * places[2]] = { members: members[piece], axes };
  });
  const homeOf = (vertex: number): (typeof homes)[number] => {
    const at = 3 * vertex;
    const code = placeOf(parameters[at]) + 3 * placeOf(parameters[at + 1]) + 9 * placeOf(parameters[at + 2]);
    return homes[27 * vertexPatches[vertex] + code];
  };
  const kept = Math.min(limit, vertexPatches.length);
  for (let at = 0; at < kept; at++) {
    const vertex = Math.floor((at * vertexPatches.length) / kept);
    homeOf(vertex)?.members.push(vertex);
  }
  return members.map((vertices) => {
    const count = vertices.length;
    const data = { parameters: new Float64Array(3 * count), positions: new Float64Array(3 * count) };
    for (let datum = 0; datum < count; datum++) {
      const vertex = vertices[datum];
      homeOf(vertex)!.axes.forEach((from, axis) => (data.parameters[3 * datum + axis] = parameters[3 * vertex + from]));
      for (let axis = 0; axis < 3; axis++) data.positions[3 * datum + axis] = positions[3 * vertex + axis];
    }
    return data;
  });
}

/** An even grid of parameters inside a curve or a surface, and the same points in the cube. */
function sampleGrid(layout: BlockLayout, { counts, occurrences }: Piece): { parameters: Float64Array; cube: number[] } {
  const [{ patch, places, axes }] = occurrences;
  const [across, down] = counts.map((count) => (count > 1 ? SAMPLES_PER_POINT * count : 1));
  const parameters = new Float64Array(3 * across * down);
  const cube: number[] = [];
  for (let at = 0; at < across * down; at++) {
    const own = [((at % across) + 0.5) / across, (Math.floor(at / across) + 0.5) / down];
    parameters.set(own, 3 * at);
    cube.push(...pointInBlock(layout, patch, ...perAxis((axis) => own[axes.indexOf(axis)] ?? places[axis])));
  }
  return { parameters, cube };
}

/**
 * Points of the mesh at even parameters on curves or surfaces. No vertex lies on the pieces inside the body, and those
 * on its boundary may leave whole knot spans empty.
 */
export function samplesOn(pieces: readonly Piece[], map: CubeMap): DataPoints[] {
  const grids = pieces.map((piece) => sampleGrid(map.layout, piece));
  const cube = Float64Array.from(grids.flatMap((grid) => grid.cube));
  const mapped = fromCube(map, cube);
  let end = 0;
  return grids.map(({ parameters }) => ({ parameters, positions: mapped.slice(end, (end += parameters.length)) }));
}

export const joinData = (a: DataPoints, b: DataPoints): DataPoints => ({
  parameters: concatenate(Float64Array, [a.parameters, b.parameters]),
  positions: concatenate(Float64Array, [a.positions, b.positions]),
});
