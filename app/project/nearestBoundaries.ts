import { ClosestPoint } from '../mesh/closestPoint';
import type { Surface } from '../mesh/mesh';
import { buildTriangleTree } from '../mesh/triangleTree';
import { patchEvaluator } from '../spline/evaluate';
import { axesOfSide, knotsOf, type Solid } from '../spline/solid';
import { add, pointAt, scale } from '../vector';

/** Steps along each axis of a side. */
const STEPS = 8;

/** Per triangle of a surface, the number of the solid's boundary that is nearest to its centre. */
export function nearestBoundaries(solid: Solid, surface: Surface): Int32Array {
  const [positions, triangles, boundaryOf]: number[][] = [[], [], []];
  solid.boundaries.forEach(({ sides }, boundary) => {
    for (const { patch, side } of sides) {
      const [evaluate, vectors] = [patchEvaluator(solid, patch), knotsOf(solid, patch)];
      const [first, second] = axesOfSide(side);
      for (let j = 0; j <= STEPS; j++)
        for (let i = 0; i <= STEPS; i++) {
          const [u, v, w] = vectors.map(({ knots }, axis) => {
            const share = axis === first ? i / STEPS : axis === second ? j / STEPS : side & 1;
            return knots[0] + share * (knots.at(-1)! - knots[0]);
          });
          const here = positions.push(...evaluate(u, v, w).subarray(0, 3)) / 3 - 1;
          if (i === 0 || j === 0) continue;
          triangles.push(here, here - 1, here - STEPS - 2, here, here - STEPS - 2, here - STEPS - 1);
          boundaryOf.push(boundary, boundary);
        }
    }
  });
  const closest = new ClosestPoint(
    buildTriangleTree({ positions: Float64Array.from(positions), triangles: Uint32Array.from(triangles) }),
  );
  return new Int32Array(surface.triangles.length / 3).map((_, triangle) => {
    const corners = pointAt(surface.triangles, triangle).map((vertex) => pointAt(surface.positions, vertex));
    closest.find(...scale(corners.reduce(add), 1 / 3), closest.triangle);
    return boundaryOf[closest.triangle];
  });
}
