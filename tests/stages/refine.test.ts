import { afterAll, describe, expect, it } from 'vitest';
import { toBody } from '../../app/mesh/inspect';
import type { Mesh } from '../../app/mesh/mesh';
import { patchEvaluator } from '../../app/spline/evaluate';
import { sidePointIds } from '../../app/spline/solid';
import type { FitEvent } from '../../app/stages/events';
import { settingsSchema, type FitOptions } from '../../app/stages/settings';
import { proveSolid } from '../../app/validity/prove';
import { pointAt } from '../../app/vector';
import { fit } from '../../main/pipeline/fit';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { builtPool } from '../support/runners';
import * as shapes from '../support/shapes';

const tasks = builtPool();
afterAll(() => tasks.close());

async function fitted(mesh: Mesh, options: FitOptions = {}, more = {}) {
  const result = await fit(toBody(mesh), settingsSchema.parse({ layout: 'pillow', ...options }), { tasks, ...more });
  expect(result.report).toMatchObject({ verdict: 'proved', patches: 7, interfaces: 18, selfCrossings: 0 });
  return result;
}

const lumpy = shapes.mapped(shapes.sphere(12), ([x, y, z]) => {
  const swell =
    1 + 0.15 * Math.sin(5 * x + 1) * Math.cos(4 * y) + 0.2 * Math.exp(-12 * ((x - 0.6) ** 2 + (z - 0.8) ** 2));
  return [1.5 * swell * x, swell * y + 0.3 * x * x, 0.8 * swell * z];
});

describe('a pillow', () => {
  it.each([
    ['a turned box', shapes.turned(shapes.box([1, 2, 3], [2, 3, 4]))],
    ['a five-tetrahedron cube', shapes.fiveTetrahedronCube()],
    ['a 20:1 bar', shapes.turned(shapes.box([20, 1, 1], [10, 1, 1]))],
  ])('gives %s back exactly', async (_, mesh) => {
    const { report } = await fitted(mesh);
    expect(report.maxError).toBeLessThan(1e-9);
    expect(report.controlPoints).toBeLessThanOrEqual(1000);
    expect(report.minScaledJacobian).toBeGreaterThan(0.5);
  });

  it('brings a sphere near the limit of a pillow, 4 / 27^0.5', async () => {
    const { report } = await fitted(shapes.sphere(12));
    expect(report.minScaledJacobian).toBeGreaterThan(0.7);
    expect(report.minScaledJacobian).toBeLessThan(4 / Math.sqrt(27) + 1e-6);
  });

  it.each([
    ['one tetrahedron', shapes.oneTetrahedron(), 0.1],
    ['a bent rod', shapes.turned(shapes.bentRod()), 0.35],
    ['a bracket', shapes.turned(shapes.lBracket()), 0.3],
  ])('fits %s', async (_, mesh, least) => {
    const { report } = await fitted(mesh, { tolerance: 2e-3, maxPoints: 3000 });
    expect(report.toleranceReached).toBe(true);
    expect(report.minScaledJacobian).toBeGreaterThan(least);
  });
});

it('keeps its quality when a mesh is turned, mirrored, renumbered, moved or scaled', async () => {
  const options = { tolerance: 2e-3 };
  const { report: plain } = await fitted(lumpy, options);
  const { turned, mirrored, renumbered, moved, scaled } = shapes;
  for (const mesh of [
    turned(lumpy),
    mirrored(lumpy),
    renumbered(lumpy),
    moved(lumpy, 1e6),
    scaled(lumpy, 1e-6),
    scaled(lumpy, 1e6),
  ]) {
    const { report } = await fitted(mesh, options);
    expect(report.toleranceReached).toBe(true);
    expect(report.minScaledJacobian).toBeGreaterThan(0.8 * plain.minScaledJacobian);
    expect(report.meanScaledJacobian).toBeCloseTo(plain.meanScaledJacobian, 1);
  }
});

it('spends points only as the tolerance needs, and offers only proved solids on the way', async () => {
  const loose = await fitted(lumpy, { tolerance: 3e-3 });
  const { refine, ...reuse } = loose.snapshots;
  const events: FitEvent[] = [];
  const tight = await fitted(lumpy, { tolerance: 2e-4 }, { reuse, onEvent: (event) => events.push(event) });
  expect(tight.report.rmsError).toBeLessThan(2e-4);
  expect(tight.report.medianSeamAngle).toBeLessThan(2);
  expect(tight.report.controlPoints).toBeGreaterThan((2 * refine!.points.length) / 3);
  const offered = events.flatMap((event) => (event.type === 'best' ? [event.solid] : []));
  expect(offered.length).toBeGreaterThan(1);
  for (const solid of offered) expect(proveSolid(solid, bernsteinKernel()).verdict).toBe('proved');

  for (const net of [
    [12, 9, 10, 6],
    [4, 13, 5, 4],
  ] as const) {
    const { report } = await fitted(lumpy, { net: [...net] }, { reuse: { segment: reuse.segment } });
    expect(report.net).toEqual(net);
  }
  const { report } = await fitted(lumpy, { maxPoints: 400 }, { reuse: { segment: reuse.segment } });
  expect(report.controlPoints).toBeLessThanOrEqual(400);
});

it('keeps the borders of labelled faces where nothing in the shape marks them', async () => {
  // The cube is blown up to a ball, with the top face's border moved up to z = 0.8 at the middle of each side.
  const ball = shapes.mapped(shapes.box([1, 1, 1], [12, 12, 12], { labelled: true }), (point) => {
    const [x, y, z] = point.map((value) => 2 * value - 1);
    const stretch = Math.max(...[x, y, z].map(Math.abs)) / (Math.hypot(0.75 * x, 0.75 * y, z) || 1);
    return [0.75 * x * stretch, 0.75 * y * stretch, z * stretch];
  });
  const { solid, report } = await fitted(ball, { tolerance: 1e-3 });
  expect(report.faces).toBe('labels');
  const { patch } = solid.boundaries.find(({ name }) => name === 'top')!.sides[0];
  const evaluate = patchEvaluator(solid, patch);
  for (let t = 0; t <= 1; t += 0.125) {
    const [x, y, z] = evaluate(t, 0, 1);
    expect(Math.max(Math.abs(x), Math.abs(y)) / z).toBeCloseTo(0.75, 1);
  }
  const corner = pointAt(solid.points, sidePointIds(solid, { patch, side: 5 })[0]);
  expect(corner[2]).toBeCloseTo(1 / Math.hypot(0.75, 0.75, 1), 2);
});

it('keeps the two walls of a narrow slot apart', async () => {
  const fork = shapes.mapped(
    shapes.voxels([5, 6, 2], (i, j) => i !== 2 || j < 3),
    ([x, y, z]) => [x <= 2 ? x : x - 0.98, y, z],
  );
  await fitted(fork, { tolerance: 3e-3, maxPoints: 3000 });
});
