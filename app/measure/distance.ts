import { concatenate } from '../arrays';
import { ClosestPoint } from '../mesh/closestPoint';
import { triangleAreas } from '../mesh/measures';
import type { Surface } from '../mesh/mesh';
import { nearestTriangles, selfCrossingsOf, type IndexedSurface, type SearchSpace } from '../mesh/packetTree';
import { buildTriangleTree } from '../mesh/triangleTree';
import { boundingBox, pointAt, type Vector } from '../vector';
import type { BoundaryDistances, Distance } from './figures';

/** A boundary that is crumpled throughout would otherwise take quadratic time. */
export const MOST_CROSSINGS = 100_000;

/** How far one surface lies from another, at the centre of each of its triangles and at each vertex. */
export interface Probed extends Distance {
  farthest: Vector;
}

/** Where no distance is above this, the 1e-7 by which single precision can miss the nearest triangle would show. */
const ALL_BUT_EXACT = 1e-4;
/** A distance this small is rounding. */
const ROUNDING = 1e-15;

/** The distance from each xyz triple to a surface. */
export function distancesTo(space: SearchSpace, target: IndexedSurface, points: Float64Array): Float64Array {
  const { nearest, distances } = nearestTriangles(space, target, points);
  if (distances.some((distance) => distance > ALL_BUT_EXACT)) return distances;
  let closest: ClosestPoint | undefined;
  return distances.map((distance, at) => {
    if (distance < ROUNDING) return distance;
    closest ??= new ClosestPoint(buildTriangleTree(target));
    closest.find(...pointAt(points, at), nearest[at]);
    return Math.sqrt(closest.distanceSquared);
  });
}

function centroidsOf({ positions, triangles }: Surface): Float64Array {
  const centres = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at], b = 3 * triangles[at + 1], c = 3 * triangles[at + 2]; // prettier-ignore
    for (let axis = 0; axis < 3; axis++)
      centres[at + axis] = (positions[a + axis] + positions[b + axis] + positions[c + axis]) / 3;
  }
  return centres;
}

/** The centres weigh by their triangles' areas in the RMS, and the vertices count for the largest distance alone. */
export function probe(space: SearchSpace, surface: Surface, target: IndexedSurface): Probed {
  const probes = concatenate(Float64Array, [centroidsOf(surface), surface.positions]);
  const [distances, areas] = [distancesTo(space, target, probes), triangleAreas(surface)];
  let [area, squares, farthest] = [0, 0, 0];
  for (let at = 0; at < distances.length; at++) if (distances[at] > distances[farthest]) farthest = at;
  for (let at = 0; at < areas.length; at++) {
    area += areas[at];
    squares += areas[at] * distances[at] ** 2;
  }
  const max = distances[farthest];
  return { rms: area > 0 ? Math.sqrt(squares / area) : max, max, farthest: pointAt(probes, farthest) };
}

/** Both directions, as shares of the mesh's box diagonal. */
export function joinProbes(mesh: Surface, fromMesh: Probed, fromSolid: Probed): BoundaryDistances {
  const { diagonal } = boundingBox(mesh.positions);
  const [meshToSolid, solidToMesh] = [fromMesh, fromSolid].map(({ rms, max }): Distance => ({
    rms: rms / diagonal,
    max: max / diagonal,
  }));
  const [rmsError, maxError] = (['rms', 'max'] as const).map((key) => Math.max(meshToSolid[key], solidToMesh[key]));
  return { rmsError, maxError, meshToSolid, solidToMesh };
}

/** How many triangles of a tessellated boundary pass through another. */
export const countSelfCrossings = (space: SearchSpace, skin: IndexedSurface): number =>
  new Set(selfCrossingsOf(space, skin, MOST_CROSSINGS).pairs).size;
