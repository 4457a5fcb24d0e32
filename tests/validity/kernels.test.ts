import { describe, expect, it } from 'vitest';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { perAxis } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { loadCell, seeded, shakenPatch } from '../support/solids';

const kernels = [referenceKernel, bernsteinKernel()];

const loadBoth = (solid, cell) => kernels.forEach((kernel) => loadCell(kernel, solid, cell));

describe('the SIMD kernel', () => {
  it('expands det J as the reference does, for every triple of degrees', () => {
    for (let triple = 0; triple < 125; triple++) {
      const [p, q, r] = perAxis((axis) => 1 + (Math.floor(triple / 5 ** axis) % 5));
      loadBoth(shakenPatch([p, q, r], 1, seeded(triple)), triple);
      const errors = kernels.map((kernel) => kernel.expand(p, q, r));
      expect(errors[1] / errors[0]).toBeCloseTo(1, 12);
      const [plain, simd] = kernels.map((kernel) => kernel.coefficients.subarray(0, 27 * p * q * r));
      expect(Math.max(...plain.map((value, at) => Math.abs(value - simd[at])))).toBeLessThan(errors[0] / 100);
    }
  });

  it.each(['legBound', 'bezierLegBound'] as const)('gives the reference %s', (bound) => {
    let finite = 0;
    for (let seed = 0; seed < 400; seed++) {
      loadBoth(shakenPatch([3, 3, 3], seed / 400, seeded(seed)), seed);
      const [plain, simd] = kernels.map((kernel) => kernel[bound]());
      if (plain === -Infinity) expect(simd).toBe(-Infinity);
      else expect(simd / plain).toBeCloseTo(1, 6);
      finite += Number(plain > 0);
    }
    expect(finite).toBeGreaterThan(40);
    expect(finite).toBeLessThan(400);
  });
});
