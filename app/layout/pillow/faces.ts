import type { Surface } from '../../mesh/mesh';

/** The boundary as a cube's six faces. Faces are numbered -x, +x, -y, +y, -z, +z, and corners x + 2y + 4z. */
export interface Segmentation {
  source: 'labels' | 'automatic' | 'corners';
  /** The body's boundary with some edges halved. Its first vertices are the body's boundary vertices. */
  surface: Surface;
  /** For each added vertex, in order, the two surface vertices of the edge that it halved. */
  splits: Uint32Array;
  /** The face of each triangle. */
  triangleFaces: Uint8Array;
  /** The vertex at each of the eight corners. */
  corners: Uint32Array;
  /** Vertices along each of the twelve borders, from the lower corner to the higher. */
  borders: Uint32Array[];
  /** Where each vertex lies on the boundary of the unit cube, xyz. */
  cubeCoordinates: Float64Array;
  faceNames: string[];
}
