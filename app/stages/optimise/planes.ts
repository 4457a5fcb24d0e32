import type { Problem } from './problem';

/** Alternating projections reach the line or the point that several planes share. */
const SWEEPS = 30;

const heightOver = (plane: readonly number[], points: Float64Array, at: number): number =>
  plane[0] * points[at] + plane[1] * points[at + 1] + plane[2] * points[at + 2] - plane[3];

/** The flat faces that are held. A sheet whose control points lie in a plane is exactly flat. */
export class Planes {
  /** Per point, the planes that it stays on, each a unit normal and an offset. */
  readonly ofPoint = new Map<number, number[][]>();

  constructor(
    private readonly problem: Problem,
    readonly sheets: readonly number[] = [],
  ) {
    for (const sheet of sheets)
      for (const id of this.idsOf(sheet)) this.ofPoint.set(id, [...(this.ofPoint.get(id) ?? []), this.planeOf(sheet)!]);
  }

  /** The sheets of flat faces that are not held yet, though every control point is this near to the plane. */
  near(within: number): number[] {
    const { points } = this.problem.solid;
    return [...this.problem.skin.sheets.keys()].filter((sheet) => {
      const plane = !this.sheets.includes(sheet) && this.planeOf(sheet);
      return plane && this.idsOf(sheet).every((id) => Math.abs(heightOver(plane, points, 3 * id)) <= within);
    });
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

  private planeOf(sheet: number): number[] | null {
    return this.problem.ties!.target.features.planes[this.problem.skin.sheets[sheet].face];
  }

  private idsOf(sheet: number): Uint32Array {
    const { first, counts } = this.problem.skin.sheets[sheet];
    return this.problem.skin.ids.subarray(first, first + counts[0] * counts[1]);
  }
}
