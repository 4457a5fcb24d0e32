import type { HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import { shortestPaths } from '../../mesh/shortestPaths';
import { add, cross, dot, length, normalize, scale, subtract, type Vector } from '../../vector';
import { frameAround, turnFrame, verticesOf } from '../frames';

const STATIONS = 24;
/** The spine runs straight on over this share of each end, where the slices are caps and not cross-sections. */
const END_SHARE = 0.15;
const BLUR = 0.05;

const indexOfLargest = (values: Float64Array): number =>
  values.reduce((best, value, at) => (value > values[best] ? at : best), 0);

/** How far each vertex lies between the shape's two most distant ends, from 0 to 1. */
function progressAlong(mesh: HalfEdgeSurface, start: number): Float64Array {
  const distancesFrom = (vertex: number): Float64Array =>
    shortestPaths(mesh, vertex, (edge) => mesh.edgeLength(edge)).distances;
  const fromFirst = distancesFrom(indexOfLargest(distancesFrom(start)));
  const last = indexOfLargest(fromFirst);
  return distancesFrom(last).map((toLast, vertex) => 0.5 + (fromFirst[vertex] - toLast) / (2 * fromFirst[last]));
}

/**
 * The vertices of a bent shape as they would lie were it pulled straight: the distance along its spine, and the
 * offset from the spine in a frame that does not twist.
 */
export function alongSpine(mesh: HalfEdgeSurface, areas: Float64Array, start: number): Vector[] {
  const vertices = verticesOf(mesh);
  const progress = progressAlong(mesh, start);
  const spine = Array.from({ length: STATIONS + 1 }, (_, station) => {
    const middle = END_SHARE + ((1 - 2 * END_SHARE) * station) / STATIONS;
    const weights = progress.map((value, vertex) => areas[vertex] * Math.exp(-(((value - middle) / BLUR) ** 2)));
    const total = weights.reduce((sum, weight) => sum + weight);
    return vertices.reduce((sum, point, vertex) => add(sum, scale(point, weights[vertex] / total)), [0, 0, 0]);
  });
  const tangentAt = (station: number): Vector =>
    normalize(subtract(spine[Math.min(STATIONS, station + 2)], spine[Math.max(0, station - 2)]));
  const frames = [frameAround(tangentAt(0))];
  const distances = [0];
  for (let station = 1; station <= STATIONS; station++) {
    const previous = frames[station - 1];
    const hinge = cross(previous[0], tangentAt(station));
    frames.push(turnFrame(previous, normalize(hinge), Math.atan2(length(hinge), dot(previous[0], tangentAt(station)))));
    distances.push(distances[station - 1] + length(subtract(spine[station], spine[station - 1])));
  }
  return vertices.map((point, vertex) => {
    const share = Math.min(1, Math.max(0, (progress[vertex] - END_SHARE) / (1 - 2 * END_SHARE)));
    const station = Math.round(STATIONS * share);
    const [along, x, y] = frames[station].map((axis) => dot(axis, subtract(point, spine[station])));
    return [distances[station] + along, x, y];
  });
}
