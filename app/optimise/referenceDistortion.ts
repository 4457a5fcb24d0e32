import { LANES, LAYER_SIZE, Output, SAMPLE_SIZE, Setting, type Samples, type Slab } from './kernels';

/** Hu, Hv and Hw at one sample; then, in their place, the energy's derivatives or stiffnesses. */
const frame = new Float64Array(9);

function determinant(): number {
  const f = frame;
  return f[0] * (f[4] * f[8] - f[5] * f[7]) + f[1] * (f[5] * f[6] - f[3] * f[8]) + f[2] * (f[3] * f[7] - f[4] * f[6]);
}

const squaredLength = (at: number): number => frame[at] ** 2 + frame[at + 1] ** 2 + frame[at + 2] ** 2;

function sampleEnergy(settings: Float32Array, weight: number, hingeWeight: number, output: Output): number {
  const f = frame;
  const squaredU = squaredLength(0);
  const squaredV = squaredLength(3);
  const squaredW = squaredLength(6);
  const det = Math.max(determinant(), settings[Setting.LeastDeterminant]);
  const inverse = 1 / det;
  const q = Math.sqrt(squaredU * squaredV * squaredW) * inverse;
  const mean = (squaredU + squaredV + squaredW) / 3;
  const conformal = mean * Math.sqrt(mean) * inverse;
  const conformalWeight = weight * settings[Setting.Conformal];
  const pinch = Math.max(0, conformal * settings[Setting.Pinch] - 1);
  const stretch = ((conformalWeight + 2 * hingeWeight * pinch * settings[Setting.Pinch]) * conformal) / mean;
  const sizeFactor = weight * settings[Setting.Size] * inverse;
  const size = (sizeFactor * (det * det + 1)) / 2;
  const barriers = stretch * mean + size;
  const lever = settings[Setting.HingeAt] * q;
  const excess = Math.max(0, lever - 1);
  if (output === Output.Gradient) {
    const slope = weight * q * q + 2 * hingeWeight * excess * lever;
    const alongDet = sizeFactor * det - (slope + barriers) * inverse;
    const alongU = slope / squaredU + stretch;
    const alongV = slope / squaredV + stretch;
    const alongW = slope / squaredW + stretch;
    const ux = f[0], uy = f[1], uz = f[2], vx = f[3], vy = f[4], vz = f[5], wx = f[6], wy = f[7], wz = f[8]; // prettier-ignore
    f[0] = alongU * ux + alongDet * (vy * wz - vz * wy);
    f[1] = alongU * uy + alongDet * (vz * wx - vx * wz);
    f[2] = alongU * uz + alongDet * (vx * wy - vy * wx);
    f[3] = alongV * vx + alongDet * (wy * uz - wz * uy);
    f[4] = alongV * vy + alongDet * (wz * ux - wx * uz);
    f[5] = alongV * vz + alongDet * (wx * uy - wy * ux);
    f[6] = alongW * wx + alongDet * (uy * vz - uz * vy);
    f[7] = alongW * wy + alongDet * (uz * vx - ux * vz);
    f[8] = alongW * wz + alongDet * (ux * vy - uy * vx);
  } else {
    // The hinge stiffens a little before it acts, so that a step does not run into it.
    const hinged = lever > 0.85 ? hingeWeight * lever * lever : 0;
    const pinched = pinch > 0 ? 2 * hingeWeight * (pinch + 1) : 0;
    const stiffness = q * q * (weight * (3 * q * q - 2) + 2 * barriers + hinged + pinched);
    f.fill(stiffness / squaredU + stretch, 0, 3);
    f.fill(stiffness / squaredV + stretch, 3, 6);
    f.fill(stiffness / squaredW + stretch, 6, 9);
  }
  return (weight * q * q) / 2 + conformalWeight * conformal + size + hingeWeight * (excess * excess + pinch * pinch);
}

/** Entry `tap` of a sample's values, or of its slopes for the derivative along the table's own axis. */
const tapOf = (table: Float32Array, sample: number, tap: number, isSlope: boolean): number =>
  table[sample + tap + (isSlope ? 4 : 0)];

/** Sums four neighbouring frames of `many`, weighted by a basis along `axis`, into one. */
function contract(
  table: Float32Array,
  sample: number,
  axis: number,
  many: Float64Array,
  first: number,
  stride: number,
  one: Float64Array,
  at: number,
): void {
  for (let entry = 0; entry < 9; entry++) {
    const taps = entry >= 3 * axis && entry < 3 * axis + 3 ? sample + 4 : sample;
    const from = first + entry;
    one[at + entry] =
      table[taps] * many[from] +
      table[taps + 1] * many[from + stride] +
      table[taps + 2] * many[from + 2 * stride] +
      table[taps + 3] * many[from + 3 * stride];
  }
}

/** The transpose of `contract`. */
function spread(
  table: Float32Array,
  sample: number,
  axis: number,
  many: Float64Array,
  first: number,
  stride: number,
  one: Float64Array,
  at: number,
  squared: boolean,
): void {
  for (let derivative = 0; derivative < 3; derivative++)
    for (let tap = 0; tap < 4; tap++) {
      const value = tapOf(table, sample, tap, derivative === axis);
      const factor = squared ? value * value : value;
      const to = first + tap * stride + 3 * derivative;
      many[to] += factor * one[at + 3 * derivative];
      many[to + 1] += factor * one[at + 3 * derivative + 1];
      many[to + 2] += factor * one[at + 3 * derivative + 2];
    }
}

/** The slab's control points summed along w at one lane: nine numbers per column. */
function contractW(
  { countU, countV, ids, w }: Omit<Slab, 'weights'>,
  points: Float32Array,
  lane: number,
): Float64Array {
  const columns = countU * countV;
  const sheet = new Float64Array(9 * columns);
  for (let layer = 0; layer < ids.length / columns; layer++)
    for (let derivative = 0; derivative < 3; derivative++) {
      const factor = w[LAYER_SIZE * layer + LANES * derivative + lane];
      for (let column = 0; column < columns; column++)
        for (let axis = 0; axis < 3; axis++)
          sheet[9 * column + 3 * derivative + axis] += factor * points[4 * ids[layer * columns + column] + axis];
    }
  return sheet;
}

export function distortion(
  slab: Slab,
  points: Float32Array,
  settings: Float32Array,
  output: Output,
  result: Float32Array,
): number {
  const { countU, countV, u, v, w, weights } = slab;
  const [columns, rowSize, squared] = [countU * countV, 9 * countU, output !== Output.Gradient];
  const [row, rowBack] = [new Float64Array(rowSize), new Float64Array(rowSize)];
  let energy = 0;
  result.fill(0);
  for (let lane = 0; lane < LANES && output !== Output.OffDiagonal; lane++) {
    const [sheet, sheetBack] = [contractW(slab, points, lane), new Float64Array(9 * columns)];
    const hingeWeight = settings[Setting.HingeWeight] * weights[LANES + lane];
    for (let j = 0; j < v.length; j += SAMPLE_SIZE) {
      const firstRow = rowSize * v[j + 9];
      for (let at = 0; at < rowSize; at += 9) contract(v, j, 1, sheet, firstRow + at, rowSize, row, at);
      rowBack.fill(0);
      for (let i = 0; i < u.length; i += SAMPLE_SIZE) {
        contract(u, i, 0, row, 9 * u[i + 9], 9, frame, 0);
        energy += sampleEnergy(settings, weights[lane] * v[j + 8] * u[i + 8], hingeWeight, output);
        spread(u, i, 0, rowBack, 9 * u[i + 9], 9, frame, 0, squared);
      }
      for (let at = 0; at < rowSize; at += 9) spread(v, j, 1, sheetBack, firstRow + at, rowSize, rowBack, at, squared);
    }
    for (let layer = 0; layer < slab.ids.length / columns; layer++)
      for (let derivative = 0; derivative < 3; derivative++) {
        const factor = w[LAYER_SIZE * layer + LANES * derivative + lane] ** (squared ? 2 : 1);
        for (let column = 0; column < columns; column++)
          for (let axis = 0; axis < 3; axis++)
            result[4 * (layer * columns + column) + axis] += factor * sheetBack[9 * column + 3 * derivative + axis];
      }
  }
  return energy;
}

export function scaledJacobians(slab: Omit<Slab, 'weights'>, points: Float32Array, samples: Samples): number {
  const { values, determinants } = samples;
  let lowest = 0;
  const { countU, u, v } = slab;
  const row = new Float64Array(9 * countU);
  for (let lane = 0; lane < LANES; lane++) {
    const sheet = contractW(slab, points, lane);
    for (let j = 0, written = lane; j < v.length; j += SAMPLE_SIZE) {
      for (let at = 0; at < row.length; at += 9)
        contract(v, j, 1, sheet, row.length * v[j + 9] + at, row.length, row, at);
      for (let i = 0; i < u.length; i += SAMPLE_SIZE, written += LANES) {
        contract(u, i, 0, row, 9 * u[i + 9], 9, frame, 0);
        determinants[written] = determinant();
        values[written] = determinant() / Math.sqrt(squaredLength(0) * squaredLength(3) * squaredLength(6) + 1e-30);
        if (values[written] < values[lowest]) lowest = written;
      }
    }
  }
  return lowest;
}
