import { sidePointIds } from '../spline/solid';
import type { HeldPlane } from './constraints';
import type { Problem } from './problem';

/** Alternating projections reach the line or the point that several planes share. */
const SWEEPS = 30;

const heightOver = (plane: readonly number[], points: Float64Array, at: number): number =>
  plane[0] * points[at] + plane[1] * points[at + 1] + plane[2] * points[at + 2] - plane[3];

/** The sides that are held in their planes so far. A side whose control points lie in a plane is exactly flat. */
export class Planes {
  /** Per point, the planes that it stays on, each a unit normal and an offset. */
  readonly ofPoint = new Map<number, number[][]>();

  constructor(
    private readonly problem: Problem,
    readonly held: readonly HeldPlane[] = [],
  ) {
    for (const side of held)
      for (const id of sidePointIds(problem.solid, side))
        this.ofPoint.set(id, [...(this.ofPoint.get(id) ?? []), side.plane]);
  }

  /** The flat sides that are not held yet, though every control point is this near to the plane. */
  near(within: number): HeldPlane[] {
    const { solid, matches } = this.problem;
    const held = new Set(this.held);
    return matches!.target.constraints.planes.filter(
      (side) =>
        !held.has(side) &&
        sidePointIds(solid, side).every((id) => Math.abs(heightOver(side.plane, solid.points, 3 * id)) <= within),
    );
  }

  /** Puts the held points of the solid, and their single-precision copies, on their planes. */
  project(): void {
    const { points } = this.problem.solid;
    for (const [point, planes] of this.ofPoint) {
      for (let sweep = 0; sweep < (planes.length > 1 ? SWEEPS : 1); sweep++)
        for (const plane of planes) {
          const height = heightOver(plane, points, 3 * point);
          for (let axis = 0; axis < 3; axis++) points[3 * point + axis] -= height * plane[axis];
        }
      this.problem.points[0].set(points.subarray(3 * point, 3 * point + 3), 4 * point);
    }
  }
}
