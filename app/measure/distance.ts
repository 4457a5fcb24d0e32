import { ClosestPoint } from '../mesh/closestPoint';
import type { Surface } from '../mesh/mesh';
import { findSelfCrossings } from '../mesh/selfCrossings';
import { buildTriangleTree, type TriangleTree } from '../mesh/triangleTree';
import { boundingBox, type Vector } from '../vector';
import type { BoundaryDistances, Distance } from './figures';

/** Fixed, so that sums are taken in the same order on any number of threads. */
const BATCH_PROBES = 16_384;
/** A boundary that is crumpled throughout would otherwise take quadratic time. */
export const MOST_CROSSINGS = 100_000;

/** A surface is probed at the centre of each triangle, then at each vertex. A batch is the probes `from` up to `to`. */
export interface ProbeBatch {
  surface: Surface;
  target: TriangleTree;
  from: number;
  to: number;
}

export interface ProbeSums {
  area: number;
  /** Squared distances of the centres, times their triangles' areas. */
  squares: number;
  largestSquare: number;
  /** The probe that is that far. */
  farthest: Vector;
}

/** The distance from each xyz triple to a surface. It is fastest when successive points are neighbours. */
export function distancesTo(target: TriangleTree, points: ArrayLike<number>): Float64Array {
  const closest = new ClosestPoint(target);
  return new Float64Array(points.length / 3).map((_, at) => {
    closest.find(points[3 * at], points[3 * at + 1], points[3 * at + 2], closest.triangle);
    return Math.sqrt(closest.distanceSquared);
  });
}

export function probeBatches(surface: Surface, target: TriangleTree): ProbeBatch[] {
  const probes = (surface.triangles.length + surface.positions.length) / 3;
  return Array.from({ length: Math.ceil(probes / BATCH_PROBES) }, (_, batch) => {
    const from = batch * BATCH_PROBES;
    return { surface, target, from, to: Math.min(probes, from + BATCH_PROBES) };
  });
}

export function probe({ surface: { positions: p, triangles }, target, from, to }: ProbeBatch): ProbeSums {
  const closest = new ClosestPoint(target);
  const centres = triangles.length / 3;
  let area = 0;
  let squares = 0;
  let largestSquare = 0;
  let farthest: Vector = [0, 0, 0];
  for (let at = from; at < to; at++) {
    // A vertex is taken as a triangle with no area.
    const a = 3 * (at < centres ? triangles[3 * at] : at - centres);
    const b = at < centres ? 3 * triangles[3 * at + 1] : a;
    const c = at < centres ? 3 * triangles[3 * at + 2] : a;
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    closest.find(p[a] + (ux + vx) / 3, p[a + 1] + (uy + vy) / 3, p[a + 2] + (uz + vz) / 3, closest.triangle);
    const weight = Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2) / 2;
    area += weight;
    squares += weight * closest.distanceSquared;
    if (closest.distanceSquared <= largestSquare) continue;
    largestSquare = closest.distanceSquared;
    farthest = [p[a] + (ux + vx) / 3, p[a + 1] + (uy + vy) / 3, p[a + 2] + (uz + vz) / 3];
  }
  return { area, squares, largestSquare, farthest };
}

/** Each list holds the sums of all of one direction's batches, in order. */
export function joinProbes(mesh: Surface, fromMesh: ProbeSums[], fromSolid: ProbeSums[]): BoundaryDistances {
  const { diagonal } = boundingBox(mesh.positions);
  const [meshToSolid, solidToMesh] = [fromMesh, fromSolid].map((batches): Distance => {
    const total = (key: 'area' | 'squares'): number => batches.reduce((sum, batch) => sum + batch[key], 0);
    const largestSquare = Math.max(...batches.map((batch) => batch.largestSquare));
    const meanSquare = total('area') > 0 ? total('squares') / total('area') : largestSquare;
    return { rms: Math.sqrt(meanSquare) / diagonal, max: Math.sqrt(largestSquare) / diagonal };
  });
  const [rmsError, maxError] = (['rms', 'max'] as const).map((key) => Math.max(meshToSolid[key], solidToMesh[key]));
  return { rmsError, maxError, meshToSolid, solidToMesh };
}

/** The probe that lies farthest from the other surface. */
export const farthestProbe = (batches: ProbeSums[]): Vector =>
  batches.reduce((most, batch) => (batch.largestSquare > most.largestSquare ? batch : most)).farthest;

/** How many triangles of a tessellated boundary pass through another. */
export function countSelfCrossings(skin: Surface, tree = buildTriangleTree(skin)): number {
  return new Set(findSelfCrossings(skin, { tree, limit: MOST_CROSSINGS }).pairs).size;
}
