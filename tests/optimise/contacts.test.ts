import { expect, it } from 'vitest';
import { controlPointsUnder, tessellateBoundary } from '../../app/measure/skin';
import { pointsInContact } from '../../app/optimise/contacts';
import { drawTowards } from '../../app/optimise/draw';
import { Optimiser } from '../../app/optimise/optimiser';
import { crossingsOf } from '../../app/refine/crossings';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, singleBlockLayout } from '../../app/spline/layout';
import { proveSolid } from '../../app/validity/prove';
import { pointAt } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { soloTeam } from '../../native-workers/team';
import { bulge, warpedPillow } from '../support/solids';

/** A tapering bar bent through this many turns. Past one, its thin end enters its thick end. */
function ring(turns: number) {
  const solid = layoutSolid(singleBlockLayout(), [5, 20, 5].map(uniformKnots));
  for (let point = 0; 3 * point < solid.points.length; point++) {
    const [x, y, z] = pointAt(solid.points, point).map((value) => 2 * value - 1);
    const [angle, width] = [Math.PI * turns * y, 0.08 - 0.02 * y];
    const radius = 0.35 + width * x;
    solid.points.set([radius * Math.cos(angle), radius * Math.sin(angle), width * z], 3 * point);
  }
  return solid;
}

it('names the control points that shape a triangle of the boundary', () => {
  const solid = warpedPillow(7, bulge, 4);
  const { positions, triangles } = tessellateBoundary(solid, 8);
  for (let triangle = 0; triangle < triangles.length / 3; triangle += 37) {
    const points = solid.points.slice();
    for (const id of controlPointsUnder(solid, 8)(triangle)) points[3 * id] += 1;
    const shifted = tessellateBoundary({ ...solid, points }, 8).positions;
    // The basis sums to one, so the triangle moves the whole way only if no point was left out.
    for (const vertex of triangles.subarray(3 * triangle, 3 * triangle + 3))
      expect(pointAt(shifted, vertex)[0] - pointAt(positions, vertex)[0]).toBeCloseTo(1, 12);
  }
});

it('finds contact only where the ends of a ring meet', () => {
  expect(pointsInContact(soloTeam(), ring(0.85))).toEqual([]);
  const closed = ring(1.08);
  const touching = pointsInContact(soloTeam(), closed);
  expect(touching.length).toBeGreaterThan(0);
  for (const id of touching) expect(pointAt(closed.points, id)[0]).toBeLessThan(0);
});

it.each([false, true])('crosses itself when springs close a ring, unless it is kept apart (%s)', (keepsApart) => {
  const drawn = Optimiser.use(soloTeam(), { solid: ring(0.85), keepsApart }, (optimiser) => {
    drawTowards(optimiser, ring(1.08).points, [500, 4000, 20000]);
    return optimiser.solid();
  });
  expect(proveSolid(drawn, bernsteinKernel()).verdict).toBe('proved');
  expect(crossingsOf(soloTeam(), drawn).length === 0).toBe(keepsApart);
});
