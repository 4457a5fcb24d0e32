import type { ProjectState, SolidState } from '../../app/contract/state';
import type { Vector } from '../../app/vector';
import { formatCount } from '../../app/words';

const withMinus = (text: string): string => text.replace(/^-/, '−');

/** In as many significant digits, with an exponent only for the very small and the very large. */
export function formatNumber(value: number, digits = 3): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-3 || size >= 1e6))
    return withMinus(value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e'));
  return withMinus(
    size >= 10 ** (digits - 1) ? formatCount(Math.round(value)) : String(Number(value.toPrecision(digits))),
  );
}

/** Three decimals, unless they would hide the sign of a value near zero. */
export const formatJacobian = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? formatNumber(value, 2) : withMinus(value.toFixed(3));

/** Says 0% and 100% only when they are exact. */
export function formatShare(share: number): string {
  if (share > 0 && share < 1e-4) return '<0.01%';
  if (share < 1 - 1e-12 && share > 1 - 1e-4) return '>99.99%';
  return `${Number((100 * share).toFixed(2))}%`;
}

export function formatSeconds(seconds: number): string {
  if (seconds < 59.5) return `${seconds.toFixed(seconds < 9.95 ? 1 : 0)} s`;
  return `${Math.floor(Math.round(seconds) / 60)} min ${Math.round(seconds) % 60} s`;
}

/** To a fixed share of `size`, so that a model far from the origin keeps its digits. */
export function formatCoordinate(value: number, size: number): string {
  const decimals = Math.max(0, Math.min(20, 4 - Math.round(Math.log10(size))));
  return withMinus(value.toFixed(decimals).replace(/^-(?=[0.]*$)/, ''));
}

export const formatVector = (vector: Vector, size = 1): string =>
  vector.map((value) => formatCoordinate(value, size)).join(', ');

export const formatTime = (time: number): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** Reads a number as people type it: with a decimal comma, or with spaces or commas between thousands. NaN if it is none. */
export function parseNumber(text: string): number {
  const plain = text.replace(/\s/g, '').replace('−', '-');
  if (/^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(plain)) return Number(plain.replaceAll(',', ''));
  return /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain.replace(',', '.')) : NaN;
}

/** A CAD file is read in millimetres. A mesh does not say what its numbers mean. */
export const unitOf = (opened: ProjectState | SolidState): string =>
  opened.kind === 'project' && opened.model.isCad ? 'mm' : 'units';

/** A length, an area or a volume in the model's units. */
export const formatSize = (value: number, opened: ProjectState | SolidState, power: 1 | 2 | 3 = 1): string =>
  `${formatNumber(value, 2 + power)} ${unitOf(opened)}${['', '²', '³'][power - 1]}`;

/** A length that is given as a share of the diagonal. */
export const formatDistance = (share: number, opened: ProjectState | SolidState): string =>
  formatSize(share * opened.frame.size, opened);
