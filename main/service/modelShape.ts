import { toUnit, unitFrameOf, type UnitFrame } from '../../app/mesh/frame';
import type { Examination } from '../../app/mesh/inspect';
import { triangleAreas } from '../../app/mesh/measures';
import type { Surface } from '../../app/mesh/mesh';

/** A model's boundary, as the editors need it. */
export interface ModelShape {
  frame: UnitFrame;
  /** In the unit frame. */
  surface: Surface;
  /** Per triangle, in the unit frame. */
  areas: Float64Array;
}

export function shapeOf({ surface: { positions, triangles }, inspection }: Examination): ModelShape {
  const own = unitFrameOf(positions);
  // A mesh that shows nothing still needs a frame to mark its trouble in.
  const frame = own.size > 0 && Number.isFinite(own.size) ? own : { origin: inspection.bounds.low, size: 1 };
  const surface = { positions: toUnit(frame, positions), triangles };
  return { frame, surface, areas: triangleAreas(surface) };
}
