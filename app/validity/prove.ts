import { patchEvaluator } from '../spline/evaluate';
import { pointCount, type KnotVector } from '../spline/knots';
import { knotsOf, type Solid } from '../spline/solid';
import { perAxis, pointAt, type Vector } from '../vector';
import { cellBatches, type CellBatch } from './batches';
import { PatchCells } from './cells';
import { CellCertifier } from './certifier';
import { exactSign } from './exact';
import { MAX_NET_POINTS, type BernsteinKernel } from './kernel';
import type { Proof, Witness } from './proof';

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

export function proveBatch({ solid, patch, from, to }: CellBatch, kernel: BernsteinKernel): BatchProof {
  const cells = new PatchCells(solid, 0);
  const certifier = new CellCertifier(solid, kernel);
  let mirror: CellCertifier | undefined;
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
    const { splitCount } = certifier;
    const verdict = certifier.decide(0, i, j, k, 0, SPLIT_LIMIT);
    if (certifier.splitCount > splitCount) proof.sharpCells.push(cell);
    if (verdict === 'proved') continue;
    // Exact arithmetic also settles a det J that is zero at the lowest point, as along a collapsed edge.
    const isSettled = verdict === 'disproved' && proof.witness !== null;
    const parameter = isSettled ? undefined : confirmFold(solid, cells, cell, certifier.lowestPoint());
    if (parameter) proof.witness ??= { patch, parameter, position: pointAt(patchEvaluator(solid, 0)(...parameter), 0) };
    proof[isSettled || parameter ? 'disproved' : 'undecided']++;
    mirror ??= new CellCertifier(solid, kernel, { mirrored: true });
    if (mirror.isValid(0, i, j, k)) proof.negative++;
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
  const net = new Float64Array(3 * MAX_NET_POINTS);
  cells.gather(solid.points, ...indices, net);
  const parameterAt = (inwards: number): Vector =>
    perAxis((axis) => {
      const [start, end] = vectors[axis].knots.subarray(spans[axis]);
      if (local[axis] < 1) return Math.min(end, start + local[axis] * (end - start));
      return endsInCrease(vectors[axis], spans[axis]) ? end - inwards * (end - start) : end;
    });
  return [INWARDS, 0].map(parameterAt).find((parameter) => exactSign(net, vectors, spans, parameter) <= 0);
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
