import { patchEvaluator } from '../spline/evaluate';
import { evaluateBasis, type KnotVector } from '../spline/knots';
import { knotsOf, type Solid } from '../spline/solid';
import { medianSeamAngle } from '../stages/paper/seams';
import type { Quality, Witness } from '../stages/report';
import { cellBatches, type CellBatch } from '../validity/batches';
import { PatchCells } from '../validity/cells';
import { CellCertifier } from '../validity/certifier';
import type { BernsteinKernel } from '../validity/kernel';
import { referenceKernel } from '../validity/referenceKernel';
import { cross, dot, normalize, perAxis, pointAt, type Vector } from '../vector';
import { eighthsOf } from './eighths';
import { SAMPLE_MATRIX, SAMPLE_ROW, Sum, type CellSampler } from './sampler';

/** How often a sharp cell may be halved. */
const MOST_HALVINGS = 4;

/** By the number of samples. */
const exactWeights: number[][] = [];

/** The values, then the slopes, of a span's basis functions at evenly spaced samples. The span has unit width. */
function sampleTable(vector: KnotVector, span: number, samples: number): Float64Array {
  const table = new Float64Array(2 * SAMPLE_MATRIX);
  const [values, slopes] = [0, 1].map(() => new Float64Array(vector.degree + 1));
  const [start, end] = vector.knots.subarray(span);
  for (let sample = 0; sample < samples; sample++) {
    evaluateBasis(vector, span, start + ((end - start) * sample) / (samples - 1), values, slopes);
    values.forEach((value, n) => {
      table[n * SAMPLE_ROW + sample] = value;
      table[SAMPLE_MATRIX + n * SAMPLE_ROW + sample] = slopes[n] * (end - start);
    });
  }
  return table;
}

/** `set` is slow on shared memory, and most of a table is unused. */
function copyTable(table: Float64Array, degree: number, samples: number, to: Float64Array, start: number): void {
  for (let row = 0; row <= degree * SAMPLE_ROW; row += SAMPLE_ROW)
    for (let at = row; at < row + samples; at++) {
      to[start + at] = table[at];
      to[start + SAMPLE_MATRIX + at] = table[SAMPLE_MATRIX + at];
    }
}

/** The mean over [0, last] of the Lagrange polynomial that is 1 at `node` and 0 at the other whole numbers. */
function newtonCotesWeight(node: number, last: number): number {
  let polynomial = [1n];
  let divisor = 1n;
  let factorial = 1n;
  for (let other = 0; other <= last; other++) {
    factorial *= BigInt(other + 1);
    if (other === node) continue;
    const before = polynomial;
    polynomial = [0n, ...before].map((shifted, power) => shifted - BigInt(other) * (before[power] ?? 0n));
    divisor *= BigInt(node - other);
  }
  const terms = polynomial.map((term, power) => (term * BigInt(last) ** BigInt(power) * factorial) / BigInt(power + 1));
  return Number(terms.reduce((sum, term) => sum + term)) / Number(divisor * factorial);
}

/**
 * Samples each cell on 3p points along every axis, enough to integrate det J exactly. Where the Bernstein coefficients
 * leave the sign open, det J varies sharply, so the minimum is sought in the cell's eighths too.
 * @returns the entries of `Sum`
 */
export function sampleBatch(
  { solid, from, to }: CellBatch,
  sampler: CellSampler,
  kernel: BernsteinKernel,
  halvings = MOST_HALVINGS,
): Float64Array {
  const cells = new PatchCells(solid, 0);
  const vectors = knotsOf(solid, 0);
  const [p, q, r] = cells.degrees;
  const samples = 3 * Math.max(p, q, r);
  const tables = perAxis((axis) => Array.from(cells.spans[axis], (span) => sampleTable(vectors[axis], span, samples)));
  exactWeights[samples] ??= Array.from({ length: samples }, (_, node) => newtonCotesWeight(node, samples - 1));
  sampler.weights.set(exactWeights[samples], SAMPLE_ROW);
  for (let node = 0; node < samples; node++)
    sampler.weights[node] = (node % (samples - 1) === 0 ? 0.5 : 1) / (samples - 1);
  const certifier = new CellCertifier(solid, kernel);
  const sharpCells: Vector[] = [];
  sampler.sums.fill(0);
  sampler.sums[Sum.least] = 1;
  for (let cell = from; cell < to; cell++) {
    const [i, j, k] = cells.indicesOf(cell);
    copyTable(tables[0][i], p, samples, sampler.tables, 0);
    if (i === 0 || cell === from) {
      copyTable(tables[1][j], q, samples, sampler.tables, 2 * SAMPLE_MATRIX);
      copyTable(tables[2][k], r, samples, sampler.tables, 4 * SAMPLE_MATRIX);
    }
    cells.gather(solid.points, i, j, k, sampler.net);
    sampler.sample(p, q, r, samples);
    if (halvings > 0 && certifier.decide(0, i, j, k, 0, 0) === 'undecided') sharpCells.push([i, j, k]);
  }
  const sums = sampler.sums.slice();
  for (const indices of sharpCells) {
    if (sums[Sum.least] <= 0) break;
    cells.gather(solid.points, ...indices, sampler.net);
    const spans = perAxis((axis) => cells.spans[axis][indices[axis]]);
    const [eighths] = cellBatches(eighthsOf(sampler.net, vectors, spans));
    sums[Sum.least] = Math.min(sums[Sum.least], sampleBatch(eighths, sampler, kernel, halvings - 1)[Sum.least]);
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
  const batches = cellBatches(solid).map((batch) => sampleBatch(batch, sampler, kernel));
  return joinSamples(solid, batches);
}
