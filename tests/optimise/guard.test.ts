import { expect, it } from 'vitest';
import { measureQuality } from '../../app/measure/quality';
import { drawTowards } from '../../app/optimise/draw';
import { Optimiser } from '../../app/optimise/optimiser';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, singleBlockLayout } from '../../app/spline/layout';
import { proveSolid } from '../../app/validity/prove';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { soloTeam } from '../../native-workers/team';
import { bulge, seeded, warpedPillow } from '../support/solids';

const verdictOf = (solid) => proveSolid(solid, bernsteinKernel()).verdict;
const lowestOf = (solid) => Optimiser.use(soloTeam(), { solid }, ({ lowest }) => lowest);
const rmsBetween = (a: Float64Array, b: Float64Array) =>
  Math.sqrt((3 * a.reduce((sum, value, at) => sum + (value - b[at]) ** 2, 0)) / a.length);

it.each([1, 2, 3])('stays proved in every round while springs pull it into a tangle (seed %d)', (seed) => {
  const random = seeded(seed);
  const solid = warpedPillow(6, bulge, 4);
  const tangle = solid.points.map((value) => value + 1.5 * (random() - 0.5));
  expect(verdictOf({ ...solid, points: tangle })).toBe('disproved');
  Optimiser.use(soloTeam(), { solid }, (optimiser) => {
    optimiser.tether(tangle);
    for (const tetherWeight of [1e2, 1e3, 1e4, 1e5, 1e5, 1e5]) {
      optimiser.descend({ iterations: 25, fitWeight: 0, tetherWeight, hingeWeight: 0.1, seamWeight: 0, goal: 0.2 });
      expect(verdictOf(optimiser.solid())).toBe('proved');
    }
    expect(rmsBetween(optimiser.solid().points, tangle)).toBeLessThan(0.98 * rmsBetween(solid.points, tangle));
  });
});

it('takes back a fold that lies between all samples, before it gives out a solid', () => {
  const solid = layoutSolid(singleBlockLayout(), [4, 4, 4].map(uniformKnots));
  // dx/du = 12 (u - 0.5)² - 0.03, by its Bernstein coefficients. It is positive at 0, 1/3, 2/3 and 1.
  const xs = [2.97, -3.03, 2.97].reduce((sums, slope) => [...sums, sums.at(-1)! + slope / 3], [0]);
  const folded = solid.points.map((value, at) => (at % 3 ? value : xs[Math.round(3 * value)]));
  expect(verdictOf({ ...solid, points: folded })).toBe('disproved');
  Optimiser.use(soloTeam(), { solid }, (optimiser) => {
    optimiser.returnTo(folded);
    expect(optimiser.lowest).toBeGreaterThan(0.99);
    const given = optimiser.solid();
    expect(verdictOf(given)).toBe('proved');
    expect(rmsBetween(given.points, folded)).toBeLessThan(0.6 * rmsBetween(solid.points, folded));
  });
});

it('reports the least scaled Jacobian that denser sampling finds', () => {
  const random = seeded(5);
  const solid = warpedPillow(7, bulge, 5);
  solid.points = solid.points.map((value) => value + 0.05 * (random() - 0.5));
  expect(lowestOf(solid)).toBeCloseTo(measureQuality(solid, bernsteinKernel()).minScaledJacobian, 2);
});

it('finds a dip that lies between the samples of the report', () => {
  // x = u + 3 g(v) with g' = 1 - 6 (v - peak)^2, so the scaled Jacobian is least at the peak: 1 / 10^0.5.
  const peak = 9 / 16;
  const solid = layoutSolid(singleBlockLayout(), [4, 4, 4].map(uniformKnots));
  for (let at = 0; at < solid.points.length; at += 3) {
    const index = Math.round(3 * solid.points[at + 1]);
    solid.points[at] += index - 6 * (-peak) ** (3 - index) * (1 - peak) ** index;
  }
  expect(measureQuality(solid, bernsteinKernel()).minScaledJacobian).toBeGreaterThan(10 ** -0.5 + 5e-3);
  expect(lowestOf(solid)).toBeLessThan(10 ** -0.5 + 2e-3);
});

it('untangles a folded net, and stays near it', () => {
  const folded = warpedPillow(7, bulge, 4);
  const [first, second] = [100, 102].map((at) => 3 * folded.patches[0].pointIds[at]);
  const kept = folded.points.slice(first, first + 3);
  folded.points.copyWithin(first, second, second + 3).set(kept, second);
  folded.points.set([0, 0, 0], 3 * folded.patches[1].pointIds.at(-10)!);
  expect(verdictOf(folded)).toBe('disproved');
  const drawn = Optimiser.use(soloTeam(), { solid: warpedPillow(7, undefined, 4) }, (optimiser) => {
    drawTowards(optimiser, folded.points, [30, 120, 500]);
    return optimiser.solid();
  });
  expect(verdictOf(drawn)).toBe('proved');
  expect(rmsBetween(drawn.points, folded.points)).toBeLessThan(0.06);
});
