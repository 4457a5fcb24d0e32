import { countsOf, stridesOf, type PatchSide, type Solid } from '../spline/solid';
import type { Vector } from '../vector';

/** A patch's edge: it leaves corner u + 2v + 4w along an axis, whose bit is clear in that corner. */
export interface PatchEdge {
  patch: number;
  corner: number;
  axis: number;
}

/** The numbers of an edge's control points, in order. */
export function edgePointIds(solid: Solid, { patch, corner, axis }: PatchEdge): number[] {
  const counts = countsOf(solid, patch);
  const strides = stridesOf(counts);
  const start = strides.reduce((at, stride, along) => at + ((corner >> along) & 1) * (counts[along] - 1) * stride, 0);
  return Array.from({ length: counts[axis] }, (_, at) => solid.patches[patch].pointIds[start + at * strides[axis]]);
}

/** A patch edge that slides along a polyline. */
export interface HeldCurve extends PatchEdge {
  /** xyz per vertex. */
  path: Float64Array;
  /** Per segment, 1 if the edge is held where it passes that segment. */
  held: Uint8Array;
}

export interface HeldCorner {
  patch: number;
  corner: number;
  position: Vector;
}

export interface HeldPlane extends PatchSide {
  /** A unit normal, then the offset. */
  plane: number[];
}

/** What must stay in place while the boundary slides over the surface. All of it lies on the solid's boundary. */
export interface Constraints {
  curves: HeldCurve[];
  corners: HeldCorner[];
  planes: HeldPlane[];
  /** Points along the surface's creases, held or not, that the boundary must come close to: xyz, then a mean normal. */
  creases?: Float64Array;
}

export const UNCONSTRAINED: Constraints = { curves: [], corners: [], planes: [] };

/** The least scaled Jacobian that a result should have, unless the user asks for another. */
export const DEFAULT_MIN_QUALITY = 0.405;
