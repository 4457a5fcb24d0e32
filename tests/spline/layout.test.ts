import { expect, test } from 'vitest';
import { patchEvaluator } from '../../app/spline/evaluate';
import { knotsFromBreaks, uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout, pointInBlock } from '../../app/spline/layout';
import { freeSides, sidePointIds } from '../../app/spline/solid';
import { cross, dot, pointAt } from '../../app/vector';

const layout = pillowLayout(0.4);
const solid = layoutSolid(layout, [knotsFromBreaks([0, 0.2, 1]), uniformKnots(6), uniformKnots(7), uniformKnots(8)]);

test('the pillow has 18 conforming interfaces and stores each shared point once', () => {
  expect(solid.interfaces).toHaveLength(18);
  expect(freeSides(solid)).toEqual(solid.boundaries.flatMap(({ sides }) => sides));
  expect(solid.points.length / 3).toBe(5 * 6 * 7 + 7 * (5 * 6 * 7 - 3 * 4 * 5));
  for (const { first, second } of solid.interfaces)
    expect(sidePointIds(solid, first).sort()).toEqual(sidePointIds(solid, second).sort());
});

test('every patch of the cube is its right-handed trilinear block', () => {
  solid.patches.forEach((_, patch) => {
    const jet = patchEvaluator(solid, patch)(0.15, 0.6, 0.85);
    pointInBlock(layout, patch, 0.15, 0.6, 0.85).forEach((value, axis) => expect(jet[axis]).toBeCloseTo(value, 13));
    expect(dot(pointAt(jet, 1), cross(pointAt(jet, 2), pointAt(jet, 3)))).toBeGreaterThan(0);
  });
});
