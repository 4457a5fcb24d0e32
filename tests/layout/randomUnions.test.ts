import fc from 'fast-check';
import { afterAll, expect, it } from 'vitest';
import { examineMesh } from '../../app/mesh/inspect';
import { isBall } from '../../app/mesh/mesh';
import { parseSettings } from '../../app/stages/settings';
import { perAxis, type Vector } from '../../app/vector';
import { fit } from '../../main/pipeline/fit';
import { builtPool } from '../support/runners';
import * as shapes from '../support/shapes';

const tasks = builtPool();
afterAll(() => tasks.close());

const SIZE: Vector = [5, 3, 3];
const place = fc.tuple(...SIZE.map((size) => fc.integer({ min: 0, max: size - 1 })));
/** A bar right through the block along an axis, or one cell of it. */
const cut = fc.tuple(place, fc.integer({ min: 0, max: 3 }));

/** Shells less handles, from the cubes' own V - E + F - C: each of those is a point of the doubled grid. */
function eulerOf(keep: (...cell: Vector) => boolean) {
  const pieces = new Map<string, number>();
  for (let cell = 0; cell < SIZE[0] * SIZE[1] * SIZE[2]; cell++) {
    const at: Vector = [cell % SIZE[0], Math.floor(cell / SIZE[0]) % SIZE[1], Math.floor(cell / SIZE[0] / SIZE[1])];
    for (let piece = 0; keep(...at) && piece < 27; piece++) {
      const doubled = at.map((index, axis) => 2 * index + (Math.floor(piece / 3 ** axis) % 3));
      pieces.set(doubled.join(), (-1) ** doubled.filter((index) => index % 2).length);
    }
  }
  return [...pieces.values()].reduce((sum, sign) => sum + sign);
}

it('fits random unions of boxes, bent and turned, with their own topology', async () => {
  const angle = fc.integer({ min: -20, max: 20 }).map((step) => step / 20);
  const seen = new Set<number>();
  const property = fc.asyncProperty(
    fc.array(cut, { minLength: 2, maxLength: 4 }),
    angle,
    angle,
    async (cuts, bend, turn) => {
      const keep = (...cell: Vector) =>
        !cuts.some(([at, along]) => cell.every((index, axis) => axis === along || index === at[axis]));
      // Finer cells, so that the faces can bend.
      const fine = shapes.voxels(
        perAxis((axis) => 2 * SIZE[axis]),
        (i, j, k) => keep(i >> 1, j >> 1, k >> 1),
      );
      const bent = shapes.mapped(fine, ([x, y, z]) => [x, y + 0.05 * bend * (x - 5) ** 2, z + 0.04 * bend * x * y]);
      const { body } = examineMesh(shapes.turned(bent, [1, 2, 3], 3 * turn));
      fc.pre(body !== undefined && !isBall(body));
      const { report } = await fit(body!, parseSettings({ tolerance: 3e-3 }), { tasks });
      expect(report).toMatchObject({
        verdict: 'proved',
        selfCrossings: 0,
        toleranceReached: true,
        shells: body!.shells,
      });
      expect(report.shells - report.genus).toBe(eulerOf(keep));
      seen.add(report.genus);
    },
  );
  await fc.assert(property, { seed: 7, numRuns: 4, endOnFailure: true });
  expect(seen.size).toBeGreaterThan(1);
});
