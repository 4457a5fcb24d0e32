import { CUBIC } from '../spline/knots';
import { MAX_COEFFICIENTS, MAX_NET_POINTS } from '../validity/kernel';
import { LOBATTO_RULE } from './rules';
import { addSample, SAMPLE_MATRIX, SAMPLE_ROW, Sum, type CellSampler } from './sampler';

const net = new Float64Array(3 * MAX_NET_POINTS);
const tables = new Float64Array(6 * SAMPLE_MATRIX);
const weights = new Float64Array(2 * SAMPLE_ROW);
const sums = new Float64Array(Sum.length);
const [first, second, ...jacobian] = Array.from({ length: 11 }, () => new Float64Array(MAX_COEFFICIENTS));

/** Samples along the slowest axis, which then becomes the fastest. */
function turn(
  matrix: number,
  inputs: number,
  outputs: number,
  from: Float64Array,
  to: Float64Array,
  lines: number,
): void {
  for (let line = 0; line < lines; line++)
    for (let m = 0; m < outputs; m++) {
      let sum = 0;
      for (let n = 0; n < inputs; n++)
        sum += tables[matrix * SAMPLE_MATRIX + n * SAMPLE_ROW + m] * from[n * lines + line];
      to[line * outputs + m] = sum;
    }
}

function sample(p: number, q: number, r: number, samples: number): void {
  const size = (p + 1) * (q + 1) * (r + 1);
  for (let entry = 0; entry < 9; entry++) {
    const start = size * Math.floor(entry / 3);
    const axis = entry % 3;
    for (let at = 0; at < size; at++) second[at] = net[start + at] - net[start];
    turn(axis === 2 ? 5 : 4, r + 1, samples, second, first, (p + 1) * (q + 1));
    turn(axis === 1 ? 3 : 2, q + 1, samples, first, second, (p + 1) * samples);
    turn(axis === 0 ? 1 : 0, p + 1, samples, second, jacobian[entry], samples * samples);
  }
  const [ux, vx, wx, uy, vy, wy, uz, vz, wz] = jacobian;
  for (let k = 0, s = 0; k < samples; k++)
    for (let j = 0; j < samples; j++)
      for (let i = 0; i < samples; i++, s++) {
        const determinant =
          ux[s] * (vy[s] * wz[s] - vz[s] * wy[s]) +
          uy[s] * (vz[s] * wx[s] - vx[s] * wz[s]) +
          uz[s] * (vx[s] * wy[s] - vy[s] * wx[s]);
        const squares =
          (ux[s] * ux[s] + uy[s] * uy[s] + uz[s] * uz[s]) *
          (vx[s] * vx[s] + vy[s] * vy[s] + vz[s] * vz[s]) *
          (wx[s] * wx[s] + wy[s] * wy[s] + wz[s] * wz[s]);
        addSample(sums, determinant, squares, weights[i] * weights[j] * weights[k]);
        sums[Sum.volume] += determinant * weights[SAMPLE_ROW + i] * weights[SAMPLE_ROW + j] * weights[SAMPLE_ROW + k];
      }
}

function screen(plain: number): boolean {
  const before = sums.slice();
  sample(CUBIC, CUBIC, CUBIC, LOBATTO_RULE.nodes.length);
  const isPlain = sums[Sum.least] >= plain;
  if (!isPlain) sums.set(before);
  return isPlain;
}

/** The sampler in plain TypeScript, which the SIMD one is tested and measured against. */
export const referenceSampler: CellSampler = { net, tables, weights, sums, sample, screen };
