import type { Surface } from '../../app/mesh/mesh';
import { axesOfSide, cornerPoint, freeSides, type Solid } from '../../app/spline/solid';
import { cross, pointAt, subtract } from '../../app/vector';
import { pathSegments } from './segments';
import { faceMeshes } from './surfaceMesh';
import type { TriangleMesh } from './triangleMesh';

/** The boundary of a right-handed solid whose patches have flat sides, and the outlines of those sides. */
export function boxSurface(solid: Solid): { surface: Surface; outlines: Float32Array } {
  const loops = freeSides(solid).map(({ patch, side }) => {
    const [first, second] = axesOfSide(side).map((axis) => 1 << axis);
    const loop = [0, first, first + second, second, 0].map((offset) =>
      cornerPoint(solid, patch, offset + ((side & 1) << (side >> 1))),
    );
    // The side's two axes turn anticlockwise seen from outside on the sides u = 1, v = 0 and w = 1.
    return (side & 1) === ((side >> 1) & 1) ? loop.reverse() : loop;
  });
  const triangles = Uint32Array.from(loops.flatMap(([a, b, c, d]) => [a, b, c, a, c, d]));
  return { surface: { positions: solid.points, triangles }, outlines: pathSegments(solid.points, loops) };
}

/** One mesh for each of -x, +x, -y, +y, -z and +z, of the triangles that face most nearly that way. */
export function facingMeshes(surface: Surface): TriangleMesh[] {
  const triangleFaces = new Uint8Array(surface.triangles.length / 3).map((_, triangle) => {
    const [a, b, c] = pointAt(surface.triangles, triangle).map((vertex) => pointAt(surface.positions, vertex));
    const normal = cross(subtract(b, a), subtract(c, a));
    const sizes = normal.map(Math.abs);
    const axis = sizes.indexOf(Math.max(...sizes));
    return 2 * axis + Number(normal[axis] > 0);
  });
  return faceMeshes({ surface, triangleFaces });
}
