import { patchEvaluator } from '../spline/evaluate';
import { CUBIC } from '../spline/knots';
import { inOwnUnit } from '../spline/scale';
import { medianSeamAngle } from '../spline/seams';
import { isRational, knotsOf, type Solid } from '../spline/solid';
import { cellBatches, suitsKernel, type CellBatch } from '../validity/batches';
import { PatchCells } from '../validity/cells';
import { HomogeneousCells } from '../validity/homogeneousCells';
import type { BernsteinKernel } from '../validity/kernel';
import type { Witness } from '../validity/proof';
import { deciderFor } from '../validity/prove';
import { referenceKernel } from '../validity/referenceKernel';
import { cross, dot, normalize, perAxis, pointAt } from '../vector';
import { eighthsOf } from './eighths';
import type { Quality } from './figures';
import { homogeneousSampler } from './homogeneousSampler';
import { evenRule, LOBATTO_RULE, sampleTables, type Rule } from './rules';
import { SAMPLE_MATRIX, SAMPLE_ROW, Sum, type CellSampler } from './sampler';

/** How often a sharp cell may be halved. */
const MOST_HALVINGS = 4;
/** A smaller patch bends much within each cell, and is soon sampled anyway. */
const LEAST_SCREENED_CELLS = 200;
/** A cell with no sample below this is far from both shares' limits, and the minimum is rarely so high. */
const PLAIN = 0.75;

const numbersFrom = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);

/** `set` is slow on shared memory, and most of a table is unused. */
function copyTable(table: Float64Array, degree: number, samples: number, to: Float64Array, start: number): void {
  for (let row = 0; row <= degree * SAMPLE_ROW; row += SAMPLE_ROW)
    for (let at = row; at < row + samples; at++) {
      to[start + at] = table[at];
      to[start + SAMPLE_MATRIX + at] = table[SAMPLE_MATRIX + at];
    }
}

/** The cells whose Bernstein coefficients leave the sign of det J open. A proof finds the same on its way. */
function sharpCellsOf(batch: CellBatch, kernel: BernsteinKernel): number[] {
  const [cells, decide] = [new PatchCells(batch.solid, 0), deciderFor(batch, kernel)];
  return numbersFrom(batch.from, batch.to).filter((cell) => decide(...cells.indicesOf(cell), 0) === 'undecided');
}

/** Sets the sampler to a rule. Returns a function that loads a cell of the solid's first patch into it. */
function cellLoader(rule: Rule, solid: Solid, cells: PatchCells, sampler: CellSampler): (cell: number) => void {
  const samples = rule.nodes.length;
  const tables = knotsOf(solid, 0).map(sampleTables(rule));
  sampler.weights.set(rule.weights);
  sampler.weights.set(rule.volumeWeights, SAMPLE_ROW);
  const loaded = [-1, -1, -1];
  return (cell) => {
    const indices = cells.indicesOf(cell);
    for (let axis = 0; axis < 3; axis++)
      if (loaded[axis] !== indices[axis]) {
        loaded[axis] = indices[axis];
        copyTable(tables[axis][indices[axis]], cells.degrees[axis], samples, sampler.tables, 2 * axis * SAMPLE_MATRIX);
      }
    cells.gather(solid.points, indices[0], indices[1], indices[2], sampler.net);
  };
}

/** Samples cells on few points. Plain ones stay in the sampler's sums, and the others are returned. */
function screen(numbers: number[], solid: Solid, cells: PatchCells, sampler: CellSampler): number[] {
  const load = cellLoader(LOBATTO_RULE, solid, cells, sampler);
  return numbers.filter((cell) => {
    load(cell);
    return !sampler.screen(PLAIN);
  });
}

/**
 * Samples each cell on 3p points along every axis, but for the plain cells of a large tricubic patch.
 * @param sharpCells those in which det J varies sharply, so that the minimum is sought in their eighths too
 * @returns the entries of `Sum`
 */
export function sampleBatch(
  batch: CellBatch,
  sharpCells: readonly number[],
  sampler: CellSampler,
  kernel: BernsteinKernel,
  halvings = MOST_HALVINGS,
): Float64Array {
  const { solid, from, to } = batch;
  const cells = new PatchCells(solid, 0);
  const homogeneous = new HomogeneousCells(solid, cells);
  const degree = Math.max(...cells.degrees);
  sampler.sums.fill(0);
  sampler.sums[Sum.least] = 1;
  let numbers = numbersFrom(from, to);
  if (suitsKernel(batch)) {
    const isScreened = cells.degrees.every((own) => own === CUBIC) && cells.count >= LEAST_SCREENED_CELLS;
    if (isScreened) numbers = screen(numbers, solid, cells, sampler);
    const rule = evenRule(degree);
    const load = cellLoader(rule, solid, cells, sampler);
    for (const cell of numbers) {
      load(cell);
      sampler.sample(...cells.degrees, rule.nodes.length);
    }
  } else {
    const sample = homogeneousSampler(cells.degrees, sampler.sums);
    for (const cell of numbers) sample(homogeneous.cellAt(...cells.indicesOf(cell)));
  }

  const sums = sampler.sums.slice();
  for (const cell of sharpCells) {
    if (halvings === 0 || sums[Sum.least] <= 0) break;
    const [eighths] = cellBatches(eighthsOf(homogeneous.cellAt(...cells.indicesOf(cell)), isRational(solid)));
    const closer = sampleBatch(eighths, sharpCellsOf(eighths, kernel), sampler, kernel, halvings - 1);
    sums[Sum.least] = Math.min(sums[Sum.least], closer[Sum.least]);
  }
  return sums;
}

export interface SampledBatch extends Pick<CellBatch, 'patch' | 'unit'> {
  sums: Float64Array;
}

/** Per patch, the integral of det J in the batches' unit. */
export function signedVolumes(batches: readonly SampledBatch[]): number[] {
  const volumes: number[] = [];
  for (const { patch, sums } of batches) volumes[patch] = (volumes[patch] ?? 0) + sums[Sum.volume];
  return volumes;
}

/**
 * @param batches all of the solid's, in order
 * @param witness the place of a fold, which is one more sample, as a thin fold slips between the others
 */
export function joinSamples(whole: Solid, batches: readonly SampledBatch[], witness: Witness | null = null): Quality {
  const [{ solid }, [{ unit }]] = [inOwnUnit(whole), batches];
  // A figure is finite unless it is beyond what doubles hold, and JSON has no other numbers.
  const finite = (value: number): number => Math.min(value, Number.MAX_VALUE) || 0;
  const total = (entry: number): number => batches.reduce((sum, { sums }) => sum + sums[entry], 0);
  const share = (entry: number): number => finite(total(entry) / total(Sum.measure));
  const least = batches.reduce((least, { sums }) => Math.min(least, sums[Sum.least]), 1);
  return {
    patches: solid.patches.length,
    interfaces: solid.interfaces.length,
    controlPoints: solid.points.length / 3,
    volume: finite(signedVolumes(batches).reduce((sum, volume) => sum + Math.abs(volume), 0) * unit * unit * unit),
    minScaledJacobian: witness ? Math.min(finite(least), scaledJacobianAt(solid, witness), 0) : finite(least),
    meanScaledJacobian: share(Sum.timesScaled),
    shareUpTo02: share(Sum.upTo02),
    shareAbove05: share(Sum.above05),
    medianSeamAngle: finite(medianSeamAngle(solid)),
  };
}

function scaledJacobianAt(solid: Solid, { patch, parameter }: Witness): number {
  const derivatives = patchEvaluator(solid, patch)(...parameter);
  const [u, v, w] = perAxis((axis) => normalize(pointAt(derivatives, 1 + axis)));
  return dot(u, cross(v, w)) || 0;
}

/** The sampled figures of a solid, on the calling thread. */
export function measureQuality(solid: Solid, sampler: CellSampler, kernel = referenceKernel): Quality {
  const batches = cellBatches(solid).map((batch) => ({
    patch: batch.patch,
    unit: batch.unit,
    sums: sampleBatch(batch, sharpCellsOf(batch, kernel), sampler, kernel),
  }));
  return joinSamples(solid, batches);
}
