import { CUBIC, evaluateBasis, findSpan } from '../spline/knots';
import { stridesOf } from '../spline/solid';
import { type Vector } from '../vector';
import type { CellIndex } from './cells';
import { LANES, SAMPLE_SIZE } from './kernels';
import type { Problem } from './problem';
import { laneTable } from './tables';

/** The lengths of Hu, Hv and Hw that cost nothing, at a height w of a patch. */
export type RestShape = (patch: number, w: number) => Vector;

/** Every so many rows of a net are enough for a mean. */
const ROWS = 6;
/** A patch weighs at least this much of its share of the samples. */
const LEAST_SHARE = 0.5;

const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

/** A rest shape with the proportions that the solid has now: the mean length of each patch's control polygons. */
export function restShapeOf({ solid, points: [points] }: Problem, cells: CellIndex): RestShape {
  const lengths = solid.patches.map(({ pointIds }, patch) => {
    const counts = cells.counts[patch];
    const strides = stridesOf(counts);
    const meanLength = (axis: number, across: number, base: number): number => {
      const rows = Math.min(ROWS, counts[across]);
      let sum = 0;
      for (let row = 0; row < rows; row++) {
        let at = base + strides[across] * Math.floor((counts[across] * (row + 0.5)) / rows);
        for (let leg = 1; leg < counts[axis]; leg++, at += strides[axis]) {
          const a = 4 * pointIds[at];
          const b = 4 * pointIds[at + strides[axis]];
          sum += Math.sqrt(
            (points[a] - points[b]) ** 2 + (points[a + 1] - points[b + 1]) ** 2 + (points[a + 2] - points[b + 2]) ** 2,
          );
        }
      }
      return sum / rows;
    };
    const layers = Array.from({ length: counts[2] }, (_, k) =>
      [0, 1].map((axis) => meanLength(axis, 1 - axis, k * strides[2])),
    );
    const heights = Array.from({ length: ROWS }, (_, row) =>
      meanLength(2, 0, strides[1] * Math.floor((counts[1] * (row + 0.5)) / ROWS)),
    );
    return { layers, height: heights.reduce((sum, height) => sum + height) / ROWS };
  });
  const [values, slopes] = [new Float64Array(CUBIC + 1), new Float64Array(CUBIC + 1)];
  return (patch, w) => {
    const vector = solid.knotVectors[solid.patches[patch].knotClasses[2]];
    const span = findSpan(vector, w);
    evaluateBasis(vector, span, w, values, slopes);
    const { layers, height } = lengths[patch];
    const rest: Vector = [0, 0, height];
    for (let tap = 0; tap <= CUBIC; tap++)
      for (let axis = 0; axis < 2; axis++) rest[axis] += values[tap] * layers[span - CUBIC + tap][axis];
    return rest;
  };
}

/**
 * Scales every slab to a rest shape. Samples are weighted by rest volume, and all alike in the hinge. A small patch weighs
 * more than its volume: else its barrier goes unfelt until a step runs into it, and then shortens the step for all.
 */
export function applyRestShape({ solid, slabs }: Problem, restShape: RestShape): void {
  const rests = slabs.map(({ patch, lanes }) => lanes.map((w) => restShape(patch, w)));
  const volumes = slabs.map(({ quadrature }, slab) =>
    rests[slab].map(([u, v, w], lane) => u * v * w * quadrature[lane]),
  );
  const [patchVolumes, patchSamples] = [0, 1].map(() => solid.patches.map(() => 0));
  slabs.forEach(({ patch, u, v }, slab) => {
    patchVolumes[patch] += sum(volumes[slab]);
    patchSamples[patch] += (LANES * u.length * v.length) / SAMPLE_SIZE ** 2;
  });
  const [volume, samples] = [sum(patchVolumes), sum(patchSamples)];
  const shares = patchVolumes.map((own, patch) =>
    Math.max(own / volume, (LEAST_SHARE * patchSamples[patch]) / samples),
  );
  const total = sum(shares);
  slabs.forEach(({ patch, lanes, w, weights }, slab) => {
    laneTable(solid.knotVectors[solid.patches[patch].knotClasses[2]], lanes, rests[slab], undefined, w);
    weights.set(volumes[slab].map((part) => (part * shares[patch]) / (patchVolumes[patch] * total)));
    weights.fill(1 / samples, LANES);
  });
}
