import { describe, expect, it } from 'vitest';
import { knotSpans } from '../../app/spline/knots';
import { exactSign } from '../../app/validity/exact';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { perAxis } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { bernsteinValue, exactDeterminant, fraction, minus, parameterAt, signOf, toNumber } from '../support/rational';
import { loadCell, seeded, shakenPatch } from '../support/solids';

const place = (solid, seed) => {
  const [size, offset] = [
    [1, 0],
    [1e-6, 0],
    [1e6, 0],
    [1, 1e9],
  ][seed % 4];
  return { ...solid, points: solid.points.map((value) => size * value + offset) };
};

describe.each([
  ['reference', referenceKernel],
  ['SIMD', bernsteinKernel()],
])('the %s kernel against exact arithmetic', (_, kernel) => {
  it('stays well within its rounding bound, for degrees 1 to 5 and any knots, size and place', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = seeded(seed);
      const degrees = perAxis(() => (seed < 5 ? seed + 1 : 1 + Math.floor(5 * random())));
      const solid = place(shakenPatch(degrees, 2, random), seed);
      const spans = loadCell(kernel, solid, seed);
      const bound = kernel.expand(...degrees);
      const eighths = perAxis(() => Math.floor(9 * random()));
      const truth = exactDeterminant(solid, spans, parameterAt(solid, spans, eighths));
      const error = toNumber(
        minus(
          bernsteinValue(
            kernel.coefficients,
            degrees.map((degree) => 3 * degree),
            eighths,
          ),
          truth,
        ),
      );
      expect(Math.abs(error)).toBeLessThan(bound / 100);
      expect(bound).toBeLessThan(1e-4 * Math.abs(toNumber(truth)));
    }
  });

  it('never bounds det J from its legs above the true value', () => {
    let tightest = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = seeded(seed);
      const solid = place(shakenPatch([3, 3, 3], (seed / 40) ** 2, random), seed);
      const spans = loadCell(kernel, solid, seed);
      const bound = Math.max(kernel.legBound(), kernel.bezierLegBound());
      for (let trial = 0; trial < 3 && bound > 0; trial++) {
        const truth = exactDeterminant(
          solid,
          spans,
          parameterAt(
            solid,
            spans,
            perAxis(() => 4 * Math.floor(3 * random())),
          ),
        );
        expect(signOf(minus(truth, fraction(bound)))).toBe(1);
        tightest = Math.max(tightest, bound / toNumber(truth));
      }
    }
    expect(tightest).toBeGreaterThan(0.999);
  });
});

it('finds the exact sign of det J at a point', () => {
  const signs = new Set();
  for (let seed = 0; seed < 40; seed++) {
    const random = seeded(seed);
    const solid = place(
      shakenPatch(
        perAxis(() => 1 + Math.floor(5 * random())),
        12,
        random,
      ),
      seed,
    );
    const spans = loadCell(referenceKernel, solid);
    const vectors = perAxis((axis) => solid.knotVectors[axis]);
    const at = perAxis((axis) => vectors[axis].knots[knotSpans(vectors[axis])[0] + 1] * random());
    const sign = exactSign(referenceKernel.net, vectors, spans, at);
    expect(sign).toBe(signOf(exactDeterminant(solid, spans, at.map(fraction))));
    signs.add(sign);
  }
  expect(signs.size).toBe(2);
});
