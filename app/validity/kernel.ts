import { KERNEL_DEGREE } from './spanTable';

/** 8192 unit roundoffs: more than any chain of operations in the proof can gather. See docs/proof.md. */
export const ROUNDING = 2 ** -40;
/** Covers every underflow, given that no factor exceeds `LARGEST`. */
export const UNDERFLOW = 1e-150;
export const LARGEST = 1e60;

export const MAX_NET_POINTS = (KERNEL_DEGREE + 1) ** 3;
export const MAX_COEFFICIENTS = (3 * KERNEL_DEGREE) ** 3;

/**
 * The arithmetic of the proof on one cell. The caller fills `net` and `spans`, then asks for a bound.
 * J is taken with respect to the cell's own parameters, which run from 0 to 1.
 */
export interface BernsteinKernel {
  /** The cell's control points: every x, then every y, then every z; u fastest. */
  readonly net: Float64Array;
  /** The span tables of u, v and w, one after another. */
  readonly spans: Float64Array;
  /** What `expand` writes: 3p x 3q x 3r Bernstein coefficients of det J, u fastest. */
  readonly coefficients: Float64Array;
  /** For a tricubic cell: a number that det J is certainly not below, or -Infinity. Reads only the leg scales. */
  legBound(): number;
  /** The same from the legs of the Bézier net: slower and tighter. */
  bezierLegBound(): number;
  /** @returns a bound on the rounding error of each coefficient, before or after subdivision; not finite if none holds */
  expand(p: number, q: number, r: number): number;
}
