import { pointTotal, type Solid } from '../spline/solid';
import type { StoppingRule } from './gfd';
import type { PaperStage } from './problems';

/** The core's edge in the unit cube, as the paper states it. */
export const PAPER_CORE_SIZE = 1 / 3;

/** The relative residual of the volume map's linear systems. */
export const MAP_TOLERANCE = 1e-6;

/** Each stage's εe, as the paper states it, and its most steps per piece. */
export const STOPPING_RULES: Record<PaperStage, StoppingRule> = {
  curves: { tolerance: 1e-4, maxIterations: 50 },
  surfaces: { tolerance: 1e-5, maxIterations: 12 },
  solids: { tolerance: 1e-6, maxIterations: 6 },
  smooth: { tolerance: 1e-5, maxIterations: 8 },
};

/** The most mesh vertices that a solid is fitted to, so that the work follows the net and not the mesh. */
export const vertexLimit = (solid: Solid): number => 16 * pointTotal(solid);
