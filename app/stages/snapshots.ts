import type { Surface } from '../mesh/mesh';
import type { BlockLayout } from '../spline/layout';
import type { Solid } from '../spline/solid';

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

/** A corner placement that was tried. */
export interface Candidate {
  /** xyz of the eight corners. */
  corners: Float64Array;
  /** Sampled figures of its coarse trial solid. */
  minScaledJacobian: number;
  rmsDistance: number;
}

export interface SegmentResult {
  segmentation: Segmentation;
  /** Best first; empty when the faces were given. */
  candidates: Candidate[];
  /** The chosen faces' trial solids, on a coarse net and on a finer one, where they were made. */
  trial?: Solid;
  finerTrial?: Solid;
}

/** A piecewise linear map between the body and the unit cube. It need not be one-to-one. */
export interface VolumeMap {
  /** xyz per vertex. The segmentation's surface vertices come first. */
  positions: Float64Array;
  cubeCoordinates: Float64Array;
  tetrahedra: Uint32Array;
}

/** The sub-volume of each vertex of the volume map, and its parameters there. */
export interface Partition {
  layout: BlockLayout;
  vertexPatches: Uint8Array;
  /** uvw per vertex. */
  parameters: Float64Array;
}

/** What each stage hands on: plain data, in the unit frame. */
export interface Snapshots {
  segment: SegmentResult;
  parameterize: VolumeMap;
  pillow: Partition;
  start: Solid;
  curves: Solid;
  surfaces: Solid;
  solids: Solid;
  smooth: Solid;
  refine: Solid;
}
