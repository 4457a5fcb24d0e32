import type { Vectors } from '../linear/lbfgs';

/**
 * The optimiser's inner loops, in single precision. A point or a gradient takes four floats, xyz and a spare, so that
 * it fills one SIMD register. Every array lies in one arena.
 */

/** From xyz triples to four floats per point. */
export function narrow(triples: Float64Array, points: Float32Array): Float32Array {
  for (let from = 0, to = 0; from < triples.length; from += 3, to += 4) {
    points[to] = triples[from];
    points[to + 1] = triples[from + 1];
    points[to + 2] = triples[from + 2];
  }
  return points;
}

/** And back. */
export function widen(points: Float32Array, triples: Float64Array): Float64Array {
  for (let from = 0, to = 0; to < triples.length; from += 4, to += 3) {
    triples[to] = points[from];
    triples[to + 1] = points[from + 1];
    triples[to + 2] = points[from + 2];
  }
  return triples;
}

/** Floats per sample of a basis table: four values, four slopes, the quadrature weight and the first point's number. */
export const SAMPLE_SIZE = 10;
/** Samples along w in a slab: one per SIMD lane. */
export const LANES = 4;
/** Floats per layer of a slab's w table: four lanes each for Hu, Hv and Hw. */
export const LAYER_SIZE = 3 * LANES;

/** A tensor grid of samples, any number along u and v and four along w, and the control points that act on it. */
export interface Slab {
  countU: number;
  countV: number;
  /** countU x countV x layers point numbers, u fastest. */
  ids: Uint32Array;
  u: Float32Array;
  v: Float32Array;
  /** Per layer, the factor of its points in Hu, Hv and Hw. They include one over each axis's rest length. */
  w: Float32Array;
  /** Per lane: the quadrature weight, then the weight of the hinge. */
  weights: Float32Array;
}

export interface Samples {
  values: Float32Array;
  determinants: Float32Array;
}

/** What the samples of one cell come to. */
export const enum Survey {
  /** The least scaled Jacobian s. */
  Lowest,
  /** The least det J over the greatest. */
  Evenness,
  /** The means of det J, and of s det J. */
  Volume,
  Weighted,
  Length,
}

/** Entries of the array that sets the distortion energy. */
export const enum Setting {
  /** D is det J, but no less than this, so that a folded trial step has a huge energy and not a negative one. */
  LeastDeterminant,
  Conformal,
  Size,
  /** The scaled Jacobian below which the hinge acts. */
  HingeAt,
  HingeWeight,
  /** One over the conformal distortion above which a second hinge acts, against cells that pinch. */
  Pinch,
  Length,
}

/** What a term writes per point. The last two estimate its Hessian's 3 x 3 block, for the preconditioner. */
export const enum Output {
  Gradient,
  /** xx, yy, zz. */
  Diagonal,
  /** xy, yz, xz. */
  OffDiagonal,
}

/** An anchor matches one point S of the boundary to a target T by plane * (n · r)² + point * |r|², where r = S - T. */
export const enum Anchor {
  BasisU = 0,
  BasisV = 4,
  Target = 8,
  Normal = 12,
  Plane = 16,
  Point = 17,
  /** Where the 4 x 4 control points of S begin among the boundary's, and the step from one row to the next. */
  First = 18,
  Stride = 19,
  Length = 20,
}

/** Floats per point of the preconditioner: an upper triangular U as xx, yy, zz, 0, xy, yz, xz, 0. */
export const FACTOR_SIZE = 8;

/** Floats of scratch that a slab with this many points along u and v needs: two sheets, two rows and 32 frames. */
export const scratchSize = (countU: number, countV: number): number => 9 * LANES * (2 * countU * (countV + 1) + 32);

/** The same for `pull` on a boundary of this many points: their copy, and a vector for each of a run of 64 anchors. */
export const pullScratchSize = (points: number): number => 4 * (points + 64);

/** One piece of the energy. It returns its value and writes its own run of the problem's `parts`. */
export type Term = (points: Float32Array, output: Output) => number;

export interface EnergyKernels {
  /**
   * The term that sums weight * (q² / 2 + conformal * t^1.5 / D + size * (D + 1 / D) / 2)
   * + hinge * (max(0, hingeAt * q - 1)² + max(0, pinch * t^1.5 / D - 1)²) over a slab, where q = |Hu| |Hv| |Hw| / D is
   * one over the scaled Jacobian and t is the mean of |Hu|², |Hv|² and |Hw|².
   * @param result four floats per entry of `slab.ids`
   */
  distortionTerm(slab: Slab, settings: Float32Array, result: Float32Array): Term;
  /**
   * Writes the scaled Jacobian and det J at each sample: lanes fastest, then u, then v.
   * @returns the number of a sample with the least scaled Jacobian
   */
  scaledJacobians(slab: Omit<Slab, 'weights'>, points: Float32Array, samples: Samples): number;
  /** Writes each cell's `Survey` from a layer's samples, three steps to a span. */
  surveyCells(samples: Samples, spansU: number, spansV: number, result: Float32Array): void;
  /** The energies of `seams.ts` and `kinks.ts`. */
  seams(ids: Uint32Array, points: Float32Array, weight: number, output: Output, result: Float32Array): number;
  kinks(
    ids: Uint32Array,
    ratios: Float32Array,
    points: Float32Array,
    weight: number,
    output: Output,
    result: Float32Array,
  ): number;
  /**
   * Sums the anchors' energies, times `weight`.
   * @param result four floats per entry of `ids`, the boundary's points
   */
  pull(
    anchors: Float32Array,
    ids: Uint32Array,
    points: Float32Array,
    weight: number,
    output: Output,
    result: Float32Array,
  ): number;
  /** Point p of `result` becomes the sum of the `parts` numbered sources[starts[p]] to sources[starts[p + 1] - 1]. */
  gather(starts: Uint32Array, sources: Uint32Array, parts: Float32Array, result: Float32Array): void;
  /** vector = Uᵀ vector. */
  precondition(factors: Float32Array, vector: Float32Array): void;
  /** to = from + U step. */
  advance(factors: Float32Array, step: Float32Array, from: Float32Array, to: Float32Array): void;
  clear(vector: Float32Array): void;
  dot(a: Float32Array, b: Float32Array): number;
  /** sum += factor * vector. */
  addScaled(sum: Float32Array, factor: number, vector: Float32Array): void;
}

/** The untangler's and the straightener's loops. `ids` and `rest` are those of `Hexahedra`. Both energies add to `gradient`. */
export interface ElasticKernels extends Omit<Vectors<Float32Array>, 'create'> {
  clear: (array: ArrayBufferView) => void;
  barrier(
    ids: Uint32Array,
    rest: Float32Array,
    softness: number,
    bulk: number,
    points: Float32Array,
    gradient: Float32Array,
  ): number;
  edgeDirections(
    ids: Uint32Array,
    rest: Float32Array,
    directions: Float32Array,
    points: Float32Array,
    gradient: Float32Array,
  ): number;
}
