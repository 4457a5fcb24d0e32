import { totalEnergy, type EnergyTerm } from './energy';
import { BoxCounter, indicesIn, innerRange, sizeOf, type Counts } from './grid';

/** A point's step weight τ is a whole number of these parts. */
export const WEIGHT_PARTS = 20;
/** δd: the least cosine between a feasible direction and the steepest descent. */
export const LEAST_DESCENT_COSINE = 0.3;
/** Armijo's rule: a step must gain this share of what its slope promises. */
const ARMIJO_SHARE = 1e-4;
const MAX_HALVINGS = 12;

/** Conditions on a net, each of which reads one box of its points. All must be met where the descent starts. */
export interface Feasibility {
  /** Per condition: the first index of its box along the three axes, then the last. */
  boxes: Int32Array;
  /** Sets the points that `holds` judges. */
  moveTo(points: Float64Array): void;
  holds(condition: number): boolean;
}

/** A minimisation over the inner points of a net. */
export interface GfdProblem {
  counts: Counts;
  /** xyz per point, at the start. */
  points: Float64Array;
  terms: EnergyTerm[];
  constraints: Feasibility;
}

export interface StoppingRule {
  /** εe: stop when a step changes the energy by less than this share of it. */
  tolerance: number;
  maxIterations: number;
}

export interface Outcome {
  /** The number of steps taken. */
  iteration: number;
  energy: number;
}

export interface Step extends Outcome {
  /** These two are overwritten by later steps. */
  points: Float64Array;
  weights: Uint8Array;
  descentCosine: number;
}

interface State {
  points: Float64Array;
  gradient: Float64Array;
  energy: number;
}

class Descent {
  current: State;
  private trial: State;
  /** τ per point, in parts. */
  readonly weights: Uint8Array;
  descentCosine = 1;
  /** 1 / stiffness per point, and 0 on the rim. Lengths and angles are taken in the units that make it 1. */
  private readonly mobility: Float64Array;
  /** The multiple of the scaled gradient that a point of full weight moves by. */
  private length = 1;
  /** The points whose conditions are yet to be checked. */
  private readonly changed: Uint8Array;
  private readonly counter: BoxCounter;

  constructor(private readonly problem: GfdProblem) {
    const { counts, points, terms } = problem;
    const gradient = new Float64Array(points.length);
    this.current = { points: points.slice(), gradient, energy: totalEnergy(terms, points, gradient) };
    this.trial = { points: points.slice(), gradient: gradient.slice(), energy: 0 };
    const stiffness = new Float64Array(sizeOf(counts));
    for (const term of terms) term.addStiffness(points, stiffness);
    this.mobility = new Float64Array(stiffness.length);
    for (const point of indicesIn(counts, innerRange(counts)))
      this.mobility[point] = 1 / (stiffness[point] || Infinity);
    this.weights = new Uint8Array(stiffness.length).fill(WEIGHT_PARTS);
    this.changed = new Uint8Array(stiffness.length);
    this.counter = new BoxCounter(counts);
  }

  /** Takes one feasible step that lowers the energy. @returns false if there is none */
  step(): boolean {
    const { weights } = this;
    // A point that was held back is likely to be so again, so its weight recovers over a few steps.
    for (let point = 0; point < weights.length; point++)
      weights[point] = Math.min(WEIGHT_PARTS, 2 * weights[point] + 1);
    for (let halvings = 0; halvings <= MAX_HALVINGS; halvings++, this.length /= 2) {
      // The energy is cheaper than the constraints, so it is the first to judge a length.
      this.place();
      if (!this.gainsEnough()) continue;
      if (this.restrain() && !this.gainsEnough()) continue;
      if (this.descentCosine <= LEAST_DESCENT_COSINE) this.pinBlockedPoints();
      if (this.descentCosine <= LEAST_DESCENT_COSINE) return false;
      this.length = this.spectralLength();
      [this.current, this.trial] = [this.trial, this.current];
      return true;
    }
    return false;
  }

  private place(): void {
    const { weights, mobility, current, trial } = this;
    for (let point = 0; point < weights.length; point++) {
      const factor = (this.length * mobility[point] * weights[point]) / WEIGHT_PARTS;
      for (let at = 3 * point; at < 3 * point + 3; at++)
        trial.points[at] = current.points[at] - factor * current.gradient[at];
    }
  }

  /** Evaluates the trial step. @returns whether Armijo's rule accepts it */
  private gainsEnough(): boolean {
    const { current, trial } = this;
    trial.energy = totalEnergy(this.problem.terms, trial.points, trial.gradient);
    return trial.energy <= current.energy - ARMIJO_SHARE * this.length * this.measureDirection();
  }

  /** Points that cannot move hold most of the gradient. They join the rim, so that the others may go on. */
  private pinBlockedPoints(): void {
    this.weights.forEach((weight, point) => {
      if (weight === 0) this.mobility[point] = 0;
    });
    this.measureDirection();
  }

  /** Finds the direction's cosine with the steepest descent. @returns how fast the energy falls along it */
  private measureDirection(): number {
    const { weights, mobility } = this;
    const { gradient } = this.current;
    let steepest = 0;
    let slope = 0;
    let squared = 0;
    for (let point = 0, at = 0; point < weights.length; point++, at += 3) {
      const size = mobility[point] * (gradient[at] ** 2 + gradient[at + 1] ** 2 + gradient[at + 2] ** 2);
      const weight = weights[point] / WEIGHT_PARTS;
      steepest += size;
      slope += weight * size;
      squared += weight * weight * size;
    }
    this.descentCosine = slope > 0 ? slope / (Math.sqrt(steepest) * Math.sqrt(squared)) : 0;
    return slope;
  }

  /**
   * Halves the weights in every condition that fails, until none does. Only the conditions that read a changed point
   * are looked at, and one whose points all stand still is met already. @returns whether any weight fell
   */
  private restrain(): boolean {
    const { weights, mobility, changed, counter } = this;
    const { constraints, counts } = this.problem;
    const { boxes } = constraints;
    for (let point = 0; point < weights.length; point++) changed[point] = mobility[point] * weights[point] > 0 ? 1 : 0;
    for (let pass = 0; ; pass++) {
      constraints.moveTo(this.trial.points);
      counter.load(changed);
      changed.fill(0);
      for (let at = 0; at < boxes.length; at += 6) {
        if (counter.count(boxes, at) === 0 || constraints.holds(at / 6)) continue;
        for (let k = boxes[at + 2]; k <= boxes[at + 5]; k++)
          for (let j = boxes[at + 1]; j <= boxes[at + 4]; j++) {
            const row = (k * counts[1] + j) * counts[0];
            for (let point = row + boxes[at]; point <= row + boxes[at + 3]; point++)
              if (mobility[point] * weights[point] > 0) changed[point] = 1;
          }
      }
      if (!changed.includes(1)) return pass > 0;
      for (let point = 0; point < weights.length; point++) weights[point] >>= changed[point];
      this.place();
    }
  }

  /** Barzilai and Borwein's length: the inverse of the curvature that the last step met. */
  private spectralLength(): number {
    const { mobility, current, trial } = this;
    let moved = 0;
    let bent = 0;
    for (let point = 0; point < mobility.length; point++)
      if (mobility[point] > 0)
        for (let at = 3 * point; at < 3 * point + 3; at++) {
          const move = trial.points[at] - current.points[at];
          moved += (move * move) / mobility[point];
          bent += move * (trial.gradient[at] - current.gradient[at]);
        }
    return Math.min(4 * this.length, bent > 0 ? moved / bent : Infinity);
  }
}

/**
 * The geometric feasible direction (GFD) algorithm of Lin, Huang and Hu. Every step meets the constraints and lowers
 * the energy. It ends by the stopping rule, or when the constraints leave no point free to descend, and leaves the
 * constraints moved to the last step.
 */
export function descend(
  problem: GfdProblem,
  { tolerance, maxIterations }: StoppingRule,
  onStep?: (step: Step) => void,
): Outcome {
  const descent = new Descent(problem);
  let iteration = 0;
  while (iteration < maxIterations) {
    const previous = descent.current.energy;
    if (!descent.step()) break;
    iteration++;
    const { current, weights, descentCosine } = descent;
    onStep?.({ iteration, energy: current.energy, points: current.points, weights, descentCosine });
    if (previous - current.energy <= tolerance * Math.abs(previous)) break;
  }
  problem.constraints.moveTo(descent.current.points);
  return { iteration, energy: descent.current.energy };
}
