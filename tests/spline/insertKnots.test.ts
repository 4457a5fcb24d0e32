import { expect, it } from 'vitest';
import { pointsOnNet } from '../../app/layout/pillow/net';
import { patchEvaluator } from '../../app/spline/evaluate';
import { insertKnots } from '../../app/spline/insertKnots';
import { breaksOf, knotsFromBreaks, pointCount } from '../../app/spline/knots';
import { bulge, seeded, warpedPillow } from '../support/solids';

it.each([1, 2, 3])('inserting knots changes no point or derivative, and shares what was shared (seed %d)', (seed) => {
  const random = seeded(seed);
  const solid = warpedPillow(6, bulge, 5);
  solid.points = solid.points.map((value) => value + 0.1 * random());
  const knots = solid.knotVectors.map((vector, axis) =>
    knotsFromBreaks([...breaksOf(vector), ...Array.from({ length: 2 * axis }, random)].sort((a, b) => a - b)),
  );
  const finer = insertKnots(solid, knots);
  expect(finer.points.length / 3).toBe(pointsOnNet(knots.map(pointCount)));
  solid.patches.forEach((_, patch) => {
    const [before, after] = [solid, finer].map((each) => patchEvaluator(each, patch));
    for (let sample = 0; sample < 20; sample++) {
      const at = [random(), Math.round(random()), random() ** 3] as const;
      before(...at).forEach((value, entry) => expect(after(...at)[entry]).toBeCloseTo(value, 9));
    }
  });
});
