import { LARGEST, ROUNDING, UNDERFLOW } from './kernel';
import { SpanTable } from './spanTable';

/** Tricubic nets are three planes (x, y, z) of 4 x 4 x 4 numbers. */
const PLANE = 64;
const local = new Float64Array(3 * PLANE);
const turned = new Float64Array(3 * PLANE);
/** Per coordinate, no less than the largest magnitude in `local`. */
const extent = new Float64Array(3);
/** 3 x 3, row-major. */
const [frame, inverse, comparison] = [0, 1, 2].map(() => new Float64Array(9));
const BEZIER_SPANS = new Float64Array(3 * SpanTable.length).fill(3);

function moveToOrigin(net: Float64Array): void {
  for (let row = 0; row < 3; row++) {
    let sum = 0;
    for (let at = row * PLANE; at < (row + 1) * PLANE; at++) sum += Math.abs((local[at] = net[at] - net[row * PLANE]));
    extent[row] = sum;
  }
}

/** Inverts the frame of the net's mean edges. Its accuracy decides only how tight the bound is. */
function invertMeanFrame(): void {
  for (let row = 0; row < 3; row++) {
    const at = row * PLANE;
    const diagonal = local[at + 63] - local[at];
    const u = local[at + 3] - local[at + 60];
    const v = local[at + 12] - local[at + 51];
    const w = local[at + 48] - local[at + 15];
    frame[3 * row] = diagonal + u - v - w;
    frame[3 * row + 1] = diagonal - u + v - w;
    frame[3 * row + 2] = diagonal - u - v + w;
  }
  for (let row = 0; row < 3; row++)
    for (let column = 0; column < 3; column++) {
      const below = 3 * ((column + 1) % 3);
      const above = 3 * ((column + 2) % 3);
      const right = (row + 1) % 3;
      const left = (row + 2) % 3;
      inverse[3 * row + column] =
        frame[below + right] * frame[above + left] - frame[below + left] * frame[above + right];
    }
  const factor = 1 / (inverse[0] * frame[0] + inverse[1] * frame[3] + inverse[2] * frame[6]);
  for (let at = 0; at < 9; at++) inverse[at] *= factor;
}

/** The permanent of the magnitudes of a 3 x 3 matrix: the sum of the sizes of its determinant's six terms. */
export function permanent(m: Float64Array): number {
  return (
    Math.abs(m[0]) * (Math.abs(m[4] * m[8]) + Math.abs(m[5] * m[7])) +
    Math.abs(m[1]) * (Math.abs(m[5] * m[6]) + Math.abs(m[3] * m[8])) +
    Math.abs(m[2]) * (Math.abs(m[3] * m[7]) + Math.abs(m[4] * m[6]))
  );
}

/**
 * With C the inverse mean frame, each column of C J is a convex combination of transformed legs. Their least diagonal
 * and largest off-diagonal entries bound det(C J) from below (Ostrowski), and det J = det(C J) / det C.
 */
function boundFromLegs(spans: Float64Array): number {
  invertMeanFrame();
  const c = inverse;
  for (let row = 0; row < 3; row++) {
    const x = c[3 * row];
    const y = c[3 * row + 1];
    const z = c[3 * row + 2];
    const reach = Math.abs(x) * extent[0] + Math.abs(y) * extent[1] + Math.abs(z) * extent[2];
    if (!(reach + Math.abs(x) + Math.abs(y) + Math.abs(z) < LARGEST)) return -Infinity;
    const error = ROUNDING * reach + UNDERFLOW;
    for (let at = 0; at < PLANE; at++) turned[at] = x * local[at] + y * local[PLANE + at] + z * local[2 * PLANE + at];
    for (let axis = 0; axis < 3; axis++) {
      const stride = 1 << (2 * axis);
      let least = Infinity;
      let largest = 0;
      for (let at = 0; at < PLANE; at++) {
        const place = (at >> (2 * axis)) & 3;
        if (place === 3) continue;
        const leg = (turned[at + stride] - turned[at]) * spans[axis * SpanTable.length + place];
        least = Math.min(least, leg);
        largest = Math.max(largest, Math.abs(leg));
      }
      comparison[3 * row + axis] = axis === row ? least - error : largest + error;
    }
  }
  const m = comparison;
  const inverseVolume =
    c[0] * (c[4] * c[8] - c[5] * c[7]) + c[1] * (c[5] * c[6] - c[3] * c[8]) + c[2] * (c[3] * c[7] - c[4] * c[6]);
  const volumeError = ROUNDING * permanent(c) + UNDERFLOW;
  // The diagonal term less the five others.
  const bound = 2 * m[0] * m[4] * m[8] - (1 + ROUNDING) * permanent(m) - UNDERFLOW;
  const holds = m[0] > 0 && m[4] > 0 && m[8] > 0 && bound > 0 && inverseVolume > volumeError;
  return holds ? bound / (inverseVolume + volumeError) : -Infinity;
}

/** Applies a 4 x 4 matrix along the slowest axis of each plane, which then becomes the fastest. */
function extractAxis(spans: Float64Array, axis: number, from: Float64Array, to: Float64Array): void {
  const matrix = axis * SpanTable.length + SpanTable.pointExtraction;
  for (let plane = 0; plane < 3 * PLANE; plane += PLANE)
    for (let line = 0; line < 16; line++)
      for (let m = 0; m < 4; m++) {
        let sum = 0;
        for (let n = 0; n < 4; n++) sum += spans[matrix + 4 * m + n] * from[plane + 16 * n + line];
        to[plane + 4 * line + m] = sum;
      }
}

export function legBound(net: Float64Array, spans: Float64Array): number {
  moveToOrigin(net);
  return boundFromLegs(spans);
}

export function bezierLegBound(net: Float64Array, spans: Float64Array): number {
  moveToOrigin(net);
  extractAxis(spans, 2, local, turned);
  extractAxis(spans, 1, turned, local);
  extractAxis(spans, 0, local, turned);
  local.set(turned);
  return boundFromLegs(BEZIER_SPANS);
}
