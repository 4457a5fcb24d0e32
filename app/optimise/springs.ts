import { addTriple } from '../arrays';
import { nearestTriangles } from '../mesh/packetTree';
import { cornerPoint } from '../spline/solid';
import { normalize, pointAt, subtract, type Vector } from '../vector';
import { edgePointIds } from './constraints';
import type { Optimiser } from './optimiser';

/** Numbers per spring: the place that it holds a point near, a unit vector n, its stiffness or 0, and a and b below. */
export const SPRING = 9;
export const STIFFNESS = 6;

/** The springs' stiffness in sum, against the total weight of the net's corners; and its share where a point may slide. */
const STRENGTH = 100_000;
const SLIDING = 0.1;

/** A spring for each point of the boundary. It lets a point slide along the surface, or along the curve that holds it. */
export function boundarySprings(
  { problem: { solid, boundary, matches }, cells, team }: Optimiser,
  net: Float64Array,
): Float64Array {
  const { surface, normals, constraints } = matches!.target;
  const ids = [...new Set(boundary.ids)];
  const places = new Float64Array(3 * ids.length).map((_, at) => net[3 * ids[Math.floor(at / 3)] + (at % 3)]);
  const corners = 8 * cells.counts.reduce((sum, [u, v, w]) => sum + (u - 1) * (v - 1) * (w - 1), 0);
  const springs = new Float64Array((SPRING * net.length) / 3);
  const fasten = (id: number, direction: Vector, a: number, b: number): void =>
    springs.set([...pointAt(net, id), ...direction, (STRENGTH * corners) / ids.length, a, b], SPRING * id);
  nearestTriangles(team, surface, places).nearest.forEach((triangle, at) =>
    fasten(ids[at], pointAt(normals, triangle), 1, SLIDING),
  );
  for (const curve of constraints.curves.filter(({ held }) => !held.includes(0)))
    edgePointIds(solid, curve).forEach((id, at, all) => {
      const tangent = normalize(subtract(pointAt(net, all[at + 1] ?? id), pointAt(net, all[at - 1] ?? id)));
      fasten(id, tangent, -1, 1 + SLIDING);
    });
  for (const { patch, corner } of constraints.corners)
    fasten(cornerPoint(solid, patch, corner), [0, 0, 0], 0, 1 + SLIDING);
  return springs;
}

/** Sums stiffness * (a (n · d)² + b |d|²) over the springs' extensions d. */
export function springEnergy(springs: Float64Array, x: Float64Array, gradient: Float64Array): number {
  let energy = 0;
  for (let point = 0, at = 0; at < springs.length; point += 3, at += SPRING) {
    const weight = springs[at + STIFFNESS];
    if (weight === 0) continue;
    const dx = x[point] - springs[at], dy = x[point + 1] - springs[at + 1], dz = x[point + 2] - springs[at + 2]; // prettier-ignore
    const height = dx * springs[at + 3] + dy * springs[at + 4] + dz * springs[at + 5];
    energy += weight * (springs[at + 7] * height * height + springs[at + 8] * (dx * dx + dy * dy + dz * dz));
    const along = 2 * weight * springs[at + 7] * height, across = 2 * weight * springs[at + 8]; // prettier-ignore
    addTriple(
      gradient,
      point,
      along * springs[at + 3] + across * dx,
      along * springs[at + 4] + across * dy,
      along * springs[at + 5] + across * dz,
    );
  }
  return energy;
}
