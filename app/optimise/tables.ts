import { breaksOf, CUBIC, evaluateBasis, findSpan, type KnotVector } from '../spline/knots';
import type { Vector } from '../vector';
import { LANES, LAYER_SIZE, SAMPLE_SIZE } from './kernels';

const [values, slopes] = [new Float64Array(CUBIC + 1), new Float64Array(CUBIC + 1)];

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

/** The trapezoid rule's weights. */
export const quadratureOf = (parameters: readonly number[]): number[] =>
  parameters.map((t, at) => ((parameters[at + 1] ?? t) - (parameters[at - 1] ?? t)) / 2);

/** A slab's table along u or v. With `cell`, all samples lie in that span and its points are numbered from 0. */
export function basisTable(vector: KnotVector, parameters: readonly number[], cell?: number): Float32Array {
  const table = new Float32Array(SAMPLE_SIZE * parameters.length);
  const weights = quadratureOf(parameters);
  parameters.forEach((t, sample) => {
    const span = cell === undefined ? findSpan(vector, t) : cell + CUBIC;
    evaluateBasis(vector, span, t, values, slopes);
    table.set(values, SAMPLE_SIZE * sample);
    table.set(slopes, SAMPLE_SIZE * sample + 4);
    table[SAMPLE_SIZE * sample + 8] = weights[sample];
    table[SAMPLE_SIZE * sample + 9] = cell === undefined ? span - CUBIC : 0;
  });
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
 * @param restOf the lengths that Hu, Hv and Hw are measured against at a lane
 */
export function laneTable(
  vector: KnotVector,
  lanes: readonly number[],
  restOf: (lane: number) => Vector = () => [1, 1, 1],
  cell?: number,
): Float32Array {
  const spans = cell === undefined ? laneSpans(vector, lanes) : lanes.map(() => cell + CUBIC);
  const table = new Float32Array(LAYER_SIZE * (spans[LANES - 1] - spans[0] + CUBIC + 1));
  lanes.forEach((t, lane) => {
    const rest = restOf(lane);
    evaluateBasis(vector, spans[lane], t, values, slopes);
    for (let tap = 0; tap <= CUBIC; tap++)
      for (let axis = 0; axis < 3; axis++)
        table[LAYER_SIZE * (spans[lane] - spans[0] + tap) + LANES * axis + lane] =
          (axis === 2 ? slopes : values)[tap] / rest[axis];
  });
  return table;
}

/** The parameters at the given shares of one span. */
export const withinSpan = ({ knots }: KnotVector, cell: number, shares: readonly number[]): number[] =>
  shares.map((share) => (1 - share) * knots[cell + CUBIC] + share * knots[cell + CUBIC + 1]);

/** `count` parameters across one span, both ends included. */
export const acrossSpan = (vector: KnotVector, cell: number, count: number): number[] =>
  withinSpan(
    vector,
    cell,
    Array.from({ length: count }, (_, at) => at / (count - 1)),
  );
