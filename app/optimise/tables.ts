import { breaksOf, CUBIC, evaluateBasis, findSpan, type KnotVector } from '../spline/knots';
import type { Vector } from '../vector';
import { LANES, LAYER_SIZE, SAMPLE_SIZE } from './kernels';

const [values, slopes] = [new Float64Array(CUBIC + 1), new Float64Array(CUBIC + 1)];
const UNSCALED = Array.from({ length: LANES }, (): Vector => [1, 1, 1]);

/** Parameters that cut span i into `stepsOf(i)` equal parts, both ends of the domain included. */
export function subdivide(vector: KnotVector, stepsOf: (span: number) => number): number[] {
  const breaks = breaksOf(vector);
  const parameters = breaks.slice(1).flatMap((end, span) => {
    const steps = stepsOf(span);
    return Array.from({ length: steps }, (_, step) => breaks[span] + ((end - breaks[span]) * step) / steps);
  });
  return [...parameters, breaks.at(-1)!];
}

/** Where the energy is sampled: 2 steps per span, 3 on a coarse net, and more in the ends, which bend more sharply. */
export function energySamples(vector: KnotVector, multipleOf = 1): number[] {
  const spans = breaksOf(vector).length - 1;
  const steps = spans <= 8 ? 3 : 2;
  const least = steps * spans + 1 + Math.min(spans, 4);
  const extra =
    multipleOf * Math.ceil((least - (spans > 4 ? 0 : Math.min(1, multipleOf - 1))) / multipleOf) - steps * spans - 1;
  return subdivide(
    vector,
    (span) => steps + (span === 0 ? extra >> 1 : 0) + (span === spans - 1 ? (extra + 1) >> 1 : 0),
  );
}

/** Three steps to two spans do for a patch inside the solid, since detail dies away inwards. */
export function innerSamples(vector: KnotVector, multipleOf = 1): number[] {
  const breaks = breaksOf(vector);
  const spans = breaks.length - 1;
  const count = multipleOf * Math.ceil((Math.floor(1.5 * spans) + 3) / multipleOf);
  return Array.from({ length: count }, (_, sample) => {
    const place = (sample * spans) / (count - 1);
    const span = Math.min(spans - 1, Math.floor(place));
    return breaks[span] + (place - span) * (breaks[span + 1] - breaks[span]);
  });
}

/** The trapezoid rule's weights. */
export const quadratureOf = (parameters: readonly number[]): number[] =>
  parameters.map((t, at) => ((parameters[at + 1] ?? t) - (parameters[at - 1] ?? t)) / 2);

/** A slab's table along u or v. With `cell`, all samples lie in that span and its points are numbered from 0. */
export function basisTable(
  vector: KnotVector,
  parameters: readonly number[],
  cell?: number,
  table: Float32Array = new Float32Array(SAMPLE_SIZE * parameters.length),
): Float32Array {
  for (let sample = 0, at = 0, last = parameters.length - 1; sample <= last; sample++, at += SAMPLE_SIZE) {
    const span = cell === undefined ? findSpan(vector, parameters[sample]) : cell + CUBIC;
    evaluateBasis(vector, span, parameters[sample], values, slopes);
    for (let tap = 0; tap <= CUBIC; tap++) {
      table[at + tap] = values[tap];
      table[at + 4 + tap] = slopes[tap];
    }
    table[at + 8] = (parameters[Math.min(last, sample + 1)] - parameters[Math.max(0, sample - 1)]) / 2;
    table[at + 9] = cell === undefined ? span - CUBIC : 0;
  }
  return table;
}

/** The span of each of four rising parameters. The last one prefers the span below it, which saves a layer. */
function laneSpans(vector: KnotVector, lanes: readonly number[]): number[] {
  return lanes.map((t, lane) => findSpan(vector, lane === LANES - 1 ? t - 1e-12 : t));
}

/** The layers of control points that act on four rising parameters along w. */
export function layersOf(vector: KnotVector, lanes: readonly number[]): { first: number; count: number } {
  const spans = laneSpans(vector, lanes);
  return { first: spans[0] - CUBIC, count: spans[LANES - 1] - spans[0] + CUBIC + 1 };
}

/**
 * A slab's table along w. With `cell`, all lanes lie in that span.
 * @param rests per lane, the lengths that Hu, Hv and Hw are measured against
 * @param into a table for the same spans, to write over
 */
export function laneTable(
  vector: KnotVector,
  lanes: readonly number[],
  rests: readonly Vector[] = UNSCALED,
  cell?: number,
  into?: Float32Array,
): Float32Array {
  const spans = cell === undefined ? laneSpans(vector, lanes) : lanes.map(() => cell + CUBIC);
  const table = into ?? new Float32Array(LAYER_SIZE * (spans[LANES - 1] - spans[0] + CUBIC + 1));
  for (let lane = 0; lane < LANES; lane++) {
    const rest = rests[lane];
    evaluateBasis(vector, spans[lane], lanes[lane], values, slopes);
    for (let tap = 0, at = LAYER_SIZE * (spans[lane] - spans[0]) + lane; tap <= CUBIC; tap++, at += LAYER_SIZE) {
      table[at] = values[tap] / rest[0];
      table[at + LANES] = values[tap] / rest[1];
      table[at + 2 * LANES] = slopes[tap] / rest[2];
    }
  }
  return table;
}

/** The parameters at the given shares of one span. */
export const withinSpan = ({ knots }: KnotVector, cell: number, shares: readonly number[]): number[] =>
  shares.map((share) => (1 - share) * knots[cell + CUBIC] + share * knots[cell + CUBIC + 1]);

/** `count` parameters across one span, both ends included. */
export function acrossSpan({ knots }: KnotVector, cell: number, count: number): number[] {
  const parameters: number[] = [];
  for (let at = 0; at < count; at++) {
    const share = at / (count - 1);
    parameters.push((1 - share) * knots[cell + CUBIC] + share * knots[cell + CUBIC + 1]);
  }
  return parameters;
}
