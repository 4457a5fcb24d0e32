/** One weighted term of an objective over the control points of a net, given as xyz triples. */
export interface EnergyTerm {
  /** Adds the term's gradient to `gradient`. @returns its value */
  evaluate(points: Float64Array, gradient: Float64Array): number;
  /** Adds, per point, an estimate of the term's second derivative. It only scales the steps, so it may be rough. */
  addStiffness(points: Float64Array, stiffness: Float64Array): void;
}

/** The sum of the terms. Its gradient overwrites `gradient`. */
export function totalEnergy(terms: readonly EnergyTerm[], points: Float64Array, gradient: Float64Array): number {
  gradient.fill(0);
  return terms.reduce((sum, term) => sum + term.evaluate(points, gradient), 0);
}
