import { afterAll, describe, expect, it } from 'vitest';
import { toBody } from '../../app/mesh/inspect';
import type { Body } from '../../app/mesh/mesh';
import { sidePointIds, type Solid } from '../../app/spline/solid';
import { allowedLayouts } from '../../app/stages/layouts';
import { parseSettings, type FitOptions } from '../../app/stages/settings';
import { pointAt } from '../../app/vector';
import { fit } from '../../main/pipeline/fit';
import { cylinder, plateWithHole, revolved, withRegions } from '../support/machined';
import { builtPool } from '../support/runners';
import * as shapes from '../support/shapes';

const tasks = builtPool();
afterAll(() => tasks.close());

const fitted = (body: Body, options: FitOptions = {}) => fit(body, parseSettings(options), { tasks });

const pointsOn = (solid: Solid, name: string) =>
  solid.boundaries
    .find((boundary) => boundary.name === name)!
    .sides.flatMap((side) => [...sidePointIds(solid, side)].map((id) => pointAt(solid.points, id)));

it.each([
  ['a turned box', shapes.turned(shapes.box([3, 2, 1])), 1, 6],
  ['an L', shapes.lBracket(), 3, 5],
])('gives %s no shell, and fits it exactly', async (_, mesh, patches, volume) => {
  const { report } = await fitted(toBody(mesh), { layout: 'multiblock' });
  expect(report).toMatchObject({ verdict: 'proved', patches, controlPoints: 16 + 48 * patches, warnings: [] });
  expect(report.volume).toBeCloseTo(volume, 10);
  expect(Math.max(report.maxError, report.creaseError!)).toBeLessThan(1e-12);
  expect(report.minScaledJacobian).toBeGreaterThan(0.99);
});

it('gives a bore a ring, keeps flat faces flat, and names both', async () => {
  const plate = { ...toBody(plateWithHole()), labelNames: { 3: 'top', 4: 'the bore' } };
  const { solid, report } = await fitted(plate);
  expect(report).toMatchObject({ verdict: 'proved', patches: 12, warnings: [] });
  expect(report.creaseError).toBeLessThan(1e-3);
  expect(Math.max(...pointsOn(solid, 'top').map(([, , z]) => Math.abs(z - 0.5)))).toBeLessThan(1e-12);
  const hole = Math.PI * 0.8 ** 2;
  const areas = { top: 16 - hole, 'the bore': 2 * Math.PI * 0.8 * 0.5, rest: 16 - hole + 8 };
  expect(report.boundaryAreas.map(({ name }) => name)).toEqual(Object.keys(areas));
  for (const { name, area, inputArea } of report.boundaryAreas)
    for (const value of [area, inputArea!]) expect(value / areas[name]).toBeCloseTo(1, 2);
});

it('makes a cylinder of a core and four patches round it', async () => {
  const { report } = await fitted(toBody(cylinder()), { layout: 'multiblock', maxPatches: 5 });
  expect(report).toMatchObject({ verdict: 'proved', patches: 5 });
  expect(report.creaseError).toBeLessThan(1e-3);
});

describe('a region on a flat face', () => {
  const pad = ([x, y, z]) => z === 1 && Math.abs(x - 2) < 1 && Math.abs(y - 1.5) < 0.5;
  const beam = withRegions(shapes.box([6, 3, 1], [12, 6, 1]), { pad, fixed: ([x]) => x === 0 });

  it('is followed by patch edges', async () => {
    const { solid, report } = await fitted(beam);
    expect(report).toMatchObject({ verdict: 'proved', layout: 'multiblock', patches: 9, warnings: [] });
    expect(report.boundaryAreas[0]).toEqual({
      name: 'pad',
      area: expect.closeTo(2, 2),
      inputArea: expect.closeTo(2, 9),
    });
    for (const [x, y] of pointsOn(solid, 'pad'))
      expect(Math.max(Math.abs(x - 2) - 1, Math.abs(y - 1.5) - 0.5)).toBeLessThan(5e-3);
  });

  it('is named in a warning where a pillow cannot keep it', async () => {
    const { report } = await fitted(beam, { layout: 'pillow' });
    expect(report.patches).toBe(7);
    expect(report.warnings).toEqual([expect.stringMatching(/not kept: "pad", "fixed".*--layout multiblock/)]);
  });

  it('decides the layout, unless the settings say otherwise', () => {
    const mayBePillow = (body: Body, options: FitOptions) => allowedLayouts(body, parseSettings(options)).pillow;
    expect(
      [{}, { regions: 'none' }, { coreSize: 0.5 }].map((options) => mayBePillow(beam, options as FitOptions)),
    ).toEqual([false, true, true]);
    expect(mayBePillow(shapes.box([1, 1, 1], [2, 2, 2], { labelled: true }), {})).toBe(true);
    expect(mayBePillow({ ...shapes.box(), isCad: true }, {})).toBe(false);
  });
});

it('keeps a round region on a smooth surface', async () => {
  const cap = ([x, y, z]) => 0.3 * x + 0.5 * y + 0.8 * z > 0.6;
  const { report } = await fitted(withRegions(shapes.sphere(10), { cap }), { tolerance: 2e-3 });
  expect(report).toMatchObject({ verdict: 'proved', minQualityReached: true, creaseError: null, warnings: [] });
  for (const { area, inputArea } of report.boundaryAreas) expect(area / inputArea!).toBeCloseTo(1, 1);
});

it('warns that a pillow rounds sharp edges', async () => {
  const { report } = await fitted(shapes.lBracket(), { layout: 'pillow', maxPoints: 1200 });
  expect(report.creaseError).toBeGreaterThan(1e-3);
  expect(report.warnings).toContainEqual(expect.stringMatching(/^Sharp edges are rounded.*--layout multiblock/));
});

it('gives a stepped shaft a lean layout, and offers the fully padded one too', async () => {
  const steps = [1.6, 1.2, 0.8, 0.45].flatMap((radius, at) => [0, 1].map((end) => [radius, 0.6 * (at + end)]));
  const shaft = toBody(revolved([[0, 0], ...steps, [0, 2.4]]));
  const { report, snapshots } = await fitted(shaft, { layout: 'multiblock', tolerance: 1e-3 });
  expect(report).toMatchObject({ verdict: 'proved', toleranceReached: true, minQualityReached: true, warnings: [] });
  const offered = snapshots.segment!.polycubes!.map(({ candidate }) => candidate.reference.patches.length);
  // Boxes alone are 1 + 9 + 25 + 49 blocks.
  expect(report.patches).toBeLessThan(124);
  expect(Math.max(...offered)).toBeGreaterThanOrEqual(124);
});
