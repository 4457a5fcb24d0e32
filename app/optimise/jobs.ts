import type { SearchKernels } from '../mesh/packetTree';
import { CellCertifier } from '../validity/certifier';
import type { BernsteinKernel } from '../validity/kernel';
import { BoundaryPoint } from './boundary';
import { CellScanner } from './cellScanner';
import type { Workspace } from './elasticMesh';
import { HeldPoints } from './heldPoints';
import { FACTOR_SIZE, type EnergyKernels, type Term } from './kernels';
import type { MatchKernels } from './matches';
import { BLOCK_POINTS, Order, SLOTS, type Problem } from './problem';
import { pieceOf, termsOf } from './terms';

export const JOBS = ['step', 'terms', 'gradient', 'sum', 'matchBoundary', 'matchTarget', 'scan', 'prove'] as const;
export type Job = (typeof JOBS)[number];

const MATCHES_PER_PIECE = 512;

/** One thread's kernels. */
export interface Kernels {
  energyKernels: (scratch: Float32Array) => EnergyKernels;
  search: SearchKernels & MatchKernels;
  bernstein: BernsteinKernel;
}

/** A range of points, as views of the problem's arrays. */
interface Block {
  points: Float32Array[];
  vectors: Float32Array[];
  factors: Float32Array;
  starts: Uint32Array;
  tether: Float32Array;
}

function addSprings(tether: Float32Array, points: Float32Array, weight: number, gradient: Float32Array): number {
  let energy = 0;
  for (let at = 0; at < tether.length; at++) {
    const force = weight * (points[at] - tether[at]);
    energy += force * (points[at] - tether[at]);
    gradient[at] += 2 * force;
  }
  return energy;
}

export function pieceCount({ energies, starts, matches, scan }: Problem, job: Job): number {
  if (job === 'terms') return energies.length;
  if (job === 'scan' || job === 'prove') return scan.layers.length;
  if (job === 'matchBoundary') return Math.ceil(matches!.boundaryCount / MATCHES_PER_PIECE);
  if (job === 'matchTarget') return Math.ceil((matches!.targetCount + matches!.heldCount) / MATCHES_PER_PIECE);
  return Math.ceil((starts.length - 1) / BLOCK_POINTS);
}

/** One thread's view of a problem. Each job is done in pieces that write to separate places, in any order. */
export class JobRunner implements Record<Job, (piece: number) => void> {
  private readonly kernels: EnergyKernels;
  private readonly blocks: Block[];
  private readonly energyTerms: Term[];
  private readonly scanner: CellScanner;
  private readonly held?: HeldPoints;

  constructor(
    private readonly problem: Problem,
    thread: number,
    private readonly tools: Kernels,
  ) {
    const { solid, matches, boundary, points } = problem;
    this.kernels = tools.energyKernels(problem.scratch[thread]);
    this.energyTerms = termsOf(problem, this.kernels);
    this.scanner = new CellScanner(
      problem.scan,
      solid,
      thread,
      this.kernels,
      new CellCertifier(solid, tools.bernstein),
    );
    if (matches) this.held = new HeldPoints(matches, new BoundaryPoint(boundary, solid.knotVectors, points[0]));
    this.blocks = Array.from({ length: pieceCount(problem, 'step') }, (_, block) => {
      const view = (array: Float32Array, size = 4): Float32Array =>
        array.subarray(size * BLOCK_POINTS * block, size * BLOCK_POINTS * (block + 1));
      return {
        points: points.map((array) => view(array)),
        vectors: problem.vectors.map((array) => view(array)),
        factors: view(problem.factors, FACTOR_SIZE),
        starts: problem.starts.subarray(BLOCK_POINTS * block),
        tether: view(problem.tether),
      };
    });
  }

  /** Combines the slots into a step, and puts the points that it leads to on trial. */
  step(piece: number): void {
    const { orders, coefficients } = this.problem;
    const { points, vectors, factors } = this.blocks[piece];
    const step = vectors[orders[Order.Slot]];
    this.kernels.clear(step);
    for (let slot = 0; slot < SLOTS; slot++)
      if (coefficients[slot]) this.kernels.addScaled(step, coefficients[slot], vectors[slot]);
    this.kernels.advance(factors, step, points[orders[Order.Present]], points[1 - orders[Order.Present]]);
  }

  /** One term of the energy at the points on trial. */
  terms(piece: number): void {
    const { orders, energies, points } = this.problem;
    energies[piece] = this.energyTerms[piece](points[1 - orders[Order.Present]], orders[Order.Output]);
  }

  /** Sums the terms' parts into a slot. */
  sum(piece: number): void {
    const { orders, sources, parts } = this.problem;
    const { starts, vectors } = this.blocks[piece];
    this.kernels.gather(starts, sources, parts, vectors[orders[Order.Slot]]);
  }

  /** Sums the gradient, preconditions it, and multiplies it with every slot while it is in the cache. */
  gradient(piece: number): void {
    const { kernels } = this;
    const { orders, products } = this.problem;
    const { vectors, factors, tether, points } = this.blocks[piece];
    const gradient = vectors[orders[Order.Slot]];
    this.sum(piece);
    const weight = orders[Order.TetherWeight];
    const tried = points[1 - orders[Order.Present]];
    products[(SLOTS + 1) * piece + SLOTS] = weight && addSprings(tether, tried, weight, gradient);
    kernels.precondition(factors, gradient);
    for (let slot = 0; slot < SLOTS; slot++)
      products[(SLOTS + 1) * piece + slot] = kernels.dot(gradient, vectors[slot]);
  }

  matchBoundary(piece: number): void {
    const { matches, orders, points } = this.problem;
    const [from, to] = pieceOf(matches!.boundaryCount, piece, pieceCount(this.problem, 'matchBoundary'));
    this.tools.search.matchBoundary(matches!, points[0], orders[Order.Rms], from, to);
  }

  matchTarget(piece: number): void {
    const { matches, orders, points } = this.problem;
    const { targetCount, heldCount } = matches!;
    const [from, to] = pieceOf(targetCount + heldCount, piece, pieceCount(this.problem, 'matchTarget'));
    this.tools.search.matchTarget(matches!, points[0], orders[Order.Rms], from, Math.min(to, targetCount));
    for (let at = Math.max(from, targetCount); at < to; at++) this.held!.match(at - targetCount, orders[Order.Rms]);
  }

  scan(piece: number): void {
    const { orders, points } = this.problem;
    this.scanner.scanLayer(
      piece,
      points[0],
      orders[Order.OnlyMoved] === 1,
      orders[Order.Demand],
      orders[Order.Dense] === 1,
    );
  }

  prove(piece: number): void {
    this.scanner.proveLayer(piece);
  }
}

/** The threads that work on one problem at a time, and the memory that they share. */
export interface Team extends Workspace {
  readonly searchKernels: Kernels['search'];
  readonly threads: number;
  adopt(problem: Problem): void;
  /** Returns when every piece of the job is done. */
  run(job: Job): void;
}
