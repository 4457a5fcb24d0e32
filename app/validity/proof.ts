import type { Vector } from '../vector';

/** A place where det J <= 0, confirmed in exact arithmetic. */
export interface Witness {
  /** From 0. */
  patch: number;
  /** In the patch's own knot values. */
  parameter: Vector;
  position: Vector;
}

export interface Proof {
  /** Whether det J > 0 at every point of every patch, rounding included. */
  verdict: 'proved' | 'disproved' | 'undecided';
  cells: number;
  disprovedCells: number;
  undecidedCells: number;
  witness: Witness | null;
  /** Patches whose det J is proved negative throughout, or throughout most of their cells. */
  leftHandedPatches: number[];
}
