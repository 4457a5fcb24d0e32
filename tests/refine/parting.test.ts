import { expect, it } from 'vitest';
import { boundaryOf } from '../../app/mesh/mesh';
import { UNCONSTRAINED } from '../../app/optimise/constraints';
import { Anchor } from '../../app/optimise/kernels';
import { Optimiser } from '../../app/optimise/optimiser';
import { withTarget } from '../../app/optimise/target';
import { placeInsets, type InsetWidth } from '../../app/refine/crossings';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, singleBlockLayout } from '../../app/spline/layout';
import { soloTeam } from '../../native-workers/team';
import { box } from '../support/shapes';

const cube = layoutSolid(singleBlockLayout(), [40, 40, 4].map(uniformKnots));
/** On the cube's top, beside a sample of the crease along x. */
const crossing = Float64Array.of(0.5, 0.004, 1);
const constraints = { ...UNCONSTRAINED, creases: Float64Array.of(0.5, 0, 1, 0, -Math.SQRT1_2, Math.SQRT1_2) };

/** Where the matches of the surface's samples are drawn to, once walls are to part at the crossing. The crease's is last. */
function targetsAt(width: InsetWidth, rms = 1e-4): number[][] {
  return withTarget(soloTeam(), boundaryOf(box([1, 1, 1], [2, 2, 2])), constraints, (target) =>
    Optimiser.use(soloTeam(), { solid: cube, target }, (optimiser) => {
      const matches = optimiser.problem.matches!;
      placeInsets(matches, crossing, { rms, attempt: 0, width });
      optimiser.match();
      return Array.from({ length: matches.boundaryCount + matches.targetCount }, (_, match) => [
        ...matches.anchors.subarray(Anchor.Length * match + Anchor.Target).subarray(0, 3),
      ]);
    }),
  );
}

const drawnBack = (targets: number[][]) => targets.filter((place) => place.every((x) => x > 1e-6 && x < 1 - 1e-6));
const reachOf = (places: number[][]) => Math.max(...places.map(([x, y]) => Math.hypot(x - 0.5, y - 0.004)));

it('draws back the boundary and the crease in a wide inset', () => {
  const targets = targetsAt('wide');
  expect(reachOf(drawnBack(targets))).toBeGreaterThan(0.012);
  expect(Math.hypot(targets.at(-1)![1], targets.at(-1)![2] - 1)).toBeGreaterThan(1e-4);
});

it('draws back less in a narrow inset, and leaves the crease its pull', () => {
  const targets = targetsAt('narrow');
  expect(drawnBack(targets).length).toBeGreaterThan(0);
  expect(reachOf(drawnBack(targets))).toBeLessThan(0.01);
  targets.at(-1)!.forEach((value, axis) => expect(value).toBeCloseTo([0.5, 0, 1][axis], 6));
});
