import { dot, type Vector } from '../../app/vector';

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

/** A cut keeps the points p with normal · p <= offset. The normal has length 1. */
export interface Plane {
  normal: Vector;
  offset: number;
}

export const isKept = (plane: Plane, point: Vector): boolean => dot(plane.normal, point) <= plane.offset;

/** The height above the plane of the point whose x is `points[start]`. */
export const heightAbove = ({ normal, offset }: Plane, points: ArrayLike<number>, start: number): number =>
  normal[0] * points[start] + normal[1] * points[start + 1] + normal[2] * points[start + 2] - offset;
