import { boxAmongCorners } from '../layout/pillow/blend';
import type { Segmentation } from '../layout/pillow/faces';
import { COARSE_POINTS, netFor, pointsOnNet, proportionsOf } from '../layout/pillow/net';
import { CellIndex } from '../optimise/cells';
import { drawTowards, eased } from '../optimise/draw';
import type { Team } from '../optimise/jobs';
import { Optimiser } from '../optimise/optimiser';
import { transferSolid } from '../spline/insertKnots';
import { breaksOf, CUBIC, knotsFromBreaks, uniformKnots, type KnotVector } from '../spline/knots';
import { layoutSolid, RADIAL } from '../spline/layout';
import type { Solid } from '../spline/solid';
import { CellCertifier, SAFETY_MARGIN } from '../validity/certifier';
import type { BernsteinKernel } from '../validity/kernel';
import { approachNet } from './approachNet';
import { fromCube, type CubeMap } from './volumeMap/throughLattice';

interface NetChoice {
  net?: readonly number[];
  maxPoints: number;
}

export interface StartInput extends CubeMap {
  segmentation: Segmentation;
  settings: NetChoice;
}

/** The paper's method without a given net takes this many points, or `maxPoints` if that is fewer. */
const PAPER_POINTS = 20_000;
/** A folded net is untangled on at most this many points, by springs of these weights. */
const UNTANGLED_POINTS = 1.2 * COARSE_POINTS;
const UNTANGLING_SPRINGS = [30, 120, 500, 2000];

function startingNet(segmentation: Segmentation, { net, maxPoints }: NetChoice, isPillow: boolean): number[] {
  if (net) return net.slice(0, isPillow ? RADIAL + 1 : RADIAL);
  const points = Math.min(PAPER_POINTS, maxPoints);
  const radial = Math.max(CUBIC + 1, Math.round(Math.cbrt(points) / 3));
  return netFor(proportionsOf(segmentation), points, isPillow ? radial : undefined);
}

function isValid(solid: Solid, kernel: BernsteinKernel): boolean {
  const [certifier, cells] = [new CellCertifier(solid, kernel), new CellIndex(solid)];
  // Folds are commonest in the shells, which come last.
  for (let cell = cells.total - 1; cell >= 0; cell--) {
    const { patch, spans } = cells.locate(cell);
    if (!certifier.exceeds(patch, ...spans, SAFETY_MARGIN)) return false;
  }
  return true;
}

/** Evenly chosen knots of `fine`, few enough for `mostPoints`. Inserting the others again is exact. */
function thinned(fine: readonly KnotVector[], mostPoints: number): KnotVector[] {
  const breaks = fine.map(breaksOf);
  const spansAt = (share: number): number[] =>
    breaks.map(({ length }) => Math.max(1, Math.round(share * (length - 1))));
  let share = 1;
  while (pointsOnNet(spansAt(share).map((spans) => spans + CUBIC)) > mostPoints) share *= 0.97;
  return spansAt(share).map((spans, axis) =>
    knotsFromBreaks(
      Array.from({ length: spans + 1 }, (_, at) => breaks[axis][Math.round((at * (breaks[axis].length - 1)) / spans)]),
    ),
  );
}

/**
 * The paper's initial solid: each control point is the volume map's image of its place in the cube. That is usually
 * folded. It is then untangled on a coarse net, whose shape mends the folds of a finer one. Only the paper's single
 * block is left as sampled, as a baseline.
 */
export function startSolid(
  team: Team,
  kernel: BernsteinKernel,
  input: StartInput,
): { solid: Solid; wasFolded: boolean } {
  const { segmentation, layout, settings } = input;
  const isBaseline = layout.blocks.length === 1;
  const sample = (cube: Solid): Solid => ({ ...cube, points: fromCube(input, cube.points) });
  const cube = layoutSolid(layout, startingNet(segmentation, settings, !isBaseline).map(uniformKnots));
  const sampled = sample(cube);
  const wasFolded = !isBaseline && !isValid(sampled, kernel);
  const isFine = cube.points.length / 3 > UNTANGLED_POINTS;
  // A fine net can be valid by a hair, so its weak cells are eased even without a fold.
  if (isBaseline || !(wasFolded || isFine)) return { solid: sampled, wasFolded };

  const coarse = isFine ? layoutSolid(layout, thinned(cube.knotVectors, UNTANGLED_POINTS)) : cube;
  const box = boxAmongCorners(segmentation, coarse, proportionsOf(segmentation));
  const untangled = Optimiser.use(team, { solid: box }, (optimiser) => {
    drawTowards(optimiser, (isFine ? sample(coarse) : sampled).points, UNTANGLING_SPRINGS);
    return optimiser.solid();
  });
  if (!isFine) return { solid: untangled, wasFolded };
  return { solid: eased(team, approachNet(transferSolid(untangled, cube), sampled.points, kernel)), wasFolded };
}
