import type { Conformity } from '../measure/conformity';
import type { BoundaryDistances, Quality } from '../measure/figures';
import type { Proof } from '../validity/proof';
import type { Vector } from '../vector';
import type { Stage } from './events';

/** The proof and the sampled figures of any solid. */
export interface CheckReport extends Proof, Quality {}

export interface BoundaryArea {
  name: string;
  area: number;
  inputArea: number | null;
}

/** What `check` says of a solid from elsewhere, whose patches need not fit together as a fit's do. */
export interface SolidReport extends CheckReport, Conformity {
  /** The largest distance between two control points that an interface joins, in the file's units. */
  largestGap: number;
  /** What the file calls each patch. The other fields count patches from 0. */
  patchLabels: string[];
}

/** What is measured on a fitted solid. */
export interface FitFigures extends CheckReport, BoundaryDistances {
  method: 'refined' | 'paper';
  layout: 'pillow' | 'multiblock' | 'block';
  /** Control points along each chain of patch axes that share knots. A pillow's are x, y, z and radial. */
  net: number[];
  /** How the six faces were found; 'automatic' for a multiblock layout. */
  faces: 'labels' | 'automatic' | 'corners';
  /** Where the distance is largest, in the model's coordinates; null in a run from format version 1. */
  farthestPoint: Vector | null;
  /** The largest sampled distance from the input's creases, over the diagonal; null if it has none, or in an older run. */
  creaseError: number | null;
  /** In the model's units. `inputArea` is that of the region of the same name, if the input has one. */
  boundaryAreas: BoundaryArea[];
  /** The handles and the connected pieces of the solid's boundary, then of the input's. */
  genus: number;
  shells: number;
  inputGenus: number;
  inputShells: number;
  /** The paper's measure, for its method only: refinement frees the parameters that it rests on. */
  fittingError: number | null;
  /** Triangles of the tessellated boundary that pass through another. */
  selfCrossings: number;
  /** Both are null for the paper's method, which takes no tolerance. */
  tolerance: number | null;
  toleranceReached: boolean | null;
  /** The least scaled Jacobian that was asked for, and whether the sampled one reaches it; null likewise. */
  minQuality: number | null;
  minQualityReached: boolean | null;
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
