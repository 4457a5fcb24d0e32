import { describe, expect, it } from 'vitest';
import { countSelfCrossings } from '../../app/measure/distance';
import { measureQuality } from '../../app/measure/quality';
import { referenceSampler } from '../../app/measure/referenceSampler';
import { tessellateBoundary } from '../../app/measure/skin';
import { boundaryOf } from '../../app/mesh/mesh';
import { withIndex } from '../../app/mesh/packetTree';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout } from '../../app/spline/layout';
import { proveSolid } from '../../app/validity/prove';
import { cross, dot, perAxis, pointAt } from '../../app/vector';
import { measureBoundary } from '../../main/pipeline/measure';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { soloTeam } from '../../native-workers/team';
import { builtPool, inlineRunner } from '../support/runners';
import { box } from '../support/shapes';
import { bulge, clampedKnots, patchSolid, seeded, shakenPatch, warpedPillow } from '../support/solids';

const linear = clampedKnots(1);
const cube = boundaryOf(box([1, 1, 1], [4, 4, 4]));

describe('the sampled quality', () => {
  it('is that of the closed form on a sheared box', () => {
    const solid = patchSolid([uniformKnots(6), linear, clampedKnots(5, [0.3])], ([u, v, w]) => [
      2 * u + 4 * v,
      3 * v,
      w,
    ]);
    const quality = measureQuality(solid, bernsteinKernel());
    expect(quality.volume).toBeCloseTo(6, 10);
    expect(quality.minScaledJacobian).toBeCloseTo(0.6, 12);
    expect(quality.meanScaledJacobian).toBeCloseTo(0.6, 12);
    expect(quality).toMatchObject({ shareUpTo02: 0, shareAbove05: 1, controlPoints: 84, medianSeamAngle: 0 });
  });

  it('weights by volume', () => {
    // A unit cube, then a cell of volume 3 that leans to a scaled Jacobian of 3 / sqrt(409).
    const solid = patchSolid([linear, linear, clampedKnots(1, [0.5])], ([u, v], [, , k]) => [
      u + [0, 0, 20][k],
      v,
      [0, 1, 4][k],
    ]);
    const quality = measureQuality(solid, bernsteinKernel());
    expect(quality.meanScaledJacobian).toBeCloseTo((1 + 9 / Math.sqrt(409)) / 4, 12);
    expect([quality.shareUpTo02, quality.shareAbove05]).toEqual([0.75, 0.25]);
  });

  it('finds a narrow dip between its samples', () => {
    // Hu is 3 ((7u - 3)^2 + 0.01, 1, 0) and Hv is along y, so the scaled Jacobian falls to 0.01 at u = 3/7.
    const xs = [0, 9.01, -2.98, 13.03];
    const solid = patchSolid([clampedKnots(3), linear, linear], (_, [i, j, k]) => [xs[i], i + j, k]);
    expect(measureQuality(solid, bernsteinKernel()).minScaledJacobian).toBeCloseTo(0.01, 2);
  });

  it('keeps to the closed form on a patch so large that its plain cells get fewer samples', () => {
    // (u, v + a u², w) has det J = 1 and a scaled Jacobian of 1 / sqrt(1 + 4a²u²), which passes 0.75 and 0.5.
    const vector = uniformKnots(14);
    const squareAt = (i) => {
      const [a, b, c] = vector.knots.subarray(i + 1);
      return (a * b + b * c + c * a) / 3;
    };
    const solid = patchSolid([vector, vector, vector], ([u, v, w], [i]) => [u, v + 1.5 * squareAt(i), w]);
    for (const sampler of [referenceSampler, bernsteinKernel()]) {
      const quality = measureQuality(solid, sampler);
      expect(quality.volume).toBeCloseTo(1, 10);
      expect(quality.minScaledJacobian).toBeCloseTo(1 / Math.sqrt(10), 12);
      expect(quality.meanScaledJacobian).toBeCloseTo(Math.asinh(3) / 3, 4);
      expect(quality.shareAbove05).toBeCloseTo(1 / Math.sqrt(3), 1.9);
    }
  });

  it('is the same from both samplers on a large patch with uneven knots, of whose cells only some are plain', () => {
    const random = seeded(3);
    const vectors = perAxis(() =>
      clampedKnots(
        3,
        Array.from({ length: 6 }, (_, at) => (at + 0.6 + 0.8 * random()) / 7),
      ),
    );
    const solid = patchSolid(vectors, ([u, v, w]) =>
      [u + 0.6 * v * v * w, v + 0.3 * Math.sin(3 * w), w + 0.4 * u * v].map((value) => value + 0.01 * random()),
    );
    const verdicts = new Set<boolean>();
    const kernel = bernsteinKernel();
    const screen = (plain: number) => {
      const isPlain = kernel.screen(plain);
      verdicts.add(isPlain);
      return isPlain;
    };
    const [plain, simd] = [referenceSampler, { ...kernel, screen }].map((sampler) => measureQuality(solid, sampler));
    expect(verdicts.size).toBe(2);
    for (const figure in plain) expect(simd[figure], figure).toBeCloseTo(plain[figure], 12);
  });

  it('is the same from the SIMD sampler as from the reference, for mixed degrees', () => {
    for (let triple = 0; triple < 125; triple += 2) {
      const solid = shakenPatch(
        perAxis((axis) => 1 + (Math.floor(triple / 5 ** axis) % 5)),
        1.5,
        seeded(triple),
      );
      const [plain, simd] = [referenceSampler, bernsteinKernel()].map((sampler) => measureQuality(solid, sampler));
      for (const figure in plain) expect(simd[figure], figure).toBeCloseTo(plain[figure], 8);
    }
  });
});

describe('the tessellated boundary', () => {
  it('is closed, faces outwards and holds the volume', () => {
    const solid = layoutSolid(pillowLayout(0.4), [5, 7, 9, 4].map(uniformKnots));
    for (let at = 0; at < solid.points.length; at += 3) solid.points.set(bulge(pointAt(solid.points, at / 3)), at);
    const { positions, triangles } = tessellateBoundary(solid, 40);
    const edges = new Set(Array.from(triangles, (from, at) => `${from} ${triangles[at % 3 === 2 ? at - 2 : at + 1]}`));
    expect(edges.size).toBe(triangles.length);
    expect([...edges].every((edge) => edges.has(edge.split(' ').reverse().join(' ')))).toBe(true);
    expect(positions.length / 3 - edges.size / 2 + triangles.length / 3).toBe(2);
    let volume = 0;
    for (let at = 0; at < triangles.length; at += 3) {
      const [a, b, c] = perAxis((corner) => pointAt(positions, triangles[at + corner]));
      volume += dot(a, cross(b, c)) / 6;
    }
    expect(volume / measureQuality(solid, bernsteinKernel()).volume).toBeCloseTo(1, 3);
  });

  it('shows a solid that passes through itself although its Jacobian is positive', () => {
    const coil = (turns) =>
      patchSolid([linear, uniformKnots(24), linear], ([u, v, w]) => {
        const angle = 2 * Math.PI * turns * v;
        return [(3 + u + 0.3 * v) * Math.cos(angle), (3 + u + 0.3 * v) * Math.sin(angle), w + 0.4 * v];
      });
    expect(proveSolid(coil(1.1), bernsteinKernel()).verdict).toBe('proved');
    const crossings = (turns) =>
      withIndex(soloTeam(), tessellateBoundary(coil(turns), 12), (skin) => countSelfCrossings(soloTeam(), skin));
    expect(crossings(1.1)).toBeGreaterThan(0);
    expect(crossings(0.95)).toBe(0);
  });
});

describe('distances', () => {
  it('are those of the closed form between two cubes', async () => {
    // From the inner cube every distance is d. From the outer, each of a face's four margins adds d^3 / 3 to d^2.
    const d = 0.125;
    const inner = warpedPillow(4, (point) => perAxis((axis) => 0.5 + (0.5 - d) * point[axis]));
    const { solidToMesh, meshToSolid, rmsError, maxError } = await measureBoundary(
      inner,
      boundaryOf(box([1, 1, 1], [16, 16, 16])),
      inlineRunner,
    );
    expect(solidToMesh.rms * Math.sqrt(3)).toBeCloseTo(d, 10);
    expect(solidToMesh.max * Math.sqrt(3)).toBeCloseTo(d, 10);
    expect(meshToSolid.max).toBeCloseTo(d, 10);
    expect(meshToSolid.rms * Math.sqrt(3)).toBeCloseTo(Math.sqrt(d * d + (4 * d ** 3) / 3), 3);
    expect([rmsError, maxError]).toEqual([meshToSolid.rms, meshToSolid.max]);
  });

  it('are the same in a pool as on one thread', async () => {
    const solid = warpedPillow(6, bulge);
    const pool = builtPool(3);
    const figures = await measureBoundary(solid, cube, pool).finally(() => pool.close());
    expect(figures).toEqual(await measureBoundary(solid, cube, inlineRunner));
  });
});
