/** 1, 10, ... 1e22: the powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const SPLITTER = 2 ** 27 + 1;
/** Far more than the relative error of a two-double quotient, and far less than one rounding step. */
const DOUBT = 2 ** -90;

/** a * b - product, exactly, where product is the rounded a * b (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to (head * 10^tailDigits + tail) * 10^exponent, for a head below 10^15.
 * @returns NaN in the rare cases that need long arithmetic
 */
function nearestDouble(head: number, tail: number, tailDigits: number, exponent: number): number {
  if (exponent < -22 || exponent > 22) return NaN;
  // All operands are exact and one power is 1, so this rounds only once (Clinger).
  if (tailDigits === 0) return (head * POWERS[Math.max(0, exponent)]) / POWERS[Math.max(0, -exponent)];
  if (exponent > 0 || tailDigits > 7) return NaN;
  const shifted = head * POWERS[tailDigits];
  const rest = productError(head, POWERS[tailDigits], shifted) + tail;
  const high = shifted + rest;
  const low = shifted - high + rest;
  const divisor = POWERS[-exponent];
  const quotient = high / divisor;
  const product = quotient * divisor;
  const correction = (high - product - productError(quotient, divisor, product) + low) / divisor;
  const value = quotient + (correction + quotient * DOUBT);
  return value === quotient + (correction - quotient * DOUBT) ? value : NaN;
}

const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const LETTER_D = 100;
const LETTER_E = 101;
const LOWER_CASE = 32;

/**
 * Reads a number of the usual form, correctly rounded, and moves the cursor past it.
 * @returns NaN where `parseDecimal` must decide
 */
export function scanDecimal(cursor: { readonly bytes: Uint8Array; at: number }): number {
  const { bytes } = cursor;
  let at = cursor.at;
  const negative = bytes[at] === MINUS;
  if (negative || bytes[at] === PLUS) at++;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let digits = 0;
  let digitsBeforePoint = -1;
  for (; at < bytes.length; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >= 0 && digit <= 9) {
      digits++;
      if (head < 1e14) head = head * 10 + digit;
      else {
        tail = tail * 10 + digit;
        tailDigits++;
      }
    } else if (digit === POINT - ZERO && digitsBeforePoint < 0) digitsBeforePoint = digits;
    else break;
  }
  let exponent = digitsBeforePoint < 0 ? 0 : digitsBeforePoint - digits;
  const letter = at < bytes.length ? bytes[at] | LOWER_CASE : 0;
  if (letter === LETTER_E || letter === LETTER_D) {
    const sign = bytes[++at] === MINUS ? -1 : 1;
    if (sign < 0 || bytes[at] === PLUS) at++;
    const start = at;
    let power = 0;
    for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) power = power * 10 + bytes[at] - ZERO;
    exponent += sign * power;
    if (at === start) digits = 0;
  }
  cursor.at = at;
  const value = digits > 0 ? nearestDouble(head, tail, tailDigits, exponent) : NaN;
  return negative ? -value : value;
}

const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d+))?$/i;

/** A number as C or Fortran writes it (1.5e-3, 1.5D-3, 1.5-3), or NaN. */
export function parseDecimal(text: string): number {
  const match = NUMBER.exec(text);
  if (!match) return NaN;
  const [, mantissa, exponent, bareExponent] = match;
  if (bareExponent && !mantissa.includes('.')) return NaN;
  return Number(`${mantissa}e${exponent ?? bareExponent ?? 0}`);
}
