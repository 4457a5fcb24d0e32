import { controlPointsUnder, tessellateBoundary } from '../measure/skin';
import type { Surface } from '../mesh/mesh';
import { selfCrossingsOf, withIndex, type SearchSpace } from '../mesh/packetTree';
import type { Solid } from '../spline/solid';
import { cross, pointAt, subtract } from '../vector';

/** Steps along a side. The boundary is grown by more than its chords cut off, so that a finer search finds no crossing. */
const STEPS = 32;
const CLEARANCE = 1e-3;

function grown({ positions, triangles }: Surface, distance: number): Surface {
  const normals = new Float64Array(positions.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const first = pointAt(positions, triangles[at]);
    const normal = cross(
      subtract(pointAt(positions, triangles[at + 1]), first),
      subtract(pointAt(positions, triangles[at + 2]), first),
    );
    for (let corner = 0; corner < 3; corner++)
      for (let axis = 0; axis < 3; axis++) normals[3 * triangles[at + corner] + axis] += normal[axis];
  }
  for (let at = 0; at < positions.length; at += 3) {
    const factor = distance / (Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2) || 1);
    for (let axis = at; axis < at + 3; axis++) normals[axis] = positions[axis] + factor * normals[axis];
  }
  return { positions: normals, triangles };
}

/** The control points of every place where the boundary crosses itself or all but touches itself, in a unit model. */
export function pointsInContact(space: SearchSpace, solid: Solid): number[] {
  const skin = grown(tessellateBoundary(solid, STEPS), CLEARANCE);
  const { pairs } = withIndex(space, skin, (indexed) => selfCrossingsOf(space, indexed));
  return [...new Set(pairs)].flatMap(controlPointsUnder(solid, STEPS));
}
