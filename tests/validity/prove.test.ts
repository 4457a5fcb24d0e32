import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import { assembleSolid } from '../../app/spline/assemble';
import { patchEvaluator } from '../../app/spline/evaluate';
import { findSpan } from '../../app/spline/knots';
import { CellCertifier } from '../../app/validity/certifier';
import { proveSolid } from '../../app/validity/prove';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { cross, dot, perAxis, pointAt, type Vector } from '../../app/vector';
import { check } from '../../main/pipeline/check';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { exactDeterminant, fraction, signOf } from '../support/rational';
import { builtPool, inlineRunner } from '../support/runners';
import { hasReferenceData, referencePath } from '../support/shared';
import { bulge, clampedKnots, patchSolid, seeded, shakenPatch, warpedPillow } from '../support/solids';

const cubic = clampedKnots(3);
const bezierPatch = (place: (at: Vector, index: Vector) => Vector) => patchSolid([cubic, cubic, cubic], place);

/** det J = 81 ((b u - a)^2 + lift). With lift = 0 the control points are whole numbers. */
function pinched(a: number, b: number, lift: number) {
  const slopes = [a * a, a * a - a * b, (b - a) ** 2].map((value) => 3 * (value + lift));
  const xs = [0, slopes[0], slopes[0] + slopes[1], slopes[0] + slopes[1] + slopes[2]];
  return bezierPatch((_, [i, j, k]) => [xs[i], j, k]);
}

function expectTrueWitness(solid, { witness }) {
  const spans = perAxis((axis) => findSpan(solid.knotVectors[axis], witness.parameter[axis]));
  expect(signOf(exactDeterminant(solid, spans, witness.parameter.map(fraction)))).toBeLessThanOrEqual(0);
  expect(witness.position).toEqual(pointAt(patchEvaluator(solid, 0)(...(witness.parameter as Vector)), 0));
}

describe.each([
  ['reference', referenceKernel],
  ['SIMD', bernsteinKernel()],
])('the proof with the %s kernel', (_, kernel) => {
  const prove = (solid) => proveSolid(solid, kernel);

  it.each([1e-2, 1e-5, 1e-8])('tells a fold of depth %d from a near miss', (depth) => {
    const folded = pinched(3, 7, -depth);
    const proof = prove(folded);
    expect(proof.verdict).toBe('disproved');
    expectTrueWitness(folded, proof);
    expect(Math.abs(proof.witness!.parameter[0] - 3 / 7)).toBeLessThanOrEqual(Math.sqrt(depth) / 7);
    expect(prove(pinched(3, 7, depth)).verdict).toBe('proved');
  });

  it('never proves a fold that is thinner than the rounding bound', () => {
    for (let bits = 36; bits <= 45; bits++) expect(prove(pinched(3, 7, -(2 ** -bits))).verdict).not.toBe('proved');
  });

  it('never proves a Jacobian that touches zero, at any size or place', () => {
    for (const [a, b] of [
      [1, 3],
      [3, 7],
      [1, 2],
      [5, 8],
      [0, 1],
      [1, 1],
      [999, 1000],
    ])
      for (const [size, offset] of [
        [1, 0],
        [2 ** -30, 0],
        [2 ** 30, 0],
        [1, 2 ** 24],
      ]) {
        const solid = pinched(a, b, 0);
        solid.points = solid.points.map((value) => size * value + offset);
        expect(prove(solid).verdict).not.toBe('proved');
        expect(new CellCertifier(solid, kernel).isValid(0, 0, 0, 0)).toBe(false);
      }
    expect(prove(pinched(1, 3, 0)).verdict).toBe('undecided');
    expect(prove(pinched(1, 2, 0))).toMatchObject({ verdict: 'disproved', witness: { parameter: [0.5, 0, 0] } });
  });

  it('finds a fold round a single inner point, and gives up at one that only touches', () => {
    // det J is a positive multiple of (3u - 1)^2 + (3v - 1)^2 + (3w - 2)^2 + lift.
    const [along, across, up] = [
      [0, 1, -1, 3],
      [1, -1, 0, 4],
      [4, 0, -1, 1],
    ];
    const dimple = (lift: number) => bezierPatch((_, [i, j, k]) => [along[i] + i * (across[j] + up[k] + lift), j, k]);
    expect(prove(dimple(1e-7)).verdict).toBe('proved');
    expect(prove(dimple(0))).toMatchObject({ verdict: 'undecided', undecidedCells: 1, witness: null });
    const proof = prove(dimple(-1e-7));
    expectTrueWitness(dimple(-1e-7), proof);
    [1 / 3, 1 / 3, 2 / 3].forEach((value, axis) => expect(proof.witness!.parameter[axis]).toBeCloseTo(value, 3));
  });

  it('disproves a collapsed edge and a flat solid', () => {
    const wedge = bezierPatch((_, [i, j, k]) => [i, i * j, k]);
    const flat = bezierPatch((_, [i, j, k]) => [i + k, j + k, 0]);
    for (const solid of [wedge, flat]) {
      expect(prove(solid)).toMatchObject({ verdict: 'disproved', leftHandedPatches: [] });
      expectTrueWitness(solid, prove(solid));
    }
  });

  it('agrees with sampling and with exact witnesses, for degrees 1 to 5 and any knots', () => {
    const tally = { proved: 0, disproved: 0, undecided: 0 };
    for (let seed = 0; seed < 80; seed++) {
      const random = seeded(seed);
      const solid = shakenPatch(
        perAxis(() => 1 + Math.floor(5 * random())),
        0.2 + 1.3 * random(),
        random,
      );
      const proof = prove(solid);
      tally[proof.verdict]++;
      if (proof.verdict === 'disproved') expectTrueWitness(solid, proof);
      const evaluate = patchEvaluator(solid, 0);
      let least = Infinity;
      for (let sample = 0; proof.verdict === 'proved' && sample < 500; sample++) {
        const frame = evaluate(...perAxis(() => Math.min(1, Math.max(0, 1.5 * random() - 0.25))));
        least = Math.min(least, dot(pointAt(frame, 1), cross(pointAt(frame, 2), pointAt(frame, 3))));
      }
      expect(least).toBeGreaterThan(0);
    }
    expect(tally.undecided).toBe(0);
    expect(Math.min(tally.proved, tally.disproved)).toBeGreaterThan(15);
  });

  it('finds a fold in a span of width 1e-12', () => {
    const knots = clampedKnots(1, [0.5, 0.5 + 1e-12]);
    const stepped = (step) => patchSolid([knots, cubic, cubic], (_, [i, j, k]) => [[0, 1, 1 + step, 2][i], j, k]);
    expect(prove(stepped(1e-12)).verdict).toBe('proved');
    expect(prove(stepped(-1e-12))).toMatchObject({ verdict: 'disproved', disprovedCells: 1, cells: 3 });
  });

  it('names left-handed patches', () => {
    const mirrored = warpedPillow(5, ([x, y, z]) => bulge([-x, y, z]));
    expect(prove(mirrored)).toMatchObject({ verdict: 'disproved', leftHandedPatches: [0, 1, 2, 3, 4, 5, 6] });
    expect(prove(warpedPillow(5, bulge))).toMatchObject({ verdict: 'proved', cells: 56, leftHandedPatches: [] });
  });

  it('proves nothing with numbers that underflow or are not numbers', () => {
    expect(prove(bezierPatch((_, [i, j, k]) => [i, j * 1e-200, k * 1e-200])).verdict).toBe('undecided');
    for (const bad of [NaN, Infinity])
      for (let at = 0; at < 192; at += 7) {
        const solid = bezierPatch((point) => point);
        solid.points[at] = bad;
        expect(new CellCertifier(solid, kernel).isValid(0, 0, 0, 0)).toBe(false);
      }
  });

  it('certifies a margin only where det J exceeds it', () => {
    const certifier = new CellCertifier(
      bezierPatch(([u, v, w]) => [2 * u + 2 * v, 2 * v, 5 * w]),
      kernel,
    );
    expect([0.7, 0.71].map((margin) => certifier.exceeds(0, 0, 0, 0, margin))).toEqual([true, false]);
  });
});

describe('check', () => {
  it('refuses degree 9', async () => {
    const solid = patchSolid([cubic, clampedKnots(9), cubic], (point) => point);
    await expect(check(solid, inlineRunner)).rejects.toThrow('a patch of degree 9');
  });

  it.each([1e-300, 1e-100, 1e-55, 1e70, 1e300])('gives the same figures at a size of %d', async (size) => {
    for (const solid of [warpedPillow(4, bulge), pinched(3, 7, -1e-3)]) {
      const plain = await check(solid, inlineRunner);
      const scaled = await check({ ...solid, points: solid.points.map((value) => value * size) }, inlineRunner);
      expect(scaled.verdict).toBe(plain.verdict);
      for (const key of ['minScaledJacobian', 'meanScaledJacobian', 'shareAbove05', 'medianSeamAngle'])
        expect(scaled[key], key).toBeCloseTo(plain[key], 9);
      if (plain.witness) expect(scaled.witness!.position[0] / size).toBeCloseTo(plain.witness.position[0], 9);
      if (Math.abs(Math.log10(size)) <= 100) expect(scaled.volume / size ** 3 / plain.volume).toBeCloseTo(1, 12);
    }
  });

  it('gives the enclosed volume, whatever the handedness of each patch', async () => {
    const cube = (shift: number, sense: number) => ({
      knotVectors: perAxis(() => cubic),
      points: bezierPatch(([u, v, w]) => [shift + sense * u, 2 * v, 3 * w]).points,
    });
    const report = await check(assembleSolid([cube(0, 1), cube(5, -1)]), inlineRunner);
    expect(report.leftHandedPatches).toEqual([1]);
    expect(report.volume).toBeCloseTo(12, 12);
  });

  it('counts a thin fold in the sampled minimum', async () => {
    expect(await check(pinched(3, 7, -1e-6), inlineRunner)).toMatchObject({ minScaledJacobian: -1 });
  });

  it('gives the same report on any number of threads', async () => {
    const solid = warpedPillow(20, bulge, 6);
    for (const point of [100, 5000, 9000]) solid.points[3 * point] += 0.8;
    const expected = await check(solid, inlineRunner);
    expect(expected).toMatchObject({ verdict: 'disproved', ...proveSolid(solid, referenceKernel) });
    for (const threads of [1, 3]) {
      const pool = builtPool(threads);
      expect(await check(solid, pool).finally(() => pool.close())).toEqual(expected);
    }
  });

  it.skipIf(!hasReferenceData)('gives the known verdicts of solids from elsewhere', async () => {
    const known = JSON.parse(readFileSync(referencePath('solids/expected.json'), 'utf8'));
    for (const name in known) {
      const report = await check(readSolid(readFileSync(referencePath(`solids/${name}`)), name), inlineRunner);
      expect(report.verdict, name).toBe(known[name].verdict);
      expect(report.volume / Math.abs(known[name].volume), name).toBeCloseTo(1, 8);
      expect(report.minScaledJacobian, name).toBeCloseTo(known[name].sampledMinScaledJacobian, 3);
      expect(report.leftHandedPatches, name).toEqual(name.includes('left-handed') ? [0] : []);
    }
  });
});
