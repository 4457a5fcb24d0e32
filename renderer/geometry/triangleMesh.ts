import { dot, scale, type Vector } from '../../app/vector';

/** Triangles ready to draw. */
export interface TriangleMesh {
  /** xyz per vertex. */
  positions: Float32Array;
  /** xyz per vertex, of any length and either sense. */
  normals: Float32Array;
  /** Three coordinates per vertex. Lines are drawn where one of them passes a whole number. */
  grid: Float32Array;
  /** What colours each vertex. */
  values: Float32Array;
  triangles: Uint32Array;
  /** Three per vertex. A heavier line is drawn where a grid coordinate is 0 or this. */
  gridEnds?: Float32Array;
}

/** The value of a place where the quantity has no meaning. A NaN would not survive every graphics driver. */
export const NO_VALUE = -(2 ** 100);

export function emptyMesh(vertexCount: number, triangleCount: number): TriangleMesh {
  return {
    positions: new Float32Array(3 * vertexCount),
    normals: new Float32Array(3 * vertexCount),
    grid: new Float32Array(3 * vertexCount),
    values: new Float32Array(vertexCount),
    triangles: new Uint32Array(3 * triangleCount),
  };
}

export const NO_MESH = emptyMesh(0, 0);

/** Several meshes as one, which is drawn with one call. @param gridEnds the same for all of a part's vertices */
export function joinMeshes(parts: readonly TriangleMesh[], gridEnds: readonly Vector[]): TriangleMesh {
  const total = (key: 'values' | 'triangles'): number => parts.reduce((sum, part) => sum + part[key].length, 0);
  const joined = emptyMesh(total('values'), total('triangles') / 3);
  const ends = new Float32Array(joined.grid.length);
  let [vertex, corner] = [0, 0];
  parts.forEach(({ positions, normals, grid, values, triangles }, part) => {
    joined.positions.set(positions, 3 * vertex);
    joined.normals.set(normals, 3 * vertex);
    joined.grid.set(grid, 3 * vertex);
    joined.values.set(values, vertex);
    const [first, start, target] = [vertex, corner, joined.triangles];
    for (let at = 0; at < triangles.length; at++) target[start + at] = first + triangles[at];
    const [u, v, w] = gridEnds[part];
    for (let at = 3 * first; at < 3 * first + grid.length; at += 3) {
      ends[at] = u;
      ends[at + 1] = v;
      ends[at + 2] = w;
    }
    vertex += values.length;
    corner += triangles.length;
  });
  return { ...joined, gridEnds: ends };
}

/** A cut keeps the points p with normal · p <= offset. The normal has length 1. */
export interface Plane {
  normal: Vector;
  offset: number;
}

export const flipped = ({ normal, offset }: Plane): Plane => ({ normal: scale(normal, -1), offset: -offset });

export const isKept = (plane: Plane, point: Vector): boolean => dot(plane.normal, point) <= plane.offset;

/** The height above the plane of the point whose x is `points[start]`. */
export const heightAbove = ({ normal, offset }: Plane, points: ArrayLike<number>, start: number): number =>
  normal[0] * points[start] + normal[1] * points[start + 1] + normal[2] * points[start + 2] - offset;
