import { seamLegs } from '../spline/seams';
import type { Solid } from '../spline/solid';
import type { Arena } from '../arena';
import { boundaryNetOf, type Boundary } from './boundary';
import { CELL_POINTS, CellIndex } from './cells';
import {
  FACTOR_SIZE,
  LANES,
  LAYER_SIZE,
  pullScratchSize,
  SAMPLE_SIZE,
  scratchSize,
  Setting,
  type Slab,
} from './kernels';
import { kinksOf } from './kinks';
import { matchesOf, type Matches } from './matches';
import { scanPlanOf, type ScanPlan } from './scanPlan';
import { basisTable, energySamples, innerSamples, laneTable, layersOf, quadratureOf } from './tables';
import type { Target } from './target';

/** Steps that the minimiser remembers. */
export const MEMORY = 5;
/** Its vectors: the remembered steps and a new one, and the gradients between them. */
export const STEP_SLOTS = MEMORY + 1;
export const SLOTS = STEP_SLOTS + MEMORY + 2;
/** Points per piece of a vector: few enough for the first-level cache. */
export const BLOCK_POINTS = 1024;
export const PULL_PIECES = 5;
export const PROBE_PIECES = 4;
/** A probe is a slab of 6 x 6 x 4 samples on one cell. */
export const PROBE_SAMPLES = 6;
const PROBE_SIZE = 2 * PROBE_SAMPLES * SAMPLE_SIZE + 4 * LAYER_SIZE + 2 * LANES;

/** What the leader tells every job. */
export const enum Order {
  /** Which of `points` is the present solid. */
  Present,
  Output,
  FitWeight,
  SeamWeight,
  KinkWeight,
  TetherWeight,
  /** How many probes and tensions are in use. */
  Probes,
  Tensions,
  Rms,
  /** The slot that the job writes. */
  Slot,
  /** A scan looks only at cells with a point that is flagged in `moved`. */
  OnlyMoved,
  /** The least scaled Jacobian that was asked for. A scan looks closely at cells that come near it. */
  Demand,
  /** A scan samples every cell densely. */
  Dense,
  Length,
}

export interface EnergySlab extends Slab {
  patch: number;
  /** The parameters of its lanes, and their quadrature weights. */
  lanes: number[];
  quadrature: number[];
  /** Its part of `parts`. */
  result: Float32Array;
}

/** One net's optimisation as plain data in an arena, which all threads of a team work on. */
export interface Problem {
  /** Its points are the ones being proved. */
  solid: Solid;
  /** The present control points, and the ones being tried. */
  points: Float32Array[];
  orders: Float64Array;
  settings: Float32Array;
  probeSettings: Float32Array;
  slabs: EnergySlab[];
  boundary: Boundary;
  matches: Matches | null;
  /** Where a spring draws each point. */
  tether: Float32Array;
  /**
   * Each term writes four floats per point that it touches into its own run of `parts`. They are summed in one fixed
   * order, so the result is the same whichever thread did what.
   */
  parts: Float32Array;
  /** The point of each part. */
  owners: Uint32Array;
  /** The parts of point p are sources[starts[p]] to sources[starts[p + 1] - 1]. */
  starts: Uint32Array;
  sources: Uint32Array;
  /** The first part of the anchors' pieces, of the seams, of the kinks and of the probes. */
  firstParts: { pulls: number; seams: number; kinks: number; probes: number };
  kinkRatios: Float32Array;
  probeTables: Float32Array;
  /** One per term. */
  energies: Float64Array;
  factors: Float32Array;
  vectors: Float32Array[];
  coefficients: Float64Array;
  /** Per block of points: the new gradient's product with each slot, then the tether's energy. */
  products: Float64Array;
  scan: ScanPlan;
  /** One per thread. */
  scratch: Float32Array[];
}

export const probeCapacity = ({ probeTables }: Problem): number => probeTables.length / PROBE_SIZE;

export function probeSlab(
  { probeTables, owners, parts, firstParts }: Problem,
  probe: number,
): Slab & { result: Float32Array } {
  let at = PROBE_SIZE * probe;
  const next = (length: number): Float32Array => probeTables.subarray(at, (at += length));
  const first = firstParts.probes + CELL_POINTS * probe;
  return {
    countU: 4,
    countV: 4,
    ids: owners.subarray(first, first + CELL_POINTS),
    u: next(PROBE_SAMPLES * SAMPLE_SIZE),
    v: next(PROBE_SAMPLES * SAMPLE_SIZE),
    w: next(4 * LAYER_SIZE),
    weights: next(2 * LANES),
    result: parts.subarray(4 * first, 4 * (first + CELL_POINTS)),
  };
}

function energySlabs(arena: Arena, solid: Solid, { sides }: Boundary, cells: CellIndex): Omit<EnergySlab, 'result'>[] {
  const outer = new Set(sides.map(({ patch }) => patch));
  const [outerTables, innerTables] = [energySamples, innerSamples].map((samplesOf) =>
    solid.knotVectors.map((vector) => arena.copy(basisTable(vector, samplesOf(vector)))),
  );
  return solid.patches.flatMap(({ knotClasses, pointIds }, patch) => {
    const [countU, countV] = cells.counts[patch];
    const vector = solid.knotVectors[knotClasses[2]];
    const tables = outer.has(patch) ? outerTables : innerTables;
    const samples = (outer.has(patch) ? energySamples : innerSamples)(vector, LANES);
    return Array.from({ length: samples.length / LANES }, (_, group) => {
      const [lanes, quadrature] = [samples, quadratureOf(samples)].map((all) =>
        all.slice(LANES * group, LANES * (group + 1)),
      );
      const { first, count } = layersOf(vector, lanes);
      const ids = pointIds.subarray(first * countU * countV, (first + count) * countU * countV);
      const [u, v] = [tables[knotClasses[0]], tables[knotClasses[1]]];
      const w = arena.copy(laneTable(vector, lanes));
      return { patch, lanes, quadrature, countU, countV, ids, u, v, w, weights: arena.floats(2 * LANES) };
    });
  });
}

/** @param target already in the arena */
export function problemOf(arena: Arena, start: Solid, target: Target | null, threads: number): Problem {
  const solid = arena.copy(start);
  const cells = new CellIndex(solid);
  const count = solid.points.length / 3;
  const boundary = arena.copy(boundaryNetOf(solid));
  const slabs = energySlabs(arena, solid, boundary, cells);
  const seams = solid.interfaces.flatMap((patchInterface) => seamLegs(solid, patchInterface));
  const mostProbes = Math.min(cells.total, 400 + (cells.total >> 4));

  const pulls = slabs.reduce((sum, { ids }) => sum + ids.length, 0);
  const firstParts = { pulls, seams: pulls + (target ? PULL_PIECES * boundary.ids.length : 0), kinks: 0, probes: 0 };
  const kinks = kinksOf(solid);
  firstParts.kinks = firstParts.seams + seams.length;
  firstParts.probes = firstParts.kinks + kinks.ids.length;
  const owners = arena.allocate<Uint32Array>(Uint32Array, firstParts.probes + CELL_POINTS * mostProbes);
  const parts = arena.floats(4 * owners.length);
  let next = 0;
  const claim = (ids: ArrayLike<number>): Float32Array => {
    owners.set(ids, next);
    return parts.subarray(4 * next, 4 * (next += ids.length));
  };
  const withResults = slabs.map((slab) => ({ ...slab, result: claim(slab.ids) }));
  while (next < firstParts.seams) claim(boundary.ids);
  claim(seams);
  claim(kinks.ids);

  const vector = (): Float32Array => arena.floats(4 * count);
  const doubles = (length: number): Float64Array => arena.allocate<Float64Array>(Float64Array, length);
  const scratch = Math.max(
    pullScratchSize(boundary.ids.length),
    ...cells.counts.map(([countU, countV]) => scratchSize(countU, countV)),
  );
  return {
    solid,
    points: [vector(), vector()],
    orders: doubles(Order.Length),
    settings: arena.floats(Setting.Length),
    probeSettings: arena.floats(Setting.Length),
    slabs: withResults,
    boundary,
    matches: target && matchesOf(arena, solid, boundary, target),
    tether: vector(),
    parts,
    owners,
    starts: arena.allocate<Uint32Array>(Uint32Array, count + 1),
    sources: arena.allocate<Uint32Array>(Uint32Array, owners.length),
    firstParts,
    kinkRatios: arena.copy(Float32Array.from(kinks.ratios)),
    probeTables: arena.floats(PROBE_SIZE * mostProbes),
    energies: doubles(slabs.length + PULL_PIECES + PROBE_PIECES + 2),
    factors: arena.floats(FACTOR_SIZE * count),
    vectors: Array.from({ length: SLOTS }, vector),
    coefficients: doubles(SLOTS),
    products: doubles((SLOTS + 1) * Math.ceil(count / BLOCK_POINTS)),
    scan: scanPlanOf(arena, solid, cells, threads),
    scratch: Array.from({ length: threads }, () => arena.floats(scratch)),
  };
}

/** Lists each point's parts, by a counting sort of the first `used`. */
export function indexParts({ owners, starts, sources }: Problem, used: number): void {
  starts.fill(0);
  for (let part = 0; part < used; part++) starts[owners[part]]++;
  for (let point = 1; point < starts.length; point++) starts[point] += starts[point - 1];
  for (let part = used - 1; part >= 0; part--) sources[--starts[owners[part]]] = part;
}
