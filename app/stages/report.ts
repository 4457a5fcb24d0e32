import type { Vector } from '../vector';
import type { Stage } from './events';

/** A place where det J <= 0, confirmed in exact arithmetic. */
export interface Witness {
  /** From 0. */
  patch: number;
  /** In the patch's own knot values. */
  parameter: Vector;
  position: Vector;
}

export interface Proof {
  /** Whether det J > 0 at every point of every patch, rounding included. */
  verdict: 'proved' | 'disproved' | 'undecided';
  cells: number;
  disprovedCells: number;
  undecidedCells: number;
  witness: Witness | null;
  /** Patches whose det J is proved negative throughout, or throughout most of their cells. */
  leftHandedPatches: number[];
}

/** Scaled Jacobians are sampled, on up to 9 x 9 x 9 points of each cubic cell. The mean and the shares are by volume. */
export interface Quality {
  patches: number;
  interfaces: number;
  /** Distinct points; a shared one counts once. */
  controlPoints: number;
  /** The integral of det J. */
  volume: number;
  minScaledJacobian: number;
  meanScaledJacobian: number;
  /** The share of the volume where the scaled Jacobian is at most 0.2. */
  shareUpTo02: number;
  shareAbove05: number;
  /** Degrees between the control legs on the two sides of an interface, rims left out; 0 without interfaces. */
  medianSeamAngle: number;
}

/** What `check` says of any solid. */
export interface CheckReport extends Proof, Quality {}

/** Over the diagonal of the mesh's box. */
export interface Distance {
  rms: number;
  max: number;
}

/** What is measured on a fitted solid. */
export interface FitFigures extends CheckReport {
  method: 'refined' | 'paper';
  layout: 'pillow' | 'block';
  /** Control points along each knot class: x, y, z and, for a pillow, radial. */
  net: number[];
  /** How the six faces were found. */
  faces: 'labels' | 'automatic' | 'corners';
  /** The worse of the two directions. */
  rmsError: number;
  maxError: number;
  meshToSolid: Distance;
  solidToMesh: Distance;
  /** The paper's measure, for its method only: refinement frees the parameters that it rests on. */
  fittingError: number | null;
  /** Triangles of the tessellated boundary that pass through another. */
  selfCrossings: number;
  /** Both are null for the paper's method, which takes no tolerance. */
  tolerance: number | null;
  toleranceReached: boolean | null;
  /** The run was ended early, and this is the best solid found until then. */
  stopped: boolean;
}

/** What `fit` says of the solid that it returns. */
export interface FitReport extends FitFigures {
  warnings: string[];
  /** Wall time of each stage that ran. */
  seconds: Partial<Record<Stage, number>>;
  totalSeconds: number;
}
