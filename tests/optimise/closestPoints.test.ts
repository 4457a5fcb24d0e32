import { expect, it } from 'vitest';
import { boundaryOf } from '../../app/mesh/mesh';
import { UNCONSTRAINED } from '../../app/optimise/constraints';
import { Match } from '../../app/optimise/matches';
import { Optimiser } from '../../app/optimise/optimiser';
import { TARGET_SAMPLE_SIZE, withTarget } from '../../app/optimise/target';
import { knotsFromBreaks, uniformKnots } from '../../app/spline/knots';
import { layoutSolid, singleBlockLayout } from '../../app/spline/layout';
import { CellCertifier } from '../../app/validity/certifier';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { soloTeam } from '../../native-workers/team';
import { box, mapped } from '../support/shapes';

const cube = () =>
  layoutSolid(
    singleBlockLayout(),
    [4, 4, 4].map((count) => uniformKnots(count)),
  );

/** Matches a unit cube on uneven knots to a cube that is larger by `margin` on every side. */
function matchCubes<T>(margin: number, work: (optimiser: Optimiser) => T): T {
  const solid = layoutSolid(
    singleBlockLayout(),
    [
      [0, 1],
      [0, 0.2, 1],
      [0, 0.5, 0.6, 0.9, 1],
    ].map(knotsFromBreaks),
  );
  const body = box();
  const surface = boundaryOf({ ...body, ...mapped(body, (p) => p.map((x) => x + margin * (2 * x - 1))) });
  return withTarget(soloTeam(), surface, UNCONSTRAINED, (target) => Optimiser.use(soloTeam(), { solid, target }, work));
}

it('finds the closed-form distances between two cubes, in both directions', () => {
  matchCubes(0.05, (optimiser) => {
    optimiser.match();
    const { places, targetSamples, boundaryCount, targetCount } = optimiser.problem.matches!;
    const distanceAt = (match: number) => places[Match.Length * match + Match.Distance];
    for (let match = 0; match < boundaryCount; match++) expect(distanceAt(match)).toBeCloseTo(0.05, 5);
    for (let sample = 0; sample < targetCount; sample++) {
      const place = targetSamples.subarray(TARGET_SAMPLE_SIZE * sample).slice(0, 3);
      const expected = Math.hypot(...place.map((x) => Math.max(0, -x, x - 1)));
      // A walk ends once a step would gain under 2% of the squared distance.
      expect(distanceAt(boundaryCount + sample) / expected).toBeGreaterThan(1 - 1e-5);
      expect(distanceAt(boundaryCount + sample) / expected).toBeLessThan(1.015);
    }
  });
});

it('walks from a corner of any side to the sides that meet there', () => {
  matchCubes(0, (optimiser) => {
    const { places, targetSamples, boundaryCount, targetCount } = optimiser.problem.matches!;
    optimiser.match();
    for (let sample = 0; sample < targetCount; sample++) {
      // On a side that has the nearest corner, though seldom the sample's own.
      const corner = [...targetSamples.subarray(TARGET_SAMPLE_SIZE * sample).slice(0, 3)].map(Math.round);
      const axis = sample % 3;
      places.set([2 * axis + corner[axis], ...corner.toSpliced(axis, 1)], Match.Length * (boundaryCount + sample));
    }
    // So large a distance is expected that no walk begins anew from the nearest sample.
    optimiser.rms = 10;
    optimiser.match();
    // The walk runs in single precision, so it cannot be held to the 1e-10 that double precision reaches.
    expect(optimiser.max).toBeLessThan(2e-5);
  });
});

it('finds the neck of a cell, and none in a plain one', () => {
  const solid = cube();
  const certifier = new CellCertifier(solid, bernsteinKernel());
  expect(certifier.neckOf(0, 0, 0, 0)).toBeUndefined();
  // dx/du = (u - 0.3)² + 0.001, by its Bernstein coefficients.
  const xs = [0.091, -0.209, 0.491].reduce((sums, slope) => [...sums, sums.at(-1)! + slope / 3], [0]);
  solid.patches[0].pointIds.forEach((id, at) => (solid.points[3 * id] = xs[at % 4]));
  expect(certifier.neckOf(0, 0, 0, 0)![0]).toBeCloseTo(0.3, 2);
});
