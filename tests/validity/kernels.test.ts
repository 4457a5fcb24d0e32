import { describe, expect, it } from 'vitest';
import { knotSpans } from '../../app/spline/knots';
import { PatchCells } from '../../app/validity/cells';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { spanTable, SpanTable } from '../../app/validity/spanTable';
import { perAxis } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { seeded, shakenPatch } from '../support/solids';

const kernels = [referenceKernel, bernsteinKernel()];

function loadCell(solid, cell = 0) {
  const cells = new PatchCells(solid, 0);
  const indices = cells.indicesOf(cell % cells.count);
  for (const kernel of kernels) {
    cells.gather(solid.points, ...indices, kernel.net);
    solid.knotVectors.forEach((vector, axis) =>
      kernel.spans.set(spanTable(vector, knotSpans(vector)[indices[axis]]), axis * SpanTable.length),
    );
  }
}

describe('the SIMD kernel', () => {
  it('expands det J as the reference does, for every triple of degrees', () => {
    for (let triple = 0; triple < 125; triple++) {
      const [p, q, r] = perAxis((axis) => 1 + (Math.floor(triple / 5 ** axis) % 5));
      loadCell(shakenPatch([p, q, r], 1, seeded(triple)), triple);
      const errors = kernels.map((kernel) => kernel.expand(p, q, r));
      expect(errors[1] / errors[0]).toBeCloseTo(1, 12);
      const [plain, simd] = kernels.map((kernel) => kernel.coefficients.subarray(0, 27 * p * q * r));
      expect(Math.max(...plain.map((value, at) => Math.abs(value - simd[at])))).toBeLessThan(errors[0] / 100);
    }
  });

  it.each(['legBound', 'bezierLegBound'] as const)('gives the reference %s', (bound) => {
    let finite = 0;
    for (let seed = 0; seed < 400; seed++) {
      loadCell(shakenPatch([3, 3, 3], seed / 400, seeded(seed)), seed);
      const [plain, simd] = kernels.map((kernel) => kernel[bound]());
      if (plain === -Infinity) expect(simd).toBe(-Infinity);
      else expect(simd / plain).toBeCloseTo(1, 6);
      finite += Number(plain > 0);
    }
    expect(finite).toBeGreaterThan(40);
    expect(finite).toBeLessThan(400);
  });
});
