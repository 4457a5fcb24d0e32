import { expect, test } from 'vitest';
import { approachNet } from '../../app/paper/approachNet';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout } from '../../app/spline/layout';
import { length, pointAt, subtract } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { ripple, unprovedCells, warped } from './fixtures';

const cube = layoutSolid(pillowLayout(1 / 3), [16, 16, 16, 8].map(uniformKnots));
const good = warped(cube, (point) => ripple(0.02)(point).map((value) => 1.2 * value + 3) as typeof point);

test('a good net is taken as it is', () => {
  expect(approachNet(cube, good.points, bernsteinKernel()).points).toEqual(good.points);
});

test('a fold is mended where it is, and the rest of the net stays', () => {
  const spot = cube.patches[2].pointIds.at(-8 * 16 - 8)!;
  const folded = { ...good, points: good.points.with(3 * spot, good.points[3 * spot] - 0.3) };
  expect(unprovedCells(folded)).not.toEqual([]);
  const mended = approachNet(cube, folded.points, bernsteinKernel());
  expect(unprovedCells(mended)).toEqual([]);
  const gaps = Array.from({ length: cube.points.length / 3 }, (_, point) =>
    length(subtract(pointAt(mended.points, point), pointAt(good.points, point))),
  );
  expect(Math.max(...gaps)).toBeLessThan(0.15);
  expect(gaps.filter((gap) => gap > 0).length).toBeLessThan(gaps.length / 10);
});

test.each([
  ['mirrored', (value: number, at: number) => (at % 3 ? value : -value)],
  ['not numbers', () => NaN],
])('a net that is %s still gives a valid solid', (_, change) => {
  const small = layoutSolid(pillowLayout(1 / 3), [5, 5, 5, 4].map(uniformKnots));
  expect(unprovedCells(approachNet(small, small.points.map(change), bernsteinKernel()))).toEqual([]);
});
