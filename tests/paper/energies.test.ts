import { describe, expect, test } from 'vitest';
import { ConeEnergy } from '../../app/paper/coneEnergy';
import type { EnergyTerm } from '../../app/paper/energy';
import { FairnessEnergy } from '../../app/paper/fairnessEnergy';
import { FitEnergy } from '../../app/paper/fitEnergy';
import { SeamEnergy } from '../../app/paper/seamEnergy';
import { patchEvaluator } from '../../app/spline/evaluate';
import { grevilleOf, knotsFromBreaks, pointCount, uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout, singleBlockLayout } from '../../app/spline/layout';
import { medianSeamAngle, seamLegCount, seamLegs } from '../../app/spline/seams';
import type { Solid } from '../../app/spline/solid';
import { perAxis, pointAt, type Vector } from '../../app/vector';
import { seeded } from '../support/solids';
import { warped } from './fixtures';

const random = seeded(7);
const randomArray = (length: number) => Float64Array.from({ length }, random);
const KNOTS = [knotsFromBreaks([0, 0.1, 0.3, 0.5, 0.8, 1]), uniformKnots(5), knotsFromBreaks([0, 0.4, 0.5, 1])];
const netOf = ({ points, patches }: Solid, patch = 0) =>
  Float64Array.from([...patches[patch].pointIds].flatMap((point) => pointAt(points, point)));
const shaken = (solid: Solid) => ({ ...solid, points: solid.points.map((value) => value + 0.03 * random()) });
const valueOf = (term: EnergyTerm, points: Float64Array) => term.evaluate(points, new Float64Array(points.length));
const block = layoutSolid(singleBlockLayout(), KNOTS);

function expectGradient(term: EnergyTerm, points: Float64Array, step = 1e-6) {
  const gradient = new Float64Array(points.length);
  term.evaluate(points, gradient);
  const largest = Math.max(...gradient.map(Math.abs));
  expect(largest).toBeGreaterThan(0);
  points.forEach((value, at) => {
    const slope = (valueOf(term, points.with(at, value + step)) - valueOf(term, points.with(at, value - step))) / step;
    expect(Math.abs(slope / 2 - gradient[at]) / largest).toBeLessThan(1e-6);
  });
}

describe('gradients agree with finite differences', () => {
  describe.each([
    ['a curve', 1],
    ['a surface', 2],
    ['a solid', 3],
  ])('on %s', (_, dimension) => {
    const knots = KNOTS.slice(0, dimension);
    const counts = perAxis((axis) => (axis < dimension ? pointCount(knots[axis]) : 1));
    const points = netOf(shaken(block)).slice(0, 3 * counts[0] * counts[1] * counts[2]);
    const data = { parameters: randomArray(150), positions: randomArray(150) };
    test('fit', () => expectGradient(new FitEnergy(knots, data, 0.7), points));
    test('aperture', () => expectGradient(new ConeEnergy(counts, 0.7, 0), points));
    if (dimension > 1) test('orthogonality', () => expectGradient(new ConeEnergy(counts, 0, 0.7), points));
  });

  test('fairness', () => expectGradient(new FairnessEnergy(KNOTS, 0.7), netOf(shaken(block)), 1e-3));

  test.each([0, 1, 4])('smoothness across the seams of patch %i', (patch) => {
    const solid = shaken(layoutSolid(pillowLayout(0.4), [4, 5, 6, 4].map(uniformKnots)));
    expectGradient(new SeamEnergy(solid, patch, 0.7), netOf(solid, patch));
  });
});

describe('values agree with closed forms', () => {
  test('the fit is the mean squared distance', () => {
    const solid = shaken(block);
    const parameters = randomArray(90);
    const evaluate = patchEvaluator(solid, 0);
    const positions = parameters.map((_, at) => evaluate(...pointAt(parameters, Math.floor(at / 3)))[at % 3] + 0.1);
    expect(valueOf(new FitEnergy(KNOTS, { parameters, positions }, 1), netOf(solid))).toBeCloseTo(0.03, 12);
  });

  test('a sheared box has no aperture, and the squared cosine for its orthogonality', () => {
    const net = netOf(warped(block, ([x, y, z]) => [x + y / 2, y, z]));
    expect(valueOf(new ConeEnergy([8, 5, 6], 1, 0), net)).toBeCloseTo(0, 12);
    expect(valueOf(new ConeEnergy([8, 5, 6], 0, 1), net)).toBeCloseTo(1 / 5, 12);
  });

  test('a right-angled polygon has an aperture energy of 1 - cos 45°', () => {
    const corner = Float64Array.of(0, 0, 0, 2, 0, 0, 2, 5, 0);
    expect(valueOf(new ConeEnergy([3, 1, 1], 1, 0), corner)).toBeCloseTo(1 - Math.SQRT1_2, 12);
  });

  test('the fairness of (u³, uv, vw + w) is 12 + 2 + 2', () => {
    const { knots } = KNOTS[0];
    const us = grevilleOf(KNOTS[0]);
    // The control values of u³ are its blossom at three knots.
    const cubed = (x: number) => {
      const i = us.findIndex((u) => Math.abs(u - x) < 1e-12);
      return knots[i + 1] * knots[i + 2] * knots[i + 3];
    };
    const net = netOf(warped(block, ([u, v, w]): Vector => [cubed(u), u * v, v * w + w]));
    expect(valueOf(new FairnessEnergy(KNOTS, 1), net)).toBeCloseTo(16, 8);
  });
});

describe('the seam measure of Proposition 4', () => {
  const pillow = layoutSolid(pillowLayout(0.4), [5, 6, 7, 4].map(uniformKnots));

  test('is a right angle between the shells of a cube, and nothing for one block', () => {
    expect(
      medianSeamAngle({ ...pillow, interfaces: pillow.interfaces.filter(({ first }) => first.patch > 0) }),
    ).toBeCloseTo(90, 9);
    expect(medianSeamAngle(block)).toBe(0);
  });

  test('vanishes when the legs are in line, and the derivatives across the seam are then parallel', () => {
    const solid = {
      ...shaken(pillow),
      interfaces: pillow.interfaces.filter(({ first, second }) => first.patch === 0 && second.patch === 6),
    };
    const [core, shell] = [0, 6].map((patch) => solid.patches[patch].pointIds);
    const layer = 5 * 6;
    for (let at = 0; at < layer; at++) {
      const [behind, seam] = [2, 1].map((depth) => pointAt(solid.points, core[core.length - depth * layer + at]));
      solid.points.set(
        perAxis((axis) => seam[axis] + 2 * (seam[axis] - behind[axis])),
        3 * shell[layer + at],
      );
    }
    expect(medianSeamAngle(solid)).toBeCloseTo(0, 9);
    expect(valueOf(new SeamEnergy(solid, 6, 1), netOf(solid, 6))).toBeCloseTo(0, 12);
    const arriving = patchEvaluator(solid, 0)(0.3, 0.8, 1).slice(9);
    const leaving = patchEvaluator(solid, 6)(0.3, 0.8, 0).slice(9);
    // Twice the leg, on one span instead of four.
    arriving.forEach((slope, axis) => expect(leaving[axis]).toBeCloseTo(slope / 2, 12));
  });

  test('counts every pair of legs off the rims', () => {
    const expected = 2 * (3 * 4 + 3 * 5 + 4 * 5) + 4 * 2 * (3 + 4 + 5);
    expect(seamLegCount(pillow)).toBe(expected);
    expect(pillow.interfaces.flatMap((sides) => seamLegs(pillow, sides))).toHaveLength(3 * expected);
  });
});
