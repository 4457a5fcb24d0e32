import type { Surface } from '../mesh/mesh';
import type { Constraints } from '../optimise/constraints';
import type { Solid } from '../spline/solid';

/** One way to lay patches out in a shape. It is all that `refine` learns of how a layout was made. */
export interface Candidate {
  /** The layout on its first knots, in a shape that is valid and clear of itself, however unlike the model. */
  reference: Solid;
  /** xyz for each of those control points, on the model. This net may be folded. */
  net: Float64Array;
  constraints: Constraints;
  /** The share of the creases' length that no patch edge is held on, and the number of such borders of regions. */
  missed?: { creases: number; borders: number };
}

/** A candidate whose reference is a union of boxes in a shell, and the straightened shape that the boxes stand for. */
export interface PolycubeCandidate extends Candidate {
  /** A simplified copy of the model's surface, in the reference's space. */
  straightened: Surface;
}
