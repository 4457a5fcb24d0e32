import { describe, expect, it } from 'vitest';
import { measureQuality } from '../../app/measure/quality';
import { referenceSampler } from '../../app/measure/referenceSampler';
import { assembleSolid } from '../../app/spline/assemble';
import { patchEvaluator } from '../../app/spline/evaluate';
import { findSpan, knotSpans } from '../../app/spline/knots';
import type { Solid } from '../../app/spline/solid';
import { HomogeneousCells } from '../../app/validity/homogeneousCells';
import { expandHomogeneous, signFromLegs } from '../../app/validity/homogeneousProof';
import { proveSolid } from '../../app/validity/prove';
import { referenceKernel } from '../../app/validity/referenceKernel';
import { cross, dot, perAxis, pointAt, type Vector } from '../../app/vector';
import { sample } from '../../renderer/geometry/sampledSolid';
import {
  bernsteinValue,
  exactDeterminant,
  fraction,
  minus,
  parameterAt,
  signOf,
  times,
  toNumber,
} from '../support/rational';
import { clampedKnots, patchSolid, pipeQuarters, seeded, shakenPatch, withRandomWeights } from '../support/solids';

const prove = (solid: Solid) => proveSolid(solid, referenceKernel);
const firstSpans = (solid: Solid) => solid.knotVectors.map((vector) => knotSpans(vector)[0]);
const exactSignAt = (solid: Solid, at: Vector) =>
  signOf(
    exactDeterminant(
      solid,
      perAxis((axis) => findSpan(solid.knotVectors[axis], at[axis])),
      at.map(fraction),
    ),
  );

describe('the proof of a rational solid, or one of high degree', () => {
  it('stays well within its rounding bound, for degrees 1 to 8 and any knots, weights, size and place', () => {
    let sharp = 0;
    for (let seed = 0; seed < 24; seed++) {
      const random = seeded(seed);
      const degrees = perAxis((axis) => (seed < 8 && axis === seed % 3 ? seed + 1 : 1 + Math.floor(4 * random())));
      const shaken = shakenPatch(degrees, 2, random);
      const [size, offset] = [
        [1, 0],
        [1e-6, 0],
        [1e6, 0],
        [1, 1e4],
      ][seed % 4];
      shaken.points = shaken.points.map((value) => size * value + offset);
      const solid = seed % 5 === 2 ? shaken : withRandomWeights(shaken, [1.9, 100][seed % 2], random);
      const cell = new HomogeneousCells(solid).cellAt(0, 0, 0);
      const { determinant, error } = expandHomogeneous(cell);
      const eighths = perAxis(() => Math.floor(9 * random()));
      const spans = firstSpans(solid);
      const [width, height] = solid.knotVectors.map(({ knots, degree }) => knots.length - degree - 1);
      const [i, j, k] = spans.map((span, axis) => span - degrees[axis]);
      const weightUnit = (solid.patches[0].weights?.[(k * height + j) * width + i] ?? 1) / cell.net[0][0];
      const exact = exactDeterminant(solid, spans, parameterAt(solid, spans, eighths), 4);
      const truth = times(exact, fraction(cell.unit ** -3 * weightUnit ** -4));
      const computed = bernsteinValue(determinant.values, [...determinant.counts], eighths);
      expect(Math.abs(toNumber(minus(computed, truth)))).toBeLessThan(error / 100);
      sharp += Number(error < 1e-5 * Math.abs(toNumber(truth)));
    }
    // The bound is of no use if it swamps the value. It may where uneven knots and weights come together.
    expect(sharp).toBeGreaterThan(18);
  });

  it('takes from the legs only a sign that the coefficients have too', () => {
    const tally = [0, 0, 0];
    for (let seed = 0; seed < 300; seed++) {
      const random = seeded(seed);
      const shaken = shakenPatch(
        perAxis(() => 1 + Math.floor(3 * random())),
        2 * random() ** 2,
        random,
      );
      if (seed % 2) shaken.points = shaken.points.map((value) => -value);
      const solid = withRandomWeights(shaken, 1 + random() ** 3, random);
      const sign = signFromLegs(new HomogeneousCells(solid).cellAt(0, 0, 0));
      tally[1 + sign]++;
      if (sign === 0) continue;
      const { determinant } = expandHomogeneous(new HomogeneousCells(solid).cellAt(0, 0, 0));
      expect(determinant.values.every((value) => value * sign > 0)).toBe(true);
    }
    expect(Math.min(...tally)).toBeGreaterThan(25);
  });

  it('agrees with exact arithmetic at the edge of validity', () => {
    let inner = 0;
    for (let seed = 0; seed < 8; seed++) {
      const random = seeded(seed);
      const knots = perAxis((axis) => clampedKnots(axis === seed % 3 ? [3, 4, 3, 6][seed % 4] : 1 + (seed % 2)));
      const plain = withRandomWeights(
        patchSolid(knots, (point) => point),
        1.4,
        random,
      );
      // Neighbours along the axis of highest degree are pushed through each other.
      const pushes = plain.points.map((value, at) =>
        at % 3 === seed % 3 && value % 1 ? Math.sign(0.5 - value) * (1 + random()) : 0.1 * (random() - 0.5),
      );
      const pushed = (amount: number) => ({
        ...plain,
        points: plain.points.map((value, at) => value + amount * pushes[at]),
      });
      const edge = (isPast: (verdict: string) => boolean) => {
        let [low, high] = [0, 4];
        for (let step = 0; step < 34; step++) {
          const middle = (low + high) / 2;
          if (isPast(prove(pushed(middle)).verdict)) high = middle;
          else low = middle;
        }
        return [low, high];
      };
      const [[lastProved], [, firstDisproved]] = [
        edge((verdict) => verdict !== 'proved'),
        edge((verdict) => verdict === 'disproved'),
      ];
      expect(firstDisproved - lastProved).toBeGreaterThan(0);
      expect(firstDisproved - lastProved).toBeLessThan(1e-6);
      const { parameter } = prove(pushed(firstDisproved)).witness!;
      expect(exactSignAt(pushed(firstDisproved), parameter)).toBeLessThanOrEqual(0);
      expect(exactSignAt(pushed(lastProved), parameter)).toBe(1);
      inner += Number(parameter.some((value) => value % 1));
    }
    // A fold at a corner needs no subdivision.
    expect(inner).toBeGreaterThan(4);
  });

  it('never proves a rational Jacobian that touches zero', () => {
    // Weights 2^i only change the parameter of the curve whose slope is (3u - 1)^2.
    const touching = patchSolid([clampedKnots(3), clampedKnots(1), clampedKnots(1)], (_, [i, j, k]) => [
      [0, 1, -1, 3][i],
      j,
      k,
    ]);
    for (const base of [2, 3, 0.5]) {
      touching.patches[0].weights = new Float64Array(16).map((_, at) => base ** (at % 4));
      expect(prove(touching).verdict).not.toBe('proved');
    }
  });

  it('finds a fold that only the weights make, and names a left-handed patch', () => {
    const zigzag = patchSolid([clampedKnots(3), clampedKnots(1), clampedKnots(1)], (_, [i, j, k]) => [
      [0, 2, 1, 3][i],
      j,
      k,
    ]);
    expect(prove(zigzag).verdict).toBe('proved');
    zigzag.patches[0].weights = new Float64Array(16).map((_, at) => [1, 9, 9, 1][at % 4]);
    expect(exactSignAt(zigzag, prove(zigzag).witness!.parameter)).toBe(-1);
    const pipe = assembleSolid(pipeQuarters(2));
    expect(prove({ ...pipe, points: pipe.points.map((value) => -value) }).leftHandedPatches).toEqual([0, 1]);
  });

  it("confirms a witness on a file's own weighted points, not on their rounded quotients", () => {
    // The first edge runs from the double below 1/3 to 1/3 itself. Once divided, its ends are one.
    const cube = patchSolid(
      perAxis(() => clampedKnots(1)),
      (point) => point,
    );
    const weights = Float64Array.of(1, 3, 1, 1, 1, 1, 1, 1);
    const weightedPoints = cube.points.with(0, 1 / 3).with(3, 1);
    const solid = { ...cube, points: weightedPoints.map((value, at) => value / weights[Math.floor(at / 3)]) };
    expect(prove({ ...solid, patches: [{ ...cube.patches[0], weights }] }).verdict).toBe('disproved');
    const asInFile = { ...solid, patches: [{ ...cube.patches[0], weights, weightedPoints }] };
    expect(exactSignAt(asInFile, [0, 0, 0])).toBe(1);
    expect(prove(asInFile).verdict).toBe('undecided');
  });

  it('proves a curved cell of degree 8 along every axis', () => {
    const knots = perAxis(() => clampedKnots(8));
    const arch = patchSolid(knots, ([r, turn, z]) => [(1 + r) * Math.cos(3 * turn), (1 + r) * Math.sin(3 * turn), z]);
    expect(prove(arch).verdict).toBe('proved');
  });
});

describe('the figures of a rational solid', () => {
  it('are those of a pipe', () => {
    const quality = measureQuality(assembleSolid(pipeQuarters(4)), referenceSampler);
    expect(quality.interfaces).toBe(4);
    expect(quality.volume / (9 * Math.PI)).toBeCloseTo(1, 9);
    expect(quality.minScaledJacobian).toBeCloseTo(1, 12);
  });

  it.each([1.5, 30, 1000])('give the volume of a box whose weights differ by %d', (ratio) => {
    const box = patchSolid(
      perAxis(() => clampedKnots(1)),
      ([u, v, w]) => [u, 2 * v, 3 * w],
    );
    expect(measureQuality(withRandomWeights(box, ratio, seeded(1)), referenceSampler).volume / 6).toBeCloseTo(1, 7);
  });

  it('have slopes that agree with differences', () => {
    const evaluate = patchEvaluator(withRandomWeights(shakenPatch([2, 7, 3], 1, seeded(4)), 3, seeded(5)), 0);
    const at: Vector = [0.99, 0.995, 0.993];
    const frame = evaluate(...at).slice();
    for (let axis = 0; axis < 3; axis++) {
      const [before, after] = [-1e-7, 1e-7].map((step) =>
        pointAt(evaluate(...(at.with(axis, at[axis] + step) as Vector)), 0),
      );
      for (let x = 0; x < 3; x++) expect(frame[3 + 3 * axis + x]).toBeCloseTo((after[x] - before[x]) / 2e-7, 5);
    }
  });

  it('are the same in the viewer', () => {
    const solid = assembleSolid(pipeQuarters(1));
    const [{ sampleGrid }] = sample(solid, 1).patches;
    const radii = Array.from({ length: sampleGrid.determinant.length }, (_, node) =>
      Math.hypot(...pointAt(sampleGrid.positions, node).slice(0, 2)),
    );
    const rowLength = 2 * sampleGrid.steps + 1;
    expect(radii.filter((radius, node) => Math.abs(radius - radii[node % rowLength]) > 1e-6)).toEqual([]);
    const frame = patchEvaluator(solid, 0)(0, 0, 0);
    expect(sampleGrid.determinant[0]).toBeCloseTo(
      dot(pointAt(frame, 1), cross(pointAt(frame, 2), pointAt(frame, 3))),
      5,
    );
  });
});
