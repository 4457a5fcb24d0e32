import { MAX_DEGREE } from './spanTable';

/**
 * A trivariate polynomial by its Bernstein coefficients times their binomials, u fastest.
 * In that form a product of polynomials is a plain convolution.
 */
export interface Polynomial {
  counts: Int32Array;
  values: Float64Array;
}

export const polynomial = (size: number): Polynomial => ({ counts: new Int32Array(3), values: new Float64Array(size) });

export const BINOMIALS = [[1]];
while (BINOMIALS.length < 4 * MAX_DEGREE) {
  const above = BINOMIALS.at(-1)!;
  BINOMIALS.push([...above.map((value, i) => value + (above[i - 1] ?? 0)), 1]);
}

export function clearForProduct(product: Polynomial, a: Polynomial, b: Polynomial): void {
  for (let axis = 0; axis < 3; axis++) product.counts[axis] = a.counts[axis] + b.counts[axis] - 1;
  product.values.fill(0, 0, product.counts[0] * product.counts[1] * product.counts[2]);
}

export function addProduct({ counts, values }: Polynomial, sign: number, a: Polynomial, b: Polynomial): void {
  const rowLength = b.counts[0];
  const terms = b.values;
  for (let ak = 0, from = 0; ak < a.counts[2]; ak++)
    for (let aj = 0; aj < a.counts[1]; aj++)
      for (let ai = 0; ai < a.counts[0]; ai++) {
        const factor = sign * a.values[from++];
        if (factor === 0) continue;
        for (let k = 0, at = 0; k < b.counts[2]; k++)
          for (let j = 0; j < b.counts[1]; j++) {
            const row = ((ak + k) * counts[1] + aj + j) * counts[0] + ai;
            for (let i = 0; i < rowLength; i++) values[row + i] += factor * terms[at++];
          }
      }
}

/** Multiplies (power 1) or divides (power -1) each value by its three binomials. `to` may be the values themselves. */
export function applyBinomials({ counts, values }: Polynomial, power: 1 | -1, to: Float64Array): void {
  const [us, vs, ws] = [BINOMIALS[counts[0] - 1], BINOMIALS[counts[1] - 1], BINOMIALS[counts[2] - 1]];
  let at = 0;
  for (const w of ws)
    for (const v of vs)
      for (const u of us) {
        to[at] = power > 0 ? values[at] * (u * v * w) : values[at] / (u * v * w);
        at++;
      }
}
