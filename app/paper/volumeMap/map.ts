import type { BlockLayout } from '../../spline/layout';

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
