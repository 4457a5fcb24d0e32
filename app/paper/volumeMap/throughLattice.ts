import type { Segmentation } from '../../layout/pillow/faces';
import { mapFromCubeBoundary } from '../../layout/pillow/mapFromCube';
import { patchEvaluator } from '../../spline/evaluate';
import type { BlockLayout } from '../../spline/layout';
import { cross, dot, perAxis, pointAt, subtract } from '../../vector';
import { partitionOf } from '../partition';
import { alongRays, radiusOf } from './cubeSides';
import { latticeAt, latticeOver } from './lattice';
import type { Lattice } from './map';

/** All that defines the map from the cube to the body. */
export interface CubeMap {
  segmentation: Pick<Segmentation, 'surface' | 'cubeCoordinates'>;
  layout: BlockLayout;
  lattice: Lattice;
}

/** The gap between the lattice and the surface fades inwards as this power of the radius. */
const FADING = 4;
/** Newton's method stops this near to a point, in a model of unit diagonal, or after so many steps. */
const NEAR = 1e-6;
const MOST_STEPS = 16;
/** Inner points stay this far inside the cube. */
export const INSET = 1e-6;

/** The body's point for each xyz of the cube: the lattice's, plus a share of its gap to the surface on the same ray. */
export function fromCube({ segmentation, layout, lattice }: CubeMap, cubePoints: Float64Array): Float64Array {
  const { surface, cubeCoordinates } = segmentation;
  const outer = partitionOf(layout, alongRays(cubePoints));
  const onLattice = latticeAt(lattice.grid, outer);
  const onSurface = mapFromCubeBoundary(
    { positions: surface.positions, cubeCoordinates },
    surface.triangles,
    alongRays(latticeAt({ ...lattice.grid, points: lattice.anchors }, outer)),
  );
  const points = latticeAt(lattice.grid, partitionOf(layout, cubePoints));
  for (let at = 0; at < points.length; at += 3) {
    const share = radiusOf(cubePoints, at) ** FADING;
    for (let x = at; x < at + 3; x++) points[x] += share * (onSurface[x] - onLattice[x]);
  }
  return points;
}

/**
 * Inverts `fromCube` by Newton's method with the lattice's slopes. A step that brings a point no nearer is halved.
 * @param guesses cube coordinates for each of `positions`
 */
export function toCube(map: CubeMap, positions: Float64Array, guesses: Float64Array): Float64Array {
  const { layout, lattice } = map;
  const blocks = latticeOver(layout, [1, 1, 1, 1]);
  const [inBody, inCube] = [lattice.grid, blocks].map((solid) =>
    solid.patches.map((_, patch) => patchEvaluator(solid, patch)),
  );
  const [best, tried] = [guesses.slice(), guesses.slice()];
  const gaps = new Float64Array(positions.length / 3).fill(Infinity);
  let open = Uint32Array.from(gaps.keys());
  for (let step = 0; step < MOST_STEPS && open.length > 0; step++) {
    const places = new Float64Array(3 * open.length).map((_, at) => tried[3 * open[Math.floor(at / 3)] + (at % 3)]);
    const [reached, { vertexPatches, parameters }] = [fromCube(map, places), partitionOf(layout, places)];
    open = open.filter((point, at) => {
      const miss = subtract(pointAt(positions, point), pointAt(reached, at));
      const gap = Math.sqrt(dot(miss, miss));
      if (!(gap < gaps[point])) {
        for (let x = 3 * point; x < 3 * point + 3; x++) tried[x] = (tried[x] + best[x]) / 2;
        return true;
      }
      gaps[point] = gap;
      best.set(pointAt(places, at), 3 * point);
      const [body, cube] = [inBody, inCube].map((evaluators) =>
        evaluators[vertexPatches[at]](...pointAt(parameters, at)),
      );
      const normals = perAxis((axis) =>
        cross(pointAt(body, 1 + ((axis + 1) % 3)), pointAt(body, 1 + ((axis + 2) % 3))),
      );
      const volume = dot(normals[0], pointAt(body, 1));
      const [du, dv, dw] = normals.map((normal) => dot(normal, miss) / volume);
      for (let x = 0; x < 3; x++) {
        const moved = best[3 * point + x] + du * cube[3 + x] + dv * cube[6 + x] + dw * cube[9 + x];
        tried[3 * point + x] = Math.max(INSET, Math.min(1 - INSET, moved));
      }
      return gap > NEAR && Math.abs(volume) > 0;
    });
  }
  return best;
}
