import type { Segmentation } from '../../layout/pillow/faces';
import { mapFromCubeBoundary } from '../../layout/pillow/mapFromCube';

/** The numbers that `evaluate` writes: xyz of a point, and of its slope along each axis of the cube. */
export const FRAME = 12;

/** The surface over the six sides of the cube, resampled on even grids so that a point and its slopes are cheap. */
export class FaceTables {
  /** xyz per sample: side by side, and on the side across axis a, fastest along a + 1, then along a + 2. */
  private readonly samples: Float64Array;

  constructor(
    { surface, cubeCoordinates }: Segmentation,
    private readonly cells: number,
  ) {
    const cube = new Float64Array(18 * (cells + 1) ** 2);
    for (let face = 0, at = 0; face < 6; face++)
      for (let j = 0; j <= cells; j++)
        for (let i = 0; i <= cells; i++, at += 3) {
          cube[at + (face >> 1)] = face & 1;
          cube[at + (((face >> 1) + 1) % 3)] = i / cells;
          cube[at + (((face >> 1) + 2) % 3)] = j / cells;
        }
    this.samples = mapFromCubeBoundary({ positions: surface.positions, cubeCoordinates }, surface.triangles, cube);
  }

  /** Writes, from `frames[to]`, the frame of the surface where the ray from the cube's centre through `cube[at]` leaves it. */
  evaluate(cube: Float64Array, at: number, frames: Float64Array, to: number): void {
    const { samples, cells } = this;
    let a = 0;
    for (let axis = 1; axis < 3; axis++) if (Math.abs(cube[at + axis] - 0.5) > Math.abs(cube[at + a] - 0.5)) a = axis;
    const b = (a + 1) % 3;
    const c = (a + 2) % 3;
    const offsetA = cube[at + a] - 0.5;
    const offsetB = cube[at + b] - 0.5;
    const offsetC = cube[at + c] - 0.5;
    const scale = cells / 2 / Math.abs(offsetA);
    // The sample (i, j) before the point, and the fractions s and t of the way to the next.
    const i = Math.max(0, Math.min(cells - 1, Math.floor(cells / 2 + scale * offsetB)));
    const j = Math.max(0, Math.min(cells - 1, Math.floor(cells / 2 + scale * offsetC)));
    const s = cells / 2 + scale * offsetB - i;
    const t = cells / 2 + scale * offsetC - j;
    const row = 3 * (cells + 1);
    const first = ((2 * a + (offsetA > 0 ? 1 : 0)) * (cells + 1) + j) * row + 3 * i;
    for (let x = 0; x < 3; x++) {
      const origin = samples[first + x];
      const alongS = samples[first + 3 + x] - origin;
      const alongT = samples[first + row + x] - origin;
      const twist = samples[first + row + 3 + x] - origin - alongS - alongT;
      const slopeB = scale * (alongS + t * twist);
      const slopeC = scale * (alongT + s * twist);
      frames[to + x] = origin + s * alongS + t * (alongT + s * twist);
      frames[to + 3 + 3 * a + x] = -(slopeB * offsetB + slopeC * offsetC) / offsetA;
      frames[to + 3 + 3 * b + x] = slopeB;
      frames[to + 3 + 3 * c + x] = slopeC;
    }
  }
}
