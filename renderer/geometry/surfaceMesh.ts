import { FACES } from '../../app/layout/pillow/cube';
import type { Segmentation } from '../../app/layout/pillow/faces';
import type { Surface } from '../../app/mesh/mesh';
import { emptyMesh, type TriangleMesh } from './triangleMesh';

/** A vertex lies on a crease if a facet leans more than 25 degrees from its normal. Its facets are shaded flat there. */
const CREASE_COSINE = 0.9;
/** Beyond this the edges are too fine to see, so triangles share their vertices to save memory. */
const MOST_OUTLINED_TRIANGLES = 200_000;

/** xyz per triangle, as long as twice its area. */
function triangleNormals({ positions: p, triangles }: Surface): Float64Array {
  const normals = new Float64Array(triangles.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = 3 * triangles[at];
    const b = 3 * triangles[at + 1];
    const c = 3 * triangles[at + 2];
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      normals[at + axis] =
        (p[b + next] - p[a + next]) * (p[c + last] - p[a + last]) -
        (p[b + last] - p[a + last]) * (p[c + next] - p[a + next]);
    }
  }
  return normals;
}

function normalizeAll(vectors: Float64Array): Float64Array {
  for (let at = 0; at < vectors.length; at += 3) {
    const size = Math.sqrt(vectors[at] ** 2 + vectors[at + 1] ** 2 + vectors[at + 2] ** 2) || 1;
    for (let axis = 0; axis < 3; axis++) vectors[at + axis] /= size;
  }
  return vectors;
}

/** Unit normals, weighted by area. */
export function vertexNormals(surface: Surface, facets = triangleNormals(surface)): Float64Array {
  const normals = new Float64Array(surface.positions.length);
  surface.triangles.forEach((vertex, corner) => {
    for (let axis = 0; axis < 3; axis++) normals[3 * vertex + axis] += facets[corner - (corner % 3) + axis];
  });
  return normalizeAll(normals);
}

/**
 * A triangle mesh, shaded smoothly between its creases.
 * @param grid three coordinates per vertex whose whole values are drawn; absent to draw the triangles' edges
 */
export function surfaceMesh(surface: Surface, grid?: ArrayLike<number>): TriangleMesh {
  const { positions, triangles } = surface;
  const facets = triangleNormals(surface);
  const smooth = vertexNormals(surface, facets);
  normalizeAll(facets);
  const isOnCrease = new Uint8Array(positions.length / 3);
  triangles.forEach((vertex, corner) => {
    let cosine = 0;
    for (let axis = 0; axis < 3; axis++) cosine += facets[corner - (corner % 3) + axis] * smooth[3 * vertex + axis];
    if (cosine < CREASE_COSINE) isOnCrease[vertex] = 1;
  });
  const shared = triangles.length > 3 * MOST_OUTLINED_TRIANGLES;
  const triangleMesh = emptyMesh(shared ? positions.length / 3 : triangles.length, triangles.length / 3);
  triangles.forEach((vertex, corner) => {
    const slot = shared ? vertex : corner;
    const facet = corner - (corner % 3);
    for (let axis = 0; axis < 3; axis++) {
      triangleMesh.positions[3 * slot + axis] = positions[3 * vertex + axis];
      triangleMesh.normals[3 * slot + axis] =
        shared || !isOnCrease[vertex] ? smooth[3 * vertex + axis] : facets[facet + axis];
      if (grid) triangleMesh.grid[3 * slot + axis] = grid[3 * vertex + axis];
    }
    // Half the barycentric coordinates: each is whole along one edge and nowhere else.
    if (!grid && !shared) triangleMesh.grid[3 * slot + (corner % 3)] = 0.5;
    triangleMesh.triangles[corner] = slot;
  });
  return triangleMesh;
}

/** One triangleMesh per face of the cube. */
export function faceMeshes(
  { surface, triangleFaces }: Pick<Segmentation, 'surface' | 'triangleFaces'>,
  grid?: ArrayLike<number>,
): TriangleMesh[] {
  return FACES.map((face) => {
    const triangles = surface.triangles.filter((_, corner) => triangleFaces[Math.floor(corner / 3)] === face);
    return surfaceMesh({ ...surface, triangles }, grid);
  });
}

/** Blends two arrays of points: all of `from` at share 0, all of `to` at 1. */
export function blendPoints(from: Float64Array, to: Float64Array, share: number): Float64Array {
  return from.map((value, at) => value + share * (to[at] - value));
}
