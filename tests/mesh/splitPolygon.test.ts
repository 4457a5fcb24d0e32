import fc from 'fast-check';
import { expect, it } from 'vitest';
import { splitPolygon } from '../../app/mesh/splitPolygon';
import { cross, pointAt, subtract } from '../../app/vector';

it('splits any comb, with corners in line too, into triangles that are all wound as it is', () => {
  const heights = fc.array(fc.integer({ min: 1, max: 4 }), { minLength: 1, maxLength: 12 });
  const property = fc.property(heights, fc.nat(), fc.nat(2), fc.boolean(), (teeth, start, axis, reversed) => {
    const top = teeth
      .flatMap((height, x) => [
        [x, height],
        [x + 1, height],
      ])
      .filter((point, at, all) => `${point}` !== `${all[at - 1]}`);
    const outline = [[0, 0], [teeth.length, 0], ...top.reverse()];
    const positions = Float64Array.from(outline.flatMap(([x, y]) => [x, y, 7, x, y].slice(axis, axis + 3)));
    const corners = outline.map((_, at) => (at + start) % outline.length);
    const triangles = splitPolygon(positions, reversed ? corners.reverse() : corners);
    const areas = outline.slice(2).map((_, triangle) => {
      const [a, b, c] = pointAt(triangles, triangle).map((vertex) => pointAt(positions, vertex));
      return cross(subtract(b, a), subtract(c, a))[2 - axis] / (reversed ? -2 : 2);
    });
    expect(Math.min(...areas)).toBeGreaterThan(0);
    expect(areas.reduce((sum, area) => sum + area)).toBe(teeth.reduce((sum, height) => sum + height));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
