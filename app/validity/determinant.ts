import { LARGEST, MAX_COEFFICIENTS, MAX_NET_POINTS, ROUNDING, UNDERFLOW } from './kernel';
import { permanent } from './legBound';
import { addProduct, applyBinomials, BINOMIALS, clearForProduct, polynomial, type Polynomial } from './polynomial';
import { SpanTable } from './spanTable';

/** Entry 3 x coordinate + axis of J. */
const jacobian = Array.from({ length: 9 }, () => polynomial(MAX_NET_POINTS));
const largest = new Float64Array(9);
const cofactor = polynomial(MAX_COEFFICIENTS);
const determinant = polynomial(MAX_COEFFICIENTS);
const scratch = new Float64Array(MAX_NET_POINTS);
const pointCounts = new Int32Array(3);

/** Writes the derivative's control points. @returns their largest magnitude */
function differentiate(net: Float64Array, spans: Float64Array, coordinate: number, axis: number): number {
  const { counts, values } = jacobian[3 * coordinate + axis];
  const plane = pointCounts[0] * pointCounts[1];
  const stride = axis === 0 ? 1 : axis === 1 ? pointCounts[0] : plane;
  counts.set(pointCounts);
  counts[axis]--;
  let most = 0;
  for (let k = 0, to = 0; k < counts[2]; k++)
    for (let j = 0; j < counts[1]; j++)
      for (let i = 0; i < counts[0]; i++, to++) {
        const at = (coordinate * pointCounts[2] + k) * plane + j * pointCounts[0] + i;
        values[to] =
          (net[at + stride] - net[at]) * spans[axis * SpanTable.length + (axis === 0 ? i : axis === 1 ? j : k)];
        most = Math.max(most, Math.abs(values[to]));
      }
  return most;
}

/** Bézier extraction. Each pass works along the slowest axis, which then becomes the fastest. */
function extract({ counts, values }: Polynomial, spans: Float64Array, derivativeAxis: number): void {
  const size = counts[0] * counts[1] * counts[2];
  for (let axis = 2; axis >= 0; axis--) {
    const count = counts[axis];
    const lines = size / count;
    const matrix =
      axis * SpanTable.length + (axis === derivativeAxis ? SpanTable.legExtraction : SpanTable.pointExtraction);
    for (let at = 0; at < size; at++) scratch[at] = values[at];
    for (let line = 0; line < lines; line++)
      for (let m = 0; m < count; m++) {
        let sum = 0;
        for (let n = 0; n < count; n++) sum += spans[matrix + m * count + n] * scratch[n * lines + line];
        values[line * count + m] = sum * BINOMIALS[count - 1][m];
      }
  }
}

/** See `BernsteinKernel.expand`. */
export function expandDeterminant(
  net: Float64Array,
  spans: Float64Array,
  coefficients: Float64Array,
  p: number,
  q: number,
  r: number,
): number {
  pointCounts[0] = p + 1;
  pointCounts[1] = q + 1;
  pointCounts[2] = r + 1;
  for (let entry = 0; entry < 9; entry++) {
    largest[entry] = differentiate(net, spans, Math.floor(entry / 3), entry % 3);
    if (!(largest[entry] < LARGEST)) return Infinity;
    extract(jacobian[entry], spans, entry % 3);
  }
  for (let coordinate = 0; coordinate < 3; coordinate++) {
    const next = 3 * ((coordinate + 1) % 3);
    const last = 3 * ((coordinate + 2) % 3);
    clearForProduct(cofactor, jacobian[1], jacobian[2]);
    addProduct(cofactor, 1, jacobian[next + 1], jacobian[last + 2]);
    addProduct(cofactor, -1, jacobian[last + 1], jacobian[next + 2]);
    if (coordinate === 0) clearForProduct(determinant, jacobian[0], cofactor);
    addProduct(determinant, 1, jacobian[3 * coordinate], cofactor);
  }
  applyBinomials(determinant, -1, coefficients);
  return ROUNDING * permanent(largest) + UNDERFLOW;
}
