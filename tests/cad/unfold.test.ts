import { expect, test } from 'vitest';
import { unfold } from '../../app/formats/cad/unfold';
import { areaAndVolume } from '../../app/mesh/measures';

test('a vertex that folds its face over an edge is taken out, if it is within reach of another', () => {
  // A tetrahedron whose base has one more vertex, just outside the base's edge along x.
  const surface = {
    positions: Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0.002, -0.001, 0),
    triangles: Uint32Array.of(0, 4, 1, 1, 4, 2, 2, 4, 0, 0, 1, 3, 1, 2, 3, 2, 0, 3),
    triangleLabels: Int32Array.of(1, 1, 1, 2, 3, 4),
  };
  expect(unfold(surface, 0.001)).toBe(surface);
  const unfolded = unfold(surface, 0.01);
  expect([...unfolded.triangleLabels]).toEqual([1, 2, 3, 4]);
  expect(areaAndVolume(unfolded)).toEqual({
    area: expect.closeTo(1.5 + Math.sqrt(0.75), 12),
    volume: expect.closeTo(1 / 6, 12),
  });
});
