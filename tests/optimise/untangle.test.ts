import { expect, it } from 'vitest';
import { lbfgs } from '../../app/linear/lbfgs';
import { UNCONSTRAINED } from '../../app/optimise/constraints';
import { ElasticMesh } from '../../app/optimise/elasticMesh';
import { hexahedraEnergy } from '../../app/optimise/hexahedra';
import { Optimiser } from '../../app/optimise/optimiser';
import { withTarget } from '../../app/optimise/target';
import { untangleNet } from '../../app/optimise/untangle';
import { directionEnergy } from '../../app/optimise/untwist';
import { freeSides, sidePointIds } from '../../app/spline/solid';
import { proveSolid } from '../../app/validity/prove';
import { length, pointAt, subtract } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { soloTeam } from '../../native-workers/team';
import { ringSolid, torusSurface } from '../support/rings';
import { seeded } from '../support/solids';

it('gives the hexahedra an energy whose gradient is its finite difference, folded or not', () => {
  const random = seeded(1);
  const hexahedra = { ids: Uint32Array.of(0, 1, 2, 3, 4, 5, 6, 7), rest: Float64Array.of(1, 2, 0.5, 0.7) };
  for (const noise of [0.2, 3]) {
    const x = Float64Array.from({ length: 24 }, (_, at) => ((Math.floor(at / 3) >> (at % 3)) & 1) + noise * random());
    const energyAt = (at: Float64Array, gradient = new Float64Array(24)) =>
      hexahedraEnergy(hexahedra, { softness: 0.3, bulk: 0.1 }, at, gradient);
    const gradient = new Float64Array(24);
    energyAt(x, gradient);
    gradient.forEach((slope, at) => {
      const difference = (energyAt(x.with(at, x[at] + 1e-6)) - energyAt(x.with(at, x[at] - 1e-6))) / 2e-6;
      expect(Math.abs(slope - difference)).toBeLessThan(1e-5 * (1 + Math.abs(slope)));
    });
  }
});

it.each([0.2, 3])('has SIMD energies of hexahedra that agree with the plain ones (noise %d)', (noise) => {
  const [random, team, material] = [seeded(2), soloTeam(), { softness: 0.3, bulk: 0.1 }];
  const hexahedra = {
    ids: Uint32Array.of(0, 1, 2, 3, 4, 5, 6, 7, 6, 4, 7, 5, 10, 8, 11, 9),
    rest: Float64Array.of(1, 2, 0.5, 0.7, 0.8, 1.1, 1.3, 0.4),
  };
  const placeOf = (point: number) => [point & 1, (point >> 1) & 1, point >> 2];
  const x = Float64Array.from({ length: 36 }, (_, at) => placeOf(Math.floor(at / 3))[at % 3] + noise * random());
  const directions = Float64Array.from({ length: 72 }, random);
  ElasticMesh.use(team, hexahedra, x, (mesh) => {
    for (const [term, plain] of [
      [mesh.barrier(material), (to: Float64Array) => hexahedraEnergy(hexahedra, material, x, to)],
      [mesh.edgeDirections(directions), (to: Float64Array) => directionEnergy(hexahedra, directions, x, to)],
    ] as const) {
      const [gradient, expected] = [team.arena.floats(48), new Float64Array(36)];
      expect(term(mesh.points, gradient) / plain(expected)).toBeCloseTo(1, 4);
      const size = Math.max(...expected.map(Math.abs));
      expected.forEach((slope, at) => expect(gradient[at + Math.floor(at / 3)] / size).toBeCloseTo(slope / size, 4));
    }
  });
});

it("finds the minimum of Rosenbrock's valley", () => {
  const x = Float64Array.of(-1.2, 1);
  const valley = ([a, b]: Float64Array, gradient: Float64Array) => {
    gradient.set([-400 * a * (b - a * a) - 2 * (1 - a), 200 * (b - a * a)]);
    return 100 * (b - a * a) ** 2 + (1 - a) ** 2;
  };
  lbfgs(valley, x, Float64Array.of(800, 200), 1000);
  expect([...x]).toEqual([expect.closeTo(1, 5), expect.closeTo(1, 5)]);
});

it.each([1, 2])('untangles a net whose inner points are scattered, and keeps its boundary (seed %d)', (seed) => {
  const [ring, random, team] = [ringSolid(10), seeded(seed), soloTeam()];
  const outer = new Set(freeSides(ring).flatMap((side) => [...sidePointIds(ring, side)]));
  const net = ring.points.map((value, at) => value + (outer.has(Math.floor(at / 3)) ? 0 : 0.15 * (random() - 0.5)));
  expect(proveSolid({ ...ring, points: net }, bernsteinKernel()).verdict).toBe('disproved');
  const solid = withTarget(
    team,
    torusSurface(() => 0.1),
    UNCONSTRAINED,
    (target) =>
      Optimiser.use(
        team,
        { solid: ring, target },
        (optimiser) => (expect(untangleNet(optimiser, net)).toBe(true), optimiser.solid()),
      ),
  );
  expect(proveSolid(solid, bernsteinKernel()).verdict).toBe('proved');
  for (const id of outer) expect(length(subtract(pointAt(solid.points, id), pointAt(net, id)))).toBeLessThan(0.04);
});

it('frees its memory, also when its work throws', () => {
  const team = soloTeam();
  const addressOf = () => Optimiser.use(team, { solid: ringSolid(3) }, ({ problem }) => problem.parts.byteOffset);
  const first = addressOf();
  expect(() => Optimiser.use(team, { solid: ringSolid(4) }, () => JSON.parse('{'))).toThrow(SyntaxError);
  expect(addressOf()).toBe(first);
});
