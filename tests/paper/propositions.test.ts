import { describe, expect, test } from 'vitest';
import { coneAperture, curveCondition, solidCondition, surfaceCondition, unitLegs } from '../../app/paper/propositions';
import { patchEvaluator } from '../../app/spline/evaluate';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, singleBlockLayout } from '../../app/spline/layout';
import type { Solid } from '../../app/spline/solid';
import { add, cross, dot, perAxis, pointAt, type Vector } from '../../app/vector';
import { seeded } from '../support/solids';
import { unprovedCells, warped } from './fixtures';

const random = seeded(3);
const cell = layoutSolid(singleBlockLayout(), [4, 4, 4].map(uniformKnots));
const legsOf = ({ points, patches }: Solid, last: Vector, axis: number) =>
  unitLegs(points, patches[0].pointIds, [4, 4, 4], { first: [0, 0, 0], last }, axis);
const direction = (degrees: number): Vector => [
  Math.cos((degrees * Math.PI) / 180),
  Math.sin((degrees * Math.PI) / 180),
  0,
];
const holdsOnCurve = (solid: Solid) => curveCondition(legsOf(solid, [3, 0, 0], 0));
const holdsOnSurface = (solid: Solid) => surfaceCondition(legsOf(solid, [3, 3, 0], 0), legsOf(solid, [3, 3, 0], 1));
const holdsOnSolid = (solid: Solid) => solidCondition(...perAxis((axis) => legsOf(solid, [3, 3, 3], axis)));

/** Cells from nearly regular to badly folded. */
const shakenCells = Array.from({ length: 200 }, (_, at) => ({
  ...cell,
  points: cell.points.map((value) => value + (at / 300) * (random() - 0.5)),
}));
const STEPS = Array.from({ length: 11 }, (_, step) => step / 10);

describe('Proposition 1', () => {
  test('finds the narrowest cone, whether it touches one, two or three legs', () => {
    expect(coneAperture([[0, 0, 1]])).toBe(0);
    expect(coneAperture([0, 10, 80].map(direction))).toBeCloseTo((80 * Math.PI) / 180, 12);
    expect(
      coneAperture([
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ]),
    ).toBeCloseTo(2 * Math.acos(1 / Math.sqrt(3)), 12);
  });

  test('holds below a right angle only, and not with a leg of no length', () => {
    expect(curveCondition([0, 5, 89].map(direction))).toBe(true);
    expect(curveCondition([0, 5, 91].map(direction))).toBe(false);
    expect(curveCondition([0, 180, 0].map(direction))).toBe(false);
    expect(curveCondition([direction(0), [0, 0, 0], direction(0)])).toBe(false);
  });

  test('keeps all tangents within a right angle of each other', () => {
    const accepted = shakenCells.filter(holdsOnCurve);
    expect(accepted.length).toBeGreaterThan(50);
    expect(accepted.length).toBeLessThan(shakenCells.length);
    for (const solid of accepted) {
      const tangents = STEPS.map((u) => pointAt(patchEvaluator(solid, 0)(u, 0, 0), 1));
      expect(Math.min(...tangents.flatMap((a) => tangents.map((b) => dot(a, b))))).toBeGreaterThan(0);
    }
  });
});

describe('Proposition 2', () => {
  test.each([-2, -0.01, 0, 0.01, 2])('accepts a grid sheared by %f', (shear) => {
    expect(holdsOnSurface(warped(cell, ([x, y, z]) => [x + shear * y, y, z]))).toBe(true);
  });

  test('rejects a grid that is folded or flat', () => {
    expect(holdsOnSurface(warped(cell, ([x, y, z]) => [Math.abs(x - 0.6), y, z]))).toBe(false);
    expect(surfaceCondition([direction(0)], [direction(0)])).toBe(false);
  });

  test('keeps all normals on one side of a plane', () => {
    const accepted = shakenCells.filter(holdsOnSurface);
    expect(accepted.length).toBeGreaterThan(50);
    expect(accepted.length).toBeLessThan(shakenCells.length);
    for (const solid of accepted) {
      const evaluate = patchEvaluator(solid, 0);
      const frames = STEPS.flatMap((u) => STEPS.map((v) => evaluate(u, v, 0).slice()));
      // The plane is that of the two cones' axes. The proposition says nothing of z = 0, which a shaken side leaves.
      const [axisU, axisV] = [0, 1].map((axis) => legsOf(solid, [3, 3, 0], axis).reduce(add));
      const normals = frames.map((frame) => cross(pointAt(frame, 1), pointAt(frame, 2)));
      expect(Math.min(...normals.map((normal) => dot(normal, cross(axisU, axisV))))).toBeGreaterThan(0);
    }
  });
});

describe('Proposition 3', () => {
  test('rejects a mirrored or flattened cell', () => {
    expect(holdsOnSolid(cell)).toBe(true);
    expect(holdsOnSolid(warped(cell, ([x, y, z]) => [-x, y, z]))).toBe(false);
    expect(holdsOnSolid(warped(cell, ([x, y]) => [x, y, x + y]))).toBe(false);
  });

  test('accepts only valid cells, but far from all of them', () => {
    const accepted = shakenCells.filter(holdsOnSolid);
    const valid = shakenCells.filter((solid) => unprovedCells(solid).length === 0);
    expect(accepted.length).toBeGreaterThan(20);
    expect(accepted.every((solid) => valid.includes(solid))).toBe(true);
    expect(valid.length).toBeGreaterThan(accepted.length + 10);
    expect(valid.length).toBeLessThan(shakenCells.length);
  });
});
