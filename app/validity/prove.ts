import { patchEvaluator } from '../spline/evaluate';
import { pointCount, type KnotVector } from '../spline/knots';
import { knotsOf, type Solid } from '../spline/solid';
import { perAxis, pointAt, scale, type Vector } from '../vector';
import { cellBatches, suitsKernel, type CellBatch } from './batches';
import { PatchCells } from './cells';
import { CellCertifier, QUICK_SPLITS } from './certifier';
import { exactSign } from './exact';
import { HomogeneousCells } from './homogeneousCells';
import { decideHomogeneous } from './homogeneousProof';
import type { BernsteinKernel } from './kernel';
import type { Proof, Witness } from './proof';
import { threadSubdivision, type Verdict } from './subdivision';

/** The work limit: splits of one cell. */
const SPLIT_LIMIT = 4096;
/** How far into its cell a witness is moved from a knot across which J jumps, as a share of the span. */
const INWARDS = 2 ** -20;

export interface BatchProof {
  patch: number;
  cells: number;
  disproved: number;
  undecided: number;
  /** Disproved cells on which det J < 0 is proved throughout. */
  negative: number;
  witness: Witness | null;
  /** The cells that had to be subdivided. */
  sharpCells: number[];
}

/** Decides the sign of det J on a cell of a batch, within a limit on the splits. */
type CellDecider = (i: number, j: number, k: number, splitLimit: number) => Verdict;

/** @param mirrored examine the solid's mirror image, which proves det J < 0 */
export function deciderFor(batch: CellBatch, kernel: BernsteinKernel, mirrored = false): CellDecider {
  if (suitsKernel(batch)) {
    const certifier = new CellCertifier(batch.solid, kernel, { mirrored });
    return (i, j, k, splitLimit) => certifier.decide(0, i, j, k, 0, splitLimit);
  }
  const cells = new HomogeneousCells(batch.solid);
  return (i, j, k, splitLimit) => decideHomogeneous(cells.cellAt(i, j, k), splitLimit, mirrored);
}

export function proveBatch(batch: CellBatch, kernel: BernsteinKernel): BatchProof {
  const { solid, unit, patch, from, to } = batch;
  const cells = new PatchCells(solid, 0);
  const subdivision = threadSubdivision();
  const decide = deciderFor(batch, kernel);
  let decideMirrored: CellDecider | undefined;
  const proof: BatchProof = {
    patch,
    cells: to - from,
    disproved: 0,
    undecided: 0,
    negative: 0,
    witness: null,
    sharpCells: [],
  };
  for (let cell = from; cell < to; cell++) {
    const [i, j, k] = cells.indicesOf(cell);
    const { splitCount } = subdivision;
    const verdict = decide(i, j, k, SPLIT_LIMIT);
    if (subdivision.splitCount > splitCount) proof.sharpCells.push(cell);
    if (verdict === 'proved') continue;
    // Exact arithmetic also settles a det J that is zero at the lowest point, as along a collapsed edge.
    const isSettled = verdict === 'disproved' && proof.witness !== null;
    const parameter = isSettled ? undefined : confirmFold(solid, cells, cell, pointAt(subdivision.lowestCorner, 0));
    if (parameter)
      proof.witness ??= { patch, parameter, position: scale(pointAt(patchEvaluator(solid, 0)(...parameter), 0), unit) };
    proof[isSettled || parameter ? 'disproved' : 'undecided']++;
    decideMirrored ??= deciderFor(batch, kernel, true);
    if (decideMirrored(i, j, k, QUICK_SPLITS) === 'proved') proof.negative++;
  }
  return proof;
}

/** Whether the derivative may jump at the knot that ends a span. */
const endsInCrease = (vector: KnotVector, span: number): boolean =>
  span + 1 < pointCount(vector) && vector.knots[span + vector.degree] === vector.knots[span + 1];

/** The patch's parameters at a cell's point `local`, if det J <= 0 there. */
function confirmFold(solid: Solid, cells: PatchCells, cell: number, local: Vector): Vector | undefined {
  const vectors = knotsOf(solid, 0);
  const indices = cells.indicesOf(cell);
  const spans = perAxis((axis) => cells.spans[axis][indices[axis]]);
  const { weights, weightedPoints } = solid.patches[0];
  const net = new Float64Array(3 * cells.pointCount);
  if (weightedPoints)
    for (const x of [0, 1, 2]) net.set(cells.select(weightedPoints, ...indices, 3, x), x * cells.pointCount);
  else cells.gather(solid.points, ...indices, net);
  const cellWeights = weights && { values: cells.select(weights, ...indices), areApplied: !!weightedPoints };
  const parameterAt = (inwards: number): Vector =>
    perAxis((axis) => {
      const [start, end] = vectors[axis].knots.subarray(spans[axis]);
      if (local[axis] < 1) return Math.min(end, start + local[axis] * (end - start));
      return endsInCrease(vectors[axis], spans[axis]) ? end - inwards * (end - start) : end;
    });
  return [INWARDS, 0].map(parameterAt).find((parameter) => exactSign(net, vectors, spans, parameter, cellWeights) <= 0);
}

/** @param batches the proofs of all of a solid's batches, in order */
export function joinProofs(batches: readonly BatchProof[]): Proof {
  const total = (key: 'cells' | 'disproved' | 'undecided'): number =>
    batches.reduce((sum, batch) => sum + batch[key], 0);
  const negativeLead: number[] = [];
  for (const { patch, cells, negative } of batches)
    negativeLead[patch] = (negativeLead[patch] ?? 0) + 2 * negative - cells;
  return {
    verdict: total('disproved') > 0 ? 'disproved' : total('undecided') > 0 ? 'undecided' : 'proved',
    cells: total('cells'),
    disprovedCells: total('disproved'),
    undecidedCells: total('undecided'),
    witness: batches.find(({ witness }) => witness)?.witness ?? null,
    leftHandedPatches: negativeLead.flatMap((lead, patch) => (lead > 0 ? [patch] : [])),
  };
}

/** Decides, on the calling thread, whether det J > 0 at every point of every patch. */
export const proveSolid = (solid: Solid, kernel: BernsteinKernel): Proof =>
  joinProofs(cellBatches(solid).map((batch) => proveBatch(batch, kernel)));
