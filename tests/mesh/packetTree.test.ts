import { describe, expect, it } from 'vitest';
import { tessellateBoundary } from '../../app/measure/skin';
import { ClosestPoint } from '../../app/mesh/closestPoint';
import { toUnit, unitFrameOf } from '../../app/mesh/frame';
import { boundaryOf, type Surface } from '../../app/mesh/mesh';
import { nearestTriangles, selfCrossingsOf, withIndex } from '../../app/mesh/packetTree';
import { findSelfCrossings } from '../../app/mesh/selfCrossings';
import { buildTriangleTree } from '../../app/mesh/triangleTree';
import { pointAt } from '../../app/vector';
import { soloTeam } from '../../native-workers/team';
import { bentRod, box, oneTetrahedron, sphere } from '../support/shapes';
import { seeded, warpedPillow } from '../support/solids';

const space = soloTeam();
const unitSized = ({ positions, triangles }: Surface) => ({
  triangles,
  positions: toUnit(unitFrameOf(positions), positions),
});
const distancesTo = (surface: Surface, points: Float64Array) =>
  withIndex(space, surface, (indexed) => nearestTriangles(space, indexed, points).distances);

describe('the nearest triangle', () => {
  it('gives the closed-form distances to a box', () => {
    const cube = boundaryOf(box([1, 1, 1], [4, 4, 4]));
    const points = Float64Array.of(0.5, 0.5, 0.25, 1.3, 1.4, 0.5, -0.1, -0.2, -0.2, 0.3, 0.6, 1);
    distancesTo(cube, points).forEach((distance, at) => expect(distance).toBeCloseTo([0.25, 0.5, 0.3, 0][at], 14));
  });

  it.each([
    ['a bent rod', bentRod()],
    ['a tetrahedron, which fills one packet', oneTetrahedron()],
    ['a plate whose rim is slivers', box([1, 1, 3e-6], [5, 3, 1])],
    ['a needle', box([1, 2e-4, 2e-4], [1, 1, 1])],
  ])('is as near as the search in double precision finds, on %s', (_, body) => {
    const [surface, random] = [unitSized(boundaryOf(body)), seeded(1)];
    const points = Float64Array.from({ length: 900 }, (_, at) => (random() - 0.5) * (at < 450 ? 1.5 : 0.01));
    const closest = new ClosestPoint(buildTriangleTree(surface));
    distancesTo(surface, points).forEach((distance, at) => {
      closest.find(...pointAt(points, at));
      expect(Math.abs(distance - Math.sqrt(closest.distanceSquared))).toBeLessThan(3e-7);
    });
  });
});

describe('the filter for crossings', () => {
  const pairsOf = ({ pairs }: { pairs: Uint32Array }) =>
    Array.from({ length: pairs.length / 2 }, (_, at) => [...pairs.subarray(2 * at, 2 * at + 2)].sort().join()).sort();

  it.each([0.03, 0.08, 0.3])('loses no pair of a surface that is shaken by %d', (noise) => {
    const random = seeded(7);
    const { positions, triangles } = unitSized(boundaryOf(sphere(14)));
    const shaken = { triangles, positions: positions.map((value) => value + noise * (random() - 0.5)) };
    const expected = pairsOf(findSelfCrossings(shaken));
    expect(expected.length).toBeGreaterThan(0);
    expect(pairsOf(withIndex(space, shaken, (indexed) => selfCrossingsOf(space, indexed)))).toEqual(expected);
  });

  it('loses no pair of a surface so large that it is searched in pieces', () => {
    const random = seeded(8);
    const { positions, triangles } = tessellateBoundary(warpedPillow(4), 37);
    expect(triangles.length / 3).toBeGreaterThan(16_384);
    const shaken = { triangles, positions: positions.map((value) => value - 0.5 + 0.06 * (random() - 0.5)) };
    const expected = pairsOf(findSelfCrossings(shaken));
    expect(expected.length).toBeGreaterThan(20);
    expect(pairsOf(withIndex(space, shaken, (indexed) => selfCrossingsOf(space, indexed)))).toEqual(expected);
  });

  it('finds a vertex that just touches a far triangle', () => {
    const surface = boundaryOf(box([1, 1, 1], [2, 2, 2]));
    const top = surface.positions.findIndex(
      (_, at) => at % 3 === 0 && `${pointAt(surface.positions, at / 3)}` === '0.5,0.5,1',
    );
    surface.positions.set([0.3, 0.4, 0], top);
    const found = withIndex(space, surface, (indexed) => selfCrossingsOf(space, indexed));
    expect(pairsOf(found)).toEqual(pairsOf(findSelfCrossings(surface)));
    pointAt(found.positions, 0).forEach((value, axis) => expect(value).toBeCloseTo([0.3, 0.4, 0][axis], 12));
  });

  it('clears all but a few triangles of a sound surface', () => {
    const flagged = withIndex(space, unitSized(boundaryOf(sphere(14))), (indexed) => {
      const flags = space.arena.allocate<Uint8Array>(Uint8Array, indexed.triangles.length / 3);
      space.searchKernels.flagContacts(indexed, flags);
      return flags.reduce((sum, flag) => sum + flag) / flags.length;
    });
    expect(flagged).toBeLessThan(0.02);
  });
});
