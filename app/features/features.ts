import type { Vector } from '../vector';

/** A crease or a border of regions, between two corners or closed. */
export interface FeatureCurve {
  /** xyz per vertex. A closed curve ends with its first vertex again. */
  points: Float64Array;
  /** Per segment, xyz of the surface's unit normal on its left, then on its right. */
  normals: Float64Array;
  /** Per segment, the angle by which the surface bends across it; positive where it is convex. */
  bends: Float64Array;
  /** The faces on its left and right, seen from outside. They are the same where a crease fades. */
  faces: [number, number];
  /** The corners at its start and its end; none if it is closed. */
  corners: number[];
}

/** One end of a curve. */
export interface Spoke {
  curve: number;
  /** 0 for its start, 1 for its end. */
  end: number;
  /** The angle along the surface from it to the next spoke. */
  sector: number;
}

/** A point where curves meet, end or turn sharply. */
export interface FeatureCorner {
  position: Vector;
  /** Anticlockwise from outside. */
  spokes: Spoke[];
}

/** A piece of the surface that curves enclose. */
export interface FeatureFace {
  /** An entry of `regionNames`; 0 where there are none. */
  region: number;
  /** A unit normal, then the offset, if the face is flat. */
  plane?: number[];
}

/** What a layout's edges and corners must follow on a surface. */
export interface Features {
  curves: FeatureCurve[];
  corners: FeatureCorner[];
  faces: FeatureFace[];
  faceOfTriangle: Int32Array;
  regionNames: string[];
}
