import { seamLegCount } from '../spline/seams';
import { knotsOf, type Solid } from '../spline/solid';
import type { BernsteinKernel } from '../validity/kernel';
import { ConeEnergy } from './coneEnergy';
import type { EnergyTerm } from './energy';
import { FairnessEnergy } from './fairnessEnergy';
import { FitEnergy, type DataPoints } from './fitEnergy';
import type { GfdProblem } from './gfd';
import { Guard, type GuardedPiece } from './guard';
import { SeamEnergy } from './seamEnergy';
import type { Weights } from './weights';

export type PaperStage = 'curves' | 'surfaces' | 'solids' | 'smooth';

/** One piece of one of the paper's four stages. */
export interface PieceJob extends GuardedPiece {
  stage: PaperStage;
  data: DataPoints;
  weights: Weights;
}

/**
 * The paper's smoothing has no fit term, and forgets the mesh unless λf is chosen for each model. This weight adds one
 * that counts distances in cell widths, so that a seam straightens within its nearest cells on any net.
 */
const tetherWeight = ({ points }: Solid): number => Math.cbrt(points.length / 3) ** 2;

function termsOf({ stage, solid, initialPoints, piece, data, weights }: PieceJob): EnergyTerm[] {
  const [{ patch, axes }] = piece.occurrences;
  const knots = axes.map((axis) => knotsOf(solid, patch)[axis]);
  if (stage === 'smooth')
    return [
      new SeamEnergy({ ...solid, points: initialPoints }, patch, (1 - weights.fairness) / seamLegCount(solid)),
      new FairnessEnergy(knots, weights.fairness),
      new FitEnergy(knots, data, tetherWeight(solid)),
    ];
  const [aperture, orthogonality] = {
    curves: [weights.curveAperture, 0],
    surfaces: [weights.surfaceAperture, weights.surfaceOrthogonality],
    solids: [weights.solidAperture, weights.solidOrthogonality],
  }[stage];
  return [
    new FitEnergy(knots, data, 1 - aperture - orthogonality),
    new ConeEnergy(piece.counts, aperture, orthogonality),
  ];
}

/** The paper's minimisation for a piece. Descending on it moves the piece's inner points in `job.solid`. */
export function gfdProblemOf(job: PieceJob, kernel: BernsteinKernel): GfdProblem {
  const { counts, pointIds } = job.piece;
  const points = new Float64Array(3 * pointIds.length);
  for (let at = 0; at < pointIds.length; at++)
    for (let axis = 0; axis < 3; axis++) points[3 * at + axis] = job.solid.points[3 * pointIds[at] + axis];
  return { counts, points, terms: termsOf(job), constraints: new Guard(job, kernel) };
}
