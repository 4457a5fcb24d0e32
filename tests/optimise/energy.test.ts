import { describe, expect, it } from 'vitest';
import { constraintsOf } from '../../app/layout/pillow/constraints';
import { segmentAutomatically } from '../../app/layout/pillow/segmentation';
import { measureQuality } from '../../app/measure/quality';
import { boundaryOf } from '../../app/mesh/mesh';
import { Arena } from '../../app/arena';
import { JobRunner, pieceCount, type Job } from '../../app/optimise/jobs';
import { FACTOR_SIZE, Output, Setting } from '../../app/optimise/kernels';
import { Optimiser } from '../../app/optimise/optimiser';
import { Order, SLOTS, type Problem } from '../../app/optimise/problem';
import { referenceKernels } from '../../app/optimise/referenceKernels';
import { meanOf } from '../../app/optimise/scanPlan';
import { withTarget } from '../../app/optimise/target';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout, singleBlockLayout } from '../../app/spline/layout';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { simdKernels } from '../../native-workers/energyKernels';
import { createKernelMemory } from '../../native-workers/kernelMemory';
import { leadTeam } from '../../native-workers/team';
import { box, mapped } from '../support/shapes';
import { bulge, seeded, warpedPillow } from '../support/solids';

const memory = createKernelMemory();
const team = leadTeam({ memory, threads: 1 });
// The problems here outlive their optimisers, so this arena frees nothing.
team.arena.scoped = (work) => work();
const KERNELS = { simd: simdKernels(memory), reference: () => referenceKernels };
const ROUND = { iterations: 0, fitWeight: 30, tetherWeight: 3, hingeWeight: 10, seamWeight: 1, goal: 0.6 };

/** A shaken pillow that is larger than its box, so that every term is at work: probes, creases and tension too. */
function busyProblem() {
  const random = seeded(3);
  const solid = warpedPillow(6, bulge, 5);
  solid.points = solid.points.map((value) => 0.25 * value + 0.008 * (random() - 0.5));
  const faces = segmentAutomatically(boundaryOf({ ...box(), ...mapped(box(), (p) => p.map((x) => 0.3 * x - 0.15)) }));
  return withTarget(team, faces.surface, constraintsOf(faces, pillowLayout(0.5)), (target) =>
    Optimiser.use(team, { solid, target, rms: 0.01 }, (optimiser) => {
      optimiser.tether(solid.points.map((value) => 0.9 * value));
      optimiser.match();
      optimiser.descend(ROUND);
      optimiser.problem.settings[Setting.Pinch] = 0.7;
      return optimiser.problem;
    }),
  );
}

const problem = busyProblem();

function runner(kind: keyof typeof KERNELS, on: Problem = problem) {
  const jobs = new JobRunner(on, 0, {
    energyKernels: KERNELS[kind],
    search: team.searchKernels,
    bernstein: bernsteinKernel(),
  });
  return (job: Job) => Array.from({ length: pieceCount(on, job) }, (_, piece) => jobs[job](piece));
}

/** Each piece's energy, and the sum of all pieces' outputs per point. */
function evaluate(run: ReturnType<typeof runner>, output: Output, on = problem) {
  on.orders[Order.Present] = 1;
  on.orders[Order.Output] = output;
  on.orders[Order.Slot] = 0;
  on.factors.forEach((_, at) => (on.factors[at] = Number(at % FACTOR_SIZE < 3)));
  run('terms');
  run(output === Output.Gradient ? 'gradient' : 'sum');
  const springs = on.products.filter((_, at) => at % (SLOTS + 1) === SLOTS);
  return { energies: [...on.energies, ...springs], sum: on.vectors[0].slice() };
}

const total = (values: ArrayLike<number>) => Array.from(values).reduce((sum, value) => sum + value);
const relativeGap = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Math.sqrt(total(Array.from(a, (value, at) => (value - b[at]) ** 2)) / total(Array.from(b, (value) => value ** 2)));

describe.each(['simd', 'reference'] as const)('the %s kernels', (kind) => {
  it('give a sheared box its closed-form energy and scaled Jacobian', () => {
    const solid = layoutSolid(singleBlockLayout(), [5, 6, 7].map(uniformKnots));
    for (let at = 0; at < solid.points.length; at += 3) solid.points[at] += solid.points[at + 1];
    const optimiser = Optimiser.use(team, { solid }, (own) => own);
    optimiser.descend({ ...ROUND, tetherWeight: 0 });
    optimiser.problem.settings.set([1e-7, 0.3, 0.2, 0.9, 5, 0.9]);
    const run = runner(kind, optimiser.problem);
    const { energies } = evaluate(run, Output.Gradient, optimiser.problem);
    // Against its own edge lengths, 1 / s = t^1.5 / D = sqrt(2).
    const q = Math.SQRT2;
    const expected = (q * q) / 2 + 0.3 * q + (0.2 * (q + 1 / q)) / 2 + 2 * 5 * (0.9 * q - 1) ** 2;
    expect(total(energies.slice(0, optimiser.problem.slabs.length))).toBeCloseTo(expected, 4);
    optimiser.problem.scan.lowest.fill(0);
    run('scan');
    for (const lowest of optimiser.problem.scan.lowest) expect(lowest).toBeCloseTo(1 / q, 5);
  });

  it('give the mean scaled Jacobian that the report gives', () => {
    const solid = warpedPillow(7, bulge, 5);
    const { problem: own } = Optimiser.use(team, { solid }, (optimiser) => optimiser);
    own.scan.integrals.fill(0);
    runner(kind, own)('scan');
    expect(meanOf(own.scan)).toBeCloseTo(measureQuality(solid, bernsteinKernel()).meanScaledJacobian, 2);
  });

  it('have the gradient that finite differences give, with every term at work', () => {
    const run = runner(kind);
    const { energies, sum: gradient } = evaluate(run, Output.Gradient);
    expect(Math.min(...energies)).toBeGreaterThan(0);
    const [points] = problem.points;
    const start = points.slice();
    const random = seeded(1);
    for (let trial = 0; trial < 6; trial++) {
      // Random, but downhill in every entry, so that the slope is no small difference of large parts.
      const direction = gradient.map((value) => (random() < 0.3 ? Math.sign(value) * random() : 0));
      const [ahead, behind] = [2e-5, -2e-5].map((step) => {
        points.set(start.map((value, at) => value + step * direction[at]));
        return total(evaluate(run, Output.Gradient).energies);
      });
      const slope = total(direction.map((value, at) => value * gradient[at]));
      expect((ahead - behind) / 4e-5 / slope).toBeCloseTo(1, 2);
    }
    points.set(start);
  });
});

describe('SIMD and reference', () => {
  it.each([Output.Gradient, Output.Diagonal, Output.OffDiagonal])('agree on output %d', (output) => {
    const [simd, reference] = (['simd', 'reference'] as const).map((kind) => evaluate(runner(kind), output));
    expect(relativeGap(simd.sum, reference.sum)).toBeLessThan(1e-3);
    expect(relativeGap(simd.energies, reference.energies)).toBeLessThan(1e-4);
  });

  it('agree on steps, and precondition by the transpose of what steps apply', () => {
    const [random, { arena }] = [seeded(2), team];
    const filled = (length: number, period: number) =>
      arena.copy(Float32Array.from({ length }, (_, at) => (at % period === period - 1 ? 0 : random() - 0.5)));
    const [factors, step, gradient, zero] = [
      filled(8 * 33, 4),
      filled(4 * 33, 4),
      filled(4 * 33, 4),
      arena.floats(132),
    ];
    const results = Object.values(KERNELS).map((make) => {
      const [kernels, moved, scaled] = [make(zero), arena.floats(132), arena.copy(gradient)];
      kernels.advance(factors, step, zero, moved);
      kernels.precondition(factors, scaled);
      expect(kernels.dot(moved, gradient)).toBeCloseTo(kernels.dot(step, scaled), 5);
      kernels.addScaled(moved, 0.7, scaled);
      return moved;
    });
    expect(relativeGap(results[0], results[1])).toBeLessThan(1e-6);
  });
});

it('an arena keeps earlier arrays whole as it grows', () => {
  const arena = new Arena(createKernelMemory());
  const first = arena.copy(Float64Array.of(1, 2, 3));
  arena.floats(5e6).fill(7);
  expect([...first]).toEqual([1, 2, 3]);
});
