// The SIMD twin of app/validity/determinant.ts, which explains the method.
import { cofactorBytes, cubicCofactor, cubicDeterminant } from './cubicProducts';
import {
  addScaled,
  BLOCK_BYTES,
  COEFFICIENTS,
  get,
  LARGEST,
  LEG_EXTRACTION,
  MATRIX_BYTES,
  NET,
  permanent,
  POINT_EXTRACTION,
  ROUNDING,
  ROW_BYTES,
  SCRATCH,
  set,
  SPAN_BYTES,
  SPANS,
  splat,
  UNDERFLOW,
} from './memory';
import { turn } from './turn';

const ENTRY_BYTES: usize = 220 * 8;
/** Nine dense polynomials: entry 3 x coordinate + axis of J. */
const JACOBIAN: usize = SCRATCH;
const SPARE: usize = JACOBIAN + 9 * ENTRY_BYTES;
/** Per axis, the extraction of points and then of legs, transposed and with the binomials folded in. */
const MATRICES: usize = SPARE + ENTRY_BYTES;
const LARGEST_ENTRIES: usize = MATRICES + 6 * MATRIX_BYTES;
const BINOMIALS: usize = LARGEST_ENTRIES + 80;
/**
 * The second factor of each product has the strides of the result and zeros between its rows, so that a whole plane is
 * convolved in one run. Reads start a little before it, hence the padding. These are Hw (xyz) and one cofactor.
 */
const PADDING: usize = 64;
const SPREAD_W: usize = SCRATCH + BLOCK_BYTES + PADDING;
const COFACTOR: usize = SPREAD_W + 3 * BLOCK_BYTES;

function writeBinomials(degree: usize, to: usize): void {
  let value: f64 = 1;
  for (let i: usize = 0; i <= degree; i++) {
    set(to, i, value);
    value = (value * ((degree - i) as f64)) / ((i + 1) as f64);
  }
}

function transpose(from: usize, count: usize, to: usize): void {
  writeBinomials(count - 1, BINOMIALS);
  for (let m: usize = 0; m < count; m++)
    for (let n: usize = 0; n < count; n++) set(to + n * ROW_BYTES, m, get(from, m * count + n) * get(BINOMIALS, m));
}

/** Writes one entry of J for a net of a x b x c points. @returns the largest magnitude before extraction */
function differentiate(coordinate: usize, axis: usize, a: usize, b: usize, c: usize): f64 {
  const entry = JACOBIAN + (3 * coordinate + axis) * ENTRY_BYTES;
  const stride: usize = axis == 0 ? 1 : axis == 1 ? a : a * b;
  const countU = a - ((axis == 0) as usize);
  const countV = b - ((axis == 1) as usize);
  const countW = c - ((axis == 2) as usize);
  let most: f64 = 0;
  let to: usize = 0;
  for (let k: usize = 0; k < countW; k++)
    for (let j: usize = 0; j < countV; j++)
      for (let i: usize = 0; i < countU; i++) {
        const at = ((coordinate * c + k) * b + j) * a + i;
        const leg =
          (get(NET, at + stride) - get(NET, at)) * get(SPANS + axis * SPAN_BYTES, axis == 0 ? i : axis == 1 ? j : k);
        set(SPARE, to++, leg);
        most = max(most, abs(leg));
      }
  turn(MATRICES + (axis == 2 ? 5 : 4) * MATRIX_BYTES, countW, countW, SPARE, entry, countU * countV);
  turn(MATRICES + (axis == 1 ? 3 : 2) * MATRIX_BYTES, countV, countV, entry, SPARE, countU * countW);
  turn(MATRICES + (axis == 0 ? 1 : 0) * MATRIX_BYTES, countU, countU, SPARE, entry, countV * countW);
  return most;
}

/** to[x] += sign x the sum over i of row[i] x from[x - i], for `bytes` of x. */
function convolveRow(to: usize, sign: v128, row: usize, count: usize, from: usize, bytes: usize): void {
  const end = to + bytes;
  if (count == 3 || count == 4) {
    const a = f64x2.mul(sign, splat(row, 0));
    const b = f64x2.mul(sign, splat(row, 1));
    const c = f64x2.mul(sign, splat(row, 2));
    const d = f64x2.mul(sign, splat(row, 3));
    for (from -= 24; to < end; to += 16, from += 16) {
      const sum = addScaled(addScaled(addScaled(v128.load(to), a, from + 24), b, from + 16), c, from + 8);
      v128.store(to, count == 4 ? addScaled(sum, d, from) : sum);
    }
  } else
    for (; to < end; to += 16, from += 16) {
      let sum = f64x2.splat(0);
      for (let i: usize = 0; i < count; i++) sum = addScaled(sum, splat(row, i), from - 8 * i);
      v128.store(to, f64x2.add(v128.load(to), f64x2.mul(sign, sum)));
    }
}

/** Byte strides of the result. */
let rowBytes: usize = 0;
let planeBytes: usize = 0;

/** to += sign x dense x spread, where `dense` has a x b x c coefficients and `spread` has `rows` in each of `planes`. */
function addProduct(
  to: usize,
  sign: f64,
  dense: usize,
  a: usize,
  b: usize,
  c: usize,
  spread: usize,
  rows: usize,
  planes: usize,
): void {
  for (let k: usize = 0; k < c; k++)
    for (let j: usize = 0; j < b; j++, dense += 8 * a)
      for (let plane: usize = 0; plane < planes; plane++)
        convolveRow(
          to + (k + plane) * planeBytes + j * rowBytes,
          f64x2.splat(sign),
          dense,
          a,
          spread + plane * planeBytes,
          rows * rowBytes,
        );
}

function entryOf(coordinate: usize, axis: usize): usize {
  return JACOBIAN + (3 * coordinate + axis) * ENTRY_BYTES;
}

function clear(polynomial: usize, planes: usize): void {
  memory.fill(polynomial - PADDING, 0, planes * planeBytes + 2 * PADDING);
}

function divideByBinomials(p: usize, q: usize, r: usize): void {
  writeBinomials(3 * p - 1, BINOMIALS);
  writeBinomials(3 * q - 1, BINOMIALS + ROW_BYTES);
  writeBinomials(3 * r - 1, BINOMIALS + 2 * ROW_BYTES);
  let at: usize = 0;
  for (let k: usize = 0; k < 3 * r; k++)
    for (let j: usize = 0; j < 3 * q; j++) {
      const outer = get(BINOMIALS + ROW_BYTES, j) * get(BINOMIALS + 2 * ROW_BYTES, k);
      for (let i: usize = 0; i < 3 * p; i++, at++)
        set(COEFFICIENTS, at, get(COEFFICIENTS, at) / (outer * get(BINOMIALS, i)));
    }
}

/** Writes det J, not yet divided by the binomials. */
function multiply(p: usize, q: usize, r: usize): void {
  rowBytes = 24 * p;
  planeBytes = 3 * q * rowBytes;
  for (let coordinate: usize = 0; coordinate < 3; coordinate++) {
    const spread = SPREAD_W + coordinate * BLOCK_BYTES;
    clear(spread, r);
    let at: usize = 0;
    for (let k: usize = 0; k < r; k++)
      for (let j: usize = 0; j <= q; j++)
        for (let i: usize = 0; i <= p; i++)
          set(spread + k * planeBytes + j * rowBytes, i, get(entryOf(coordinate, 2), at++));
  }
  memory.fill(COEFFICIENTS, 0, 3 * r * planeBytes);
  for (let coordinate: usize = 0; coordinate < 3; coordinate++) {
    const next = (coordinate + 1) % 3;
    const last = (coordinate + 2) % 3;
    clear(COFACTOR, 2 * r);
    addProduct(COFACTOR, 1, entryOf(next, 1), p + 1, q, r + 1, SPREAD_W + last * BLOCK_BYTES, q + 1, r);
    addProduct(COFACTOR, -1, entryOf(last, 1), p + 1, q, r + 1, SPREAD_W + next * BLOCK_BYTES, q + 1, r);
    addProduct(COEFFICIENTS, 1, entryOf(coordinate, 0), p, q + 1, r + 1, COFACTOR, 2 * q, 2 * r);
  }
}

function multiplyCubic(q: usize, r: usize): void {
  for (let coordinate: usize = 0; coordinate < 3; coordinate++) {
    const next = (coordinate + 1) % 3;
    const last = (coordinate + 2) % 3;
    const to = COFACTOR + coordinate * cofactorBytes(q, r);
    cubicCofactor(to, entryOf(next, 1), entryOf(last, 2), entryOf(last, 1), entryOf(next, 2), q, r);
  }
  cubicDeterminant(COEFFICIENTS, entryOf(0, 0), 3 * ENTRY_BYTES, COFACTOR, q, r);
}

export function expand(p: usize, q: usize, r: usize): f64 {
  for (let axis: usize = 0; axis < 3; axis++) {
    const degree = axis == 0 ? p : axis == 1 ? q : r;
    transpose(SPANS + axis * SPAN_BYTES + POINT_EXTRACTION, degree + 1, MATRICES + 2 * axis * MATRIX_BYTES);
    transpose(SPANS + axis * SPAN_BYTES + LEG_EXTRACTION, degree, MATRICES + (2 * axis + 1) * MATRIX_BYTES);
  }
  for (let entry: usize = 0; entry < 9; entry++) {
    const most = differentiate(entry / 3, entry % 3, p + 1, q + 1, r + 1);
    if (!(most < LARGEST)) return Infinity;
    set(LARGEST_ENTRIES, entry, most);
  }
  if (p == 3) multiplyCubic(q, r);
  else multiply(p, q, r);
  divideByBinomials(p, q, r);
  return ROUNDING * permanent(LARGEST_ENTRIES) + UNDERFLOW;
}
