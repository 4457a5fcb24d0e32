import { MAX_DEGREE } from './spanTable';

const line = new Float64Array(4 * MAX_DEGREE);

/**
 * De Casteljau's algorithm at one half, on `count` coefficients that lie `stride` apart from `first` on. The lower half
 * takes their place, and the upper goes `shift` further on.
 */
export function halve(values: Float64Array, first: number, stride: number, shift: number, count: number): void {
  for (let i = 0; i < count; i++) line[i] = values[first + i * stride];
  for (let last = count - 1; last >= 0; last--) {
    values[first + (count - 1 - last) * stride] = line[0];
    values[first + shift + last * stride] = line[last];
    for (let i = 0; i < last; i++) line[i] = 0.5 * (line[i] + line[i + 1]);
  }
}

/** The same for the nine coefficients of a cubic cell's det J, with the line in registers. */
export function halveOctic(values: Float64Array, first: number, stride: number, shift: number): void {
  let b0 = values[first], b1 = values[first + stride], b2 = values[first + 2 * stride], b3 = values[first + 3 * stride]; // prettier-ignore
  let b4 = values[first + 4 * stride], b5 = values[first + 5 * stride], b6 = values[first + 6 * stride], b7 = values[first + 7 * stride]; // prettier-ignore
  const b8 = values[first + 8 * stride];
  for (let last = 8, lower = first; last > 0; last--) {
    b0 = 0.5 * (b0 + b1);
    if (last > 1) b1 = 0.5 * (b1 + b2);
    if (last > 2) b2 = 0.5 * (b2 + b3);
    if (last > 3) b3 = 0.5 * (b3 + b4);
    if (last > 4) b4 = 0.5 * (b4 + b5);
    if (last > 5) b5 = 0.5 * (b5 + b6);
    if (last > 6) b6 = 0.5 * (b6 + b7);
    if (last > 7) b7 = 0.5 * (b7 + b8);
    values[(lower += stride)] = b0;
  }
  // Each has last been changed at the level where it ends the line.
  let upper = first + shift;
  values[upper] = b0;
  values[(upper += stride)] = b1;
  values[(upper += stride)] = b2;
  values[(upper += stride)] = b3;
  values[(upper += stride)] = b4;
  values[(upper += stride)] = b5;
  values[(upper += stride)] = b6;
  values[(upper += stride)] = b7;
  values[upper + stride] = b8;
}
