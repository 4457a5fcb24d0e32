import { expect, it } from 'vitest';
import { measureQuality } from '../../app/measure/quality';
import { tessellateBoundary } from '../../app/measure/skin';
import type { Surface } from '../../app/mesh/mesh';
import { UNCONSTRAINED } from '../../app/optimise/constraints';
import { refine } from '../../app/refine/refine';
import { orientationBetween } from '../../app/spline/assemble';
import { patchEvaluator } from '../../app/spline/evaluate';
import { axesOfSide, cornerPoint, freeSides, pointTotal, type Solid } from '../../app/spline/solid';
import { proveSolid } from '../../app/validity/prove';
import { length, perAxis, pointAt, rotate, subtract, type Vector } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { soloTeam } from '../../native-workers/team';
import { ringSolid, torusSurface } from '../support/rings';

const demands = { tolerance: 2e-4, minQuality: 0.385, maxPoints: 45_000 };
const tubeAt = (around: number, within: number) => 0.1 + 0.012 * Math.sin(3 * around) * Math.cos(5 * within + 1);

function refined(ring: Solid, surface: Surface, constraints = UNCONSTRAINED, tolerance = demands.tolerance) {
  const input = { surface, constraints, reference: ring, starts: [ring], demands: { ...demands, tolerance } };
  const { solid } = refine(soloTeam(), input, () => undefined);
  expect(proveSolid(solid, bernsteinKernel()).verdict).toBe('proved');
  return solid;
}

it.each([0, 2])(
  'refines a ring of 100 turned patches onto a fluted torus (%d quarter turns of twist)',
  (quarterTurns) => {
    const ring = ringSolid(20, quarterTurns);
    const senses = ring.interfaces.map(({ first, orientation: { axes, sameSense } }) => {
      const [a, b] = axesOfSide(first.side);
      return `${axes[a] < axes[b]} ${sameSense[a]} ${sameSense[b]}`;
    });
    expect([ring.patches.length, new Set(senses).size]).toEqual([100, 8]);

    const solid = refined(ring, torusSurface(tubeAt, 240, 160));
    expect(pointTotal(solid)).toBeGreaterThan(pointTotal(ring));
    for (const { first, second, orientation } of solid.interfaces)
      expect(orientationBetween(solid, first, second)).toEqual(orientation);
    expect(measureQuality(solid, bernsteinKernel()).minScaledJacobian).toBeGreaterThan(demands.minQuality);
    // Against the closed form. The radial gap is never less than the distance.
    const { positions } = tessellateBoundary(solid);
    let squares = 0;
    for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
      const [x, y, z] = pointAt(positions, vertex);
      const out = Math.hypot(x, y) - 0.25;
      squares += (Math.hypot(out, z) - tubeAt(Math.atan2(y, x), Math.atan2(z, out))) ** 2;
    }
    expect(Math.sqrt((3 * squares) / positions.length)).toBeLessThan(demands.tolerance);
  },
);

it('holds a curve and a corner that are attached to any patch', () => {
  const ring = ringSolid(12, 0, 3);
  const { patch, side } = freeSides(ring)[5];
  const [corner, [first, second]] = [(side & 1) << (side >> 1), axesOfSide(side)];
  const ontoTorus = (at: number, turn: number): Vector =>
    rotate(pointAt(ring.points, cornerPoint(ring, patch, at)), [0, 0, 1], turn);
  // The edge round the ring is held on its circle, and one end is moved along that.
  const axis =
    Math.abs(ontoTorus(corner + (1 << first), 0)[2] - ontoTorus(corner, 0)[2]) < 1e-9 &&
    Math.abs(length(ontoTorus(corner + (1 << first), 0)) - length(ontoTorus(corner, 0))) < 1e-9
      ? first
      : second;
  const path = Float64Array.from(
    Array.from({ length: 201 }, (_, at) => ontoTorus(corner, (at * Math.PI) / 100)).flat(),
  );
  const position = ontoTorus(corner, 0.15);
  const constraints = {
    curves: [{ patch, corner, axis, path, held: new Uint8Array(200).fill(1) }],
    corners: [{ patch, corner, position }],
    planes: [],
  };
  const solid = refined(
    ring,
    torusSurface(() => 0.1),
    constraints,
    5e-4,
  );
  expect(length(subtract(pointAt(solid.points, cornerPoint(solid, patch, corner)), position))).toBeLessThan(1e-3);
  for (const t of [0.3, 0.6, 1]) {
    const [, , z] = patchEvaluator(solid, patch)(...perAxis((along) => (along === axis ? t : (corner >> along) & 1)));
    expect(z).toBeCloseTo(position[2], 3);
  }
});
