import { describe, expect, test } from 'vitest';
import { conditionsOf } from '../../app/paper/conditions';
import { totalEnergy, type EnergyTerm } from '../../app/paper/energy';
import { descend, type GfdProblem } from '../../app/paper/gfd';
import { verticesOn } from '../../app/paper/pieceData';
import { innerIndices, piecesOf, roundsOf, shareACell, type Dimension } from '../../app/paper/pieces';
import { gfdProblemOf, type PaperStage } from '../../app/paper/problems';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout, singleBlockLayout } from '../../app/spline/layout';
import { settingsSchema } from '../../app/stages/settings';
import { PatchCells } from '../../app/validity/cells';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { fittingCase, ripple, unprovedCells } from './fixtures';

/** Points on the x axis, each pulled to its target and stopped by its own wall. */
function springs(targets: number[], walls: number[], floor = 0) {
  const state = { points: new Float64Array(3 * targets.length), checked: new Set<number>() };
  const term: EnergyTerm = {
    evaluate: (points, gradient) =>
      targets.reduce((sum, target, at) => {
        gradient[3 * at] += 2 * (at + 1) * (points[3 * at] - target);
        return sum + (at + 1) * (points[3 * at] - target) ** 2;
      }, floor),
    addStiffness: (_, stiffness) => stiffness.fill(2 * targets.length),
  };
  const problem: GfdProblem = {
    counts: [targets.length, 1, 1],
    points: state.points.slice(),
    terms: [term],
    constraints: {
      boxes: Int32Array.from(walls.flatMap((_, at) => [at, 0, 0, at, 0, 0])),
      moveTo: (points) => state.points.set(points),
      holds: (at) => (state.checked.add(at), state.points[3 * at] <= walls[at]),
    },
  };
  return { problem, state, xs: () => targets.map((_, at) => state.points[3 * at]) };
}

describe('the GFD algorithm', () => {
  test('reaches a free minimum, and neither moves nor checks the rim', () => {
    const { problem, state, xs } = springs([1, 2, 3, 4, 5], [9, 9, 9, 9, 9]);
    descend(problem, { tolerance: 1e-15, maxIterations: 200 });
    xs().forEach((x, at) => expect(x).toBeCloseTo([0, 2, 3, 4, 0][at], 5));
    expect([...state.checked].sort()).toEqual([1, 2, 3]);
  });

  test('holds back only the point that meets a wall, and lets the others go on', () => {
    const { problem, xs } = springs([0, 1, 1, 1, 0], [9, 9, 0.9, 9, 9]);
    const weights: number[][] = [];
    descend(problem, { tolerance: 1e-12, maxIterations: 200 }, (step) => {
      expect(step.descentCosine).toBeGreaterThan(0.3);
      weights.push([...step.weights]);
    });
    expect(weights.every((step) => step[1] === 20 && step[3] === 20)).toBe(true);
    expect(weights.some((step) => step[2] < 20)).toBe(true);
    expect(xs()[2]).toBeLessThanOrEqual(0.9);
    expect(xs()[2]).toBeGreaterThan(0.85);
    for (const free of [1, 3]) expect(xs()[free]).toBeCloseTo(1, 5);
  });

  test('stops at the first step that gains less than the tolerance', () => {
    const { problem } = springs([0, 1, 2, 3, 4, 5, 0], new Array(7).fill(9), 1);
    const energies = [totalEnergy(problem.terms, problem.points, problem.points.slice())];
    descend(problem, { tolerance: 1e-4, maxIterations: 200 }, ({ energy }) => energies.push(energy));
    const gains = energies.slice(1).map((energy, at) => 1 - energy / energies[at]);
    expect(gains.length).toBeGreaterThan(2);
    expect(gains.findIndex((gain) => gain < 1e-4)).toBe(gains.length - 1);
  });

  test.each([
    ['curves', 1],
    ['surfaces', 2],
    ['solids', 3],
    ['smooth', 3],
  ] as [PaperStage, Dimension][])('lowers the energy and stays valid at every step of %s', (stage, dimension) => {
    // This mesh is folded, so the fit pulls towards an invalid solid. Under a higher ripple the guard refuses
    // the very first step of a third of the curves, which leaves too few steps to check.
    const { solid, volumeMap, partition } = fittingCase(ripple(0.15), [7, 6, 8, 5]);
    const pieces = piecesOf(solid, dimension);
    const data = verticesOn(pieces, volumeMap.positions, partition, Infinity);
    const job = { stage, solid, initialPoints: solid.points.slice(), weights: settingsSchema.parse({}).weights };
    let [steps, restrainedSteps] = [0, 0];
    pieces.forEach((piece, at) => {
      const problem = gfdProblemOf({ ...job, piece, data: data[at], mayBeFolded: false }, bernsteinKernel());
      const conditions = conditionsOf(solid, piece).filter(({ holds }) => holds(job.initialPoints));
      const energyAt = (points: Float64Array) => totalEnergy(problem.terms, points, points.slice());
      let previous = energyAt(problem.points);
      descend(problem, { tolerance: 1e-6, maxIterations: 6 }, ({ points, weights }) => {
        expect(energyAt(points)).toBeLessThan(previous);
        previous = energyAt(points);
        problem.constraints.moveTo(points);
        expect(unprovedCells(solid)).toEqual([]);
        expect(conditions.every(({ holds }) => holds(solid.points))).toBe(true);
        steps++;
        if (weights.some((weight) => weight < 20)) restrainedSteps++;
      });
    });
    expect(steps).toBeGreaterThan(pieces.length);
    expect(restrainedSteps).toBeGreaterThan(0);
  });
});

describe('pieces', () => {
  const pillow = layoutSolid(pillowLayout(0.4), [6, 12, 8, 5].map(uniformKnots));
  const DIMENSIONS = [1, 2, 3] as const;
  const movedBy = (piece: ReturnType<typeof piecesOf>[number]) =>
    [...innerIndices(piece)].map((at) => piece.pointIds[at]);

  test('number 32, 24 and 7 in a pillow, and 12, 6 and 1 in a block', () => {
    const block = layoutSolid(singleBlockLayout(), [4, 5, 6].map(uniformKnots));
    expect(DIMENSIONS.map((dimension) => piecesOf(pillow, dimension).length)).toEqual([32, 24, 7]);
    expect(DIMENSIONS.map((dimension) => piecesOf(block, dimension).length)).toEqual([12, 6, 1]);
  });

  test('move every point but the 16 corners exactly once', () => {
    const moved = DIMENSIONS.flatMap((dimension) => piecesOf(pillow, dimension).flatMap(movedBy));
    expect(new Set(moved).size).toBe(moved.length);
    expect(moved).toHaveLength(pillow.points.length / 3 - 16);
  });

  test.each(DIMENSIONS)('of dimension %i in one round never move points of the same cell', (dimension) => {
    const net = new Float64Array(192);
    for (const round of roundsOf(piecesOf(pillow, dimension), (a, b) => shareACell(pillow, a, b))) {
      const owners = new Float64Array(pillow.points.length);
      round.forEach((piece, owner) => movedBy(piece).forEach((point) => (owners[3 * point] = owner + 1)));
      pillow.patches.forEach((_, patch) => {
        const cells = new PatchCells(pillow, patch);
        for (let cell = 0; cell < cells.count; cell++) {
          cells.gather(owners, ...cells.indicesOf(cell), net);
          expect(new Set(net.filter(Boolean)).size).toBeLessThanOrEqual(1);
        }
      });
    }
  });

  test('have a compatibility condition that sees the neighbours at a corner', () => {
    const block = layoutSolid(singleBlockLayout(), [6, 6, 6].map(uniformKnots));
    const { pointIds } = block.patches[0];
    const failing = (dimension: Dimension, points: Float64Array) =>
      conditionsOf(
        block,
        piecesOf(block, dimension).find(
          (piece) => piece.pointIds[1] === pointIds[1] && !piece.pointIds.includes(pointIds[36]),
        )!,
      )
        .filter(({ holds }) => !holds(points))
        .map(({ box }) => box.first);
    // The first point up the w edge, which is on neither the u edge nor the side w = 0, drops below that side.
    const bent = block.points.slice();
    bent.set([0.2, 0, -0.01], 3 * pointIds[36]);
    for (const dimension of [1, 2] as const) {
      expect(failing(dimension, block.points)).toEqual([]);
      expect(failing(dimension, bent)).toEqual([[0, 0, 0]]);
    }
  });
});
