import { expect, test } from 'vitest';
import { eased } from '../../app/optimise/draw';
import { Optimiser } from '../../app/optimise/optimiser';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, singleBlockLayout } from '../../app/spline/layout';
import { length, pointAt, subtract } from '../../app/vector';
import { soloTeam } from '../../native-workers/team';
import { unprovedCells } from './fixtures';

const SIDE = 12;
const cube = layoutSolid(singleBlockLayout(), [SIDE, SIDE, SIDE].map(uniformKnots));
const lowestOf = (solid: typeof cube) => Optimiser.use(soloTeam(), { solid }, ({ lowest }) => lowest);

test('a sound solid is left as it is', () => {
  expect(eased(soloTeam(), cube)).toBe(cube);
});

test('a nearly flat corner is opened, and the far half stays in place', () => {
  // The corner's legs are 1/27 long, and it lies in their plane once it has moved a third of that along each.
  const flat = { ...cube, points: cube.points.slice() };
  flat.points.fill(0.98 / 81, 3 * cube.patches[0].pointIds[0], 3 * cube.patches[0].pointIds[0] + 3);
  expect(unprovedCells(flat)).toEqual([]);
  expect(lowestOf(flat)).toBeLessThan(0.05);

  const opened = eased(soloTeam(), flat);
  expect(unprovedCells(opened)).toEqual([]);
  expect(lowestOf(opened)).toBeGreaterThan(0.15);
  for (const id of cube.patches[0].pointIds.subarray(SIDE ** 3 / 2))
    expect(length(subtract(pointAt(opened.points, id), pointAt(cube.points, id)))).toBeLessThan(1e-3);
});
