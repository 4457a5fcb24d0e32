import { patchEvaluator } from '../spline/evaluate';
import { CUBIC } from '../spline/knots';
import { medianSeamAngle } from '../spline/seams';
import { knotsOf, type Solid } from '../spline/solid';
import { cellBatches, type CellBatch } from '../validity/batches';
import { PatchCells } from '../validity/cells';
import { CellCertifier } from '../validity/certifier';
import type { BernsteinKernel } from '../validity/kernel';
import type { Witness } from '../validity/proof';
import { referenceKernel } from '../validity/referenceKernel';
import { cross, dot, normalize, perAxis, pointAt } from '../vector';
import { eighthsOf } from './eighths';
import type { Quality } from './figures';
import { evenRule, LOBATTO_RULE, sampleTable, type Rule } from './rules';
import { SAMPLE_MATRIX, SAMPLE_ROW, Sum, type CellSampler } from './sampler';

/** How often a sharp cell may be halved. */
const MOST_HALVINGS = 4;
/** A smaller patch bends much within each cell, and is soon sampled anyway. */
const LEAST_SCREENED_CELLS = 1000;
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
function sharpCellsOf({ solid, from, to }: CellBatch, kernel: BernsteinKernel): number[] {
  const [cells, certifier] = [new PatchCells(solid, 0), new CellCertifier(solid, kernel)];
  return numbersFrom(from, to).filter((cell) => certifier.decide(0, ...cells.indicesOf(cell), 0, 0) === 'undecided');
}

/** Sets the sampler to a rule. Returns a function that adds a cell of the solid's first patch to its sums. */
function samplingBy(rule: Rule, solid: Solid, cells: PatchCells, sampler: CellSampler): (cell: number) => void {
  const vectors = knotsOf(solid, 0);
  const [[p, q, r], samples] = [cells.degrees, rule.nodes.length];
  const tables = perAxis((axis) => Array.from(cells.spans[axis], (span) => sampleTable(vectors[axis], span, rule)));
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
    sampler.sample(p, q, r, samples);
  };
}

/** Samples cells on few points. Plain ones stay in the sampler's sums, and the others are returned. */
function screen(numbers: number[], solid: Solid, cells: PatchCells, sampler: CellSampler): number[] {
  const { sums } = sampler;
  const sample = samplingBy(LOBATTO_RULE, solid, cells, sampler);
  const before = new Float64Array(Sum.length);
  return numbers.filter((cell) => {
    for (let entry = 0; entry < Sum.length; entry++) before[entry] = sums[entry];
    sample(cell);
    if (sums[Sum.least] >= PLAIN) return false;
    for (let entry = 0; entry < Sum.length; entry++) sums[entry] = before[entry];
    return true;
  });
}

/**
 * Samples each cell on 3p points along every axis, but for the plain cells of a large cubic patch.
 * @param sharpCells those in which det J varies sharply, so that the minimum is sought in their eighths too
 * @returns the entries of `Sum`
 */
export function sampleBatch(
  { solid, from, to }: CellBatch,
  sharpCells: readonly number[],
  sampler: CellSampler,
  kernel: BernsteinKernel,
  halvings = MOST_HALVINGS,
): Float64Array {
  const cells = new PatchCells(solid, 0);
  const degree = Math.max(...cells.degrees);
  sampler.sums.fill(0);
  sampler.sums[Sum.least] = 1;
  let numbers = numbersFrom(from, to);
  if (degree === CUBIC && cells.count >= LEAST_SCREENED_CELLS) numbers = screen(numbers, solid, cells, sampler);
  numbers.forEach(samplingBy(evenRule(degree), solid, cells, sampler));

  const sums = sampler.sums.slice();
  const vectors = knotsOf(solid, 0);
  for (const cell of sharpCells) {
    if (halvings === 0 || sums[Sum.least] <= 0) break;
    const indices = cells.indicesOf(cell);
    cells.gather(solid.points, ...indices, sampler.net);
    const spans = perAxis((axis) => cells.spans[axis][indices[axis]]);
    const [eighths] = cellBatches(eighthsOf(sampler.net, vectors, spans));
    const closer = sampleBatch(eighths, sharpCellsOf(eighths, kernel), sampler, kernel, halvings - 1);
    sums[Sum.least] = Math.min(sums[Sum.least], closer[Sum.least]);
  }
  return sums;
}

/** @param batches the sums of all of the solid's batches, in order */
export function joinSamples(solid: Solid, batches: readonly Float64Array[]): Quality {
  // A sum is finite unless the coordinates are beyond what doubles can multiply, and JSON has no other numbers.
  const finite = (value: number): number => (Number.isFinite(value) ? value : 0);
  const total = (entry: number): number => finite(batches.reduce((sum, sums) => sum + sums[entry], 0));
  const share = (entry: number): number => finite(total(entry) / total(Sum.measure));
  return {
    patches: solid.patches.length,
    interfaces: solid.interfaces.length,
    controlPoints: solid.points.length / 3,
    volume: total(Sum.volume),
    minScaledJacobian: finite(batches.reduce((least, sums) => Math.min(least, sums[Sum.least]), 1)),
    meanScaledJacobian: share(Sum.timesScaled),
    shareUpTo02: share(Sum.upTo02),
    shareAbove05: share(Sum.above05),
    medianSeamAngle: finite(medianSeamAngle(solid)),
  };
}

/** Adds the place of a fold to the samples, which a thin fold slips between. */
export function withWitness(quality: Quality, solid: Solid, witness: Witness | null): Quality {
  if (!witness) return quality;
  const derivatives = patchEvaluator(solid, witness.patch)(...witness.parameter);
  const [u, v, w] = perAxis((axis) => normalize(pointAt(derivatives, 1 + axis)));
  return { ...quality, minScaledJacobian: Math.min(quality.minScaledJacobian, dot(u, cross(v, w)) || 0, 0) };
}

/** The sampled figures of a solid, on the calling thread. */
export function measureQuality(solid: Solid, sampler: CellSampler, kernel = referenceKernel): Quality {
  const batches = cellBatches(solid).map((batch) => sampleBatch(batch, sharpCellsOf(batch, kernel), sampler, kernel));
  return joinSamples(solid, batches);
}
