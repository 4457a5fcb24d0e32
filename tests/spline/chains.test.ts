import { describe, expect, it } from 'vitest';
import { orientationBetween } from '../../app/spline/assemble';
import { genusAndShells } from '../../app/spline/boundaryTopology';
import { chainsOf, PointCounter } from '../../app/spline/chains';
import { patchEvaluator } from '../../app/spline/evaluate';
import { insertKnots } from '../../app/spline/insertKnots';
import { knotsFromBreaks, pointCount } from '../../app/spline/knots';
import { pointTotal } from '../../app/spline/solid';
import { ringSolid } from '../support/rings';
import { seeded } from '../support/solids';

describe.each([0, 1, 2])('a ring of turned patches, twisted by %d quarter turns', (quarterTurns) => {
  const ring = ringSolid(6, quarterTurns);
  const chains = chainsOf(ring);

  it('has a chain for each slice, one across the shell, and one or two across the core', () => {
    expect(chains.twisted).toHaveLength(6 + 1 + (quarterTurns === 1 ? 1 : 2));
    expect(chains.twisted.filter(Boolean)).toHaveLength(quarterTurns);
    expect(genusAndShells(ring)).toEqual({ genus: 1, shells: 1 });
  });

  it('takes lopsided knots without a change of shape, and stays joined', () => {
    const random = seeded(2);
    const knots = chains.twisted.map((isTwisted, chain) => {
      const inner = Array.from({ length: chain % 3 }, () => 0.45 * random());
      return knotsFromBreaks(
        [0, ...inner, ...(isTwisted ? inner.map((knot) => 1 - knot) : []), 1].sort((a, b) => a - b),
      );
    });
    const shaken = { ...ring, points: ring.points.map((value) => value + 0.01 * random()) };
    const finer = insertKnots(shaken, knots);
    expect(pointTotal(finer)).toBe(new PointCounter(ring, chains).count(knots.map(pointCount)));
    for (const { first, second, orientation } of finer.interfaces)
      expect(orientationBetween(finer, first, second)).toEqual(orientation);
    ring.patches.forEach((_, patch) => {
      const at = [random(), random(), random()] as const;
      const after = patchEvaluator(finer, patch)(...at);
      patchEvaluator(shaken, patch)(...at).forEach((value, entry) => expect(after[entry]).toBeCloseTo(value, 11));
    });
  });
});

it('counts the points of a ring as its section times its length', () => {
  // A section has a core of 4 x 4 points and three more rings of 12; each slice adds three sections.
  const ring = ringSolid(5);
  expect(pointTotal(ring)).toBe(5 * 3 * (16 + 3 * 12));
});
