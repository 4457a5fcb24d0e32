import type { Surface } from '../../app/mesh/mesh';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid } from '../../app/spline/layout';
import { freeSides, type Solid } from '../../app/spline/solid';
import type { Vector } from '../../app/vector';
import { seeded } from './solids';

const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];

/** A block's corners after a random one of the cube's 24 turns. */
function turnedAtRandom(corners: number[], random: () => number) {
  for (let turn = 0; turn < 7; turn++) {
    const axis = Math.floor(3 * random());
    const [a, b] = [1 << ((axis + 1) % 3), 1 << ((axis + 2) % 3)];
    corners = EIGHT.map((corner) => corners[(corner & (1 << axis)) + (corner & a ? b : 0) + (corner & b ? 0 : a)]);
  }
  return corners;
}

/**
 * A ring round z of `segments` slices, each a core in four shells, with every patch turned at random.
 * @param quarterTurns by which the section has twisted when the ring closes
 */
export function ringSolid(segments: number, quarterTurns = 0, seed = 1): Solid {
  const random = seeded(seed);
  const cornerCoordinates = Array.from({ length: 8 * segments }, (_, at): Vector => {
    const share = (at >> 3) / segments;
    const [around, within] = [2 * Math.PI * share, (Math.PI / 2) * ((at % 4) + 0.5 + quarterTurns * share)];
    const [tube, radius] = [at & 4 ? 0.1 : 0.05, 0.25];
    const distance = radius + tube * Math.cos(within);
    return [distance * Math.cos(around), distance * Math.sin(around), -tube * Math.sin(within)];
  });
  const cornerAt = (slice: number, layer: number, step: number) =>
    8 * (slice % segments) + 4 * layer + ((step + (slice === segments ? quarterTurns : 0)) % 4);
  const sections = [
    [[0, 0], [0, 1], [0, 3], [0, 2]],
    ...[0, 1, 2, 3].map((step) => [[0, step], [1, step], [0, step + 1], [1, step + 1]]),
  ]; // prettier-ignore
  const blocks = Array.from({ length: segments }, (_, slice) =>
    sections.map((section) => ({
      corners: turnedAtRandom(
        EIGHT.map((at) => cornerAt(slice + (at >> 2), section[at & 3][0], section[at & 3][1])),
        random,
      ),
      knotClasses: [0, 0, 0] as Vector,
    })),
  ).flat();
  const solid = layoutSolid({ cornerCoordinates, blocks, boundaries: [] }, [uniformKnots(4)]);
  return { ...solid, boundaries: [{ name: 'wall', sides: freeSides(solid) }] };
}

/** A torus round z, of radius 0.25, whose tube has the radius given at each angle round it and within it. */
export function torusSurface(tubeAt: (around: number, within: number) => number, rows = 160, columns = 64): Surface {
  const [positions, triangles]: number[][] = [[], []];
  const vertex = (row: number, column: number) => (row % rows) * columns + (column % columns);
  for (let row = 0; row < rows; row++)
    for (let column = 0; column < columns; column++) {
      const [around, within] = [(2 * Math.PI * row) / rows, (2 * Math.PI * column) / columns];
      const tube = tubeAt(around, within);
      const distance = 0.25 + tube * Math.cos(within);
      positions.push(distance * Math.cos(around), distance * Math.sin(around), tube * Math.sin(within));
      triangles.push(vertex(row, column), vertex(row + 1, column), vertex(row + 1, column + 1));
      triangles.push(vertex(row, column), vertex(row + 1, column + 1), vertex(row, column + 1));
    }
  return { positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) };
}
