import type { HalfEdgeSurface } from '../../mesh/halfEdgeSurface';
import { BorderNetwork } from './borderNetwork';
import { bitOf, CUBE_EDGES } from './cube';
import { MeanValueSystem, meanValueWeights } from './meanValueSystem';

/** A convex bend of at least this many radians is a sharp crease. */
export const SHARP_BEND = Math.PI / 5;

/** The price of a unit length of edge: a sharp convex crease is nearly free, and a valley is dear. */
function creaseFactor(mesh: HalfEdgeSurface, edge: number): number {
  const bend = mesh.bend(edge) / SHARP_BEND;
  return bend >= 1 ? 0.05 : bend > 0 ? 1 - 0.4 * bend : 1 - bend;
}

/** The mean length of the borders along each axis of the cube. */
function axisLengths(network: BorderNetwork): number[] {
  const lengths = [0, 0, 0];
  CUBE_EDGES.forEach(({ axis }, border) => (lengths[axis] += network.arcLengths(border).at(-1)! / 4));
  return lengths;
}

/**
 * Lays a border again where a harmonic map of its two faces, unfolded, would put it. Shortest paths alone crowd
 * into the waist of a shape and the inside of a bend, and leave faces of no width between them.
 */
function centre(network: BorderNetwork, border: number): void {
  const { mesh } = network;
  const { from, left, right } = CUBE_EDGES[border];
  const [lengths, faces, cube] = [axisLengths(network), network.triangleFaces(), network.borderCoordinates()];
  const [leftAxis, rightAxis] = [right >> 1, left >> 1];
  const depth = (axis: number, vertex: number): number =>
    lengths[axis] * Math.abs(cube[axis][vertex] - bitOf(from, axis));
  network.lift(border);
  const across = cube[0].map((_, vertex) =>
    network.isFree(vertex) ? 0 : depth(leftAxis, vertex) - depth(rightAxis, vertex),
  );
  const width = Math.min(lengths[leftAxis], lengths[rightAxis]);
  new MeanValueSystem(mesh, network.verticesInside(faces, [left, right]), meanValueWeights(mesh)).solve(
    across,
    1e-4 * width,
  );
  network.lay(border, (edge) => {
    const offset = (Math.abs(across[mesh.tails[edge]]) + Math.abs(across[mesh.head(edge)])) / width;
    return mesh.edgeLength(edge) * creaseFactor(mesh, edge) * (1 + 4 * offset);
  });
}

/** Twelve borders between eight corners that follow convex creases and keep apart. Each sweep centres them all. */
export function traceBorders(mesh: HalfEdgeSurface, corners: readonly number[], sweeps = 1): BorderNetwork {
  const network = new BorderNetwork(mesh, corners);
  network.layAll((_, edge) => mesh.edgeLength(edge) * creaseFactor(mesh, edge));
  for (let sweep = 0; sweep < sweeps; sweep++) CUBE_EDGES.forEach((_, border) => centre(network, border));
  return network;
}

function squaredDistanceToPolyline(polyline: Float64Array, x: number, y: number, z: number): number {
  let least = Infinity;
  for (let at = 3; at < polyline.length; at += 3) {
    const ex = polyline[at - 3] - polyline[at], ey = polyline[at - 2] - polyline[at + 1], ez = polyline[at - 1] - polyline[at + 2]; // prettier-ignore
    const px = x - polyline[at], py = y - polyline[at + 1], pz = z - polyline[at + 2]; // prettier-ignore
    const t = Math.min(1, Math.max(0, (px * ex + py * ey + pz * ez) / (ex * ex + ey * ey + ez * ez) || 0));
    least = Math.min(least, (px - t * ex) ** 2 + (py - t * ey) ** 2 + (pz - t * ez) ** 2);
  }
  return least;
}

/**
 * Borders that keep close to those of a simplified surface.
 * @param guides xyz along each border
 * @param reach the distance from a guide at which the price of a step doubles
 */
export function followBorders(
  mesh: HalfEdgeSurface,
  corners: readonly number[],
  guides: readonly Float64Array[],
  reach: number,
): BorderNetwork {
  const network = new BorderNetwork(mesh, corners);
  network.layAll((border, edge) => {
    const [p, head] = [mesh.positions, 3 * mesh.head(edge)];
    const strayed = squaredDistanceToPolyline(guides[border], p[head], p[head + 1], p[head + 2]) / reach ** 2;
    return mesh.edgeLength(edge) * creaseFactor(mesh, edge) * (1 + strayed);
  });
  return network;
}
