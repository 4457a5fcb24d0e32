import type { Candidate } from '../layout/candidate';
import type { Surface } from '../mesh/mesh';
import type { Team } from '../optimise/jobs';
import { Optimiser, type Setup } from '../optimise/optimiser';
import { withTarget, type Target } from '../optimise/target';
import { pointTotal, type Solid } from '../spline/solid';
import { crossingsOf, redrawApart } from './crossings';
import type { Demands } from './demands';
import { fitLevels, type Effort, type Refinement, type RefineProgress } from './levels';
import { GROWTH, ROUND } from './tuning';

export interface RefineInput extends Pick<Candidate, 'reference' | 'constraints'>, Effort {
  surface: Surface;
  /** Valid solids of one layout, the smallest first. Each has every knot of `reference`. */
  starts: Solid[];
  demands: Demands;
}

/** The smallest start that may yet be brought within the tolerance, or else the nearest. */
function chooseStart(
  team: Team,
  target: Target,
  { starts, demands }: RefineInput,
): Required<Pick<Setup, 'solid' | 'rms'>> {
  const measured = starts.map((solid) =>
    Optimiser.use(team, { solid, target, rms: ROUND.farGap }, (optimiser) => {
      optimiser.match();
      return { solid, rms: optimiser.rms };
    }),
  );
  return (
    measured.find(({ rms }) => rms < GROWTH.reach * demands.tolerance) ?? measured.sort((a, b) => a.rms - b.rms)[0]
  );
}

/** Refines freely. If that ends in a boundary that crosses itself, it refines again with a guard against contact. */
export function refine(team: Team, input: RefineInput, report: (progress: RefineProgress) => void): Refinement {
  const { surface, constraints, reference, starts, demands, mayGiveUp, spent = 0 } = input;
  return withTarget(team, surface, constraints, (target) => {
    const start = chooseStart(team, target, input);
    const free = fitLevels(team, { ...start, target, mayGiveUp, spent }, demands, report);
    if (!(free.crosses ?? crossingsOf(team, free.solid).length)) return free;
    if (mayGiveUp && (free.gaveUp || free.rms > demands.tolerance)) return { ...free, gaveUp: true };
    let { work } = free;
    let solid = [free.clear, start.solid, ...starts].find((own) => own && !crossingsOf(team, own).length);
    if (!solid) {
      // Parting the walls is easier on a coarse net. Only if that fails too is the fit given up for a clear start.
      const coarse = free.clear ?? start.solid;
      const onItsNet = { ...demands, net: undefined, maxPoints: pointTotal(coarse) };
      const parted = fitLevels(team, { solid: coarse, target, rms: free.rms, spent: spent + work }, onItsNet, report);
      work += parted.work;
      if (!parted.crosses && pointTotal(coarse) >= pointTotal(free.solid)) return { ...parted, work };
      solid = parted.crosses ? redrawApart(team, reference, start.solid) : parted.solid;
    }
    const apart = fitLevels(
      team,
      { solid, target, rms: free.rms, keepsApart: true, mayGiveUp, spent: spent + work },
      demands,
      report,
    );
    return { ...apart, work: work + apart.work };
  });
}
