import type { BlockLayout } from '../../spline/layout';
import type { Solid } from '../../spline/solid';

/** A grid of trilinear hexahedra that fills the body, block by block of a layout. */
export interface Lattice {
  /** Of degree 1. */
  grid: Solid;
  /** xyz per node. For one on the boundary, the segmentation's cube coordinates of the place that it has slid to. */
  anchors: Float64Array;
}

/** The body's vertices with their places in the unit cube. The map need not be one-to-one. */
export interface VolumeMap {
  /** xyz per vertex. The segmentation's surface vertices come first. */
  positions: Float64Array;
  cubeCoordinates: Float64Array;
  tetrahedra: Uint32Array;
  /** The same map from the cube's side. Older projects have none. */
  lattice?: Lattice;
}

export type LatticeMap = Required<VolumeMap>;

/** The sub-volume of each vertex of the volume map, and its parameters there. */
export interface Partition {
  layout: BlockLayout;
  vertexPatches: Uint8Array;
  /** uvw per vertex. */
  parameters: Float64Array;
}
