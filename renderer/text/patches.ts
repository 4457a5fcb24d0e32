import type { NamedBoundary } from '../../app/spline/solid';
import { parseNumber } from './numbers';

function boundariesOfPatches(count: number, boundaries: readonly NamedBoundary[]): Set<string>[] {
  const names = Array.from({ length: count }, () => new Set<string>());
  for (const { name, sides } of boundaries) for (const { patch } of sides) names[patch].add(name);
  return names;
}

/** In a solid with a shell, a patch is called after its boundary, or is of the core. Other patches have only numbers. */
export function patchNames(count: number, boundaries: readonly NamedBoundary[]): string[] {
  const names = boundariesOfPatches(count, boundaries);
  // Names tell patches apart only in a shell, where each lies on one boundary.
  const hasShell = names.some(({ size }) => size > 0) && names.every(({ size }) => size <= 1);
  return names.map(([name = 'core'], patch) => (hasShell ? `${patch} · ${name}` : `Patch ${patch}`));
}

/** One term of a search: a number, a range such as 40-60, a quality such as <0.5, or a part of a boundary's name. */
function testOf(term: string): (row: PatchRow) => boolean {
  const [, first, last = first] = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(term) ?? [];
  if (first) return ({ patch }) => patch >= Number(first) && patch <= Number(last);
  const limit = term.startsWith('<') ? parseNumber(term.slice(1)) : NaN;
  if (!Number.isNaN(limit)) return ({ least = Infinity }) => least < limit;
  return ({ boundaries }) => boundaries.toLowerCase().includes(term);
}

/** The rows that match any term of a list with commas. */
export function findPatches(rows: readonly PatchRow[], query: string): PatchRow[] {
  const terms = query.split(',').map((term) => term.trim().toLowerCase());
  const tests = terms.filter(Boolean).map(testOf);
  return rows.filter((row) => tests.length === 0 || tests.some((test) => test(row)));
}

export interface PatchRow {
  patch: number;
  /** The names of those that it lies on. */
  boundaries: string;
  /** Its least scaled Jacobian; absent for a sub-volume. */
  least?: number;
}

export type PatchColumn = keyof PatchRow;

/** @param least per patch */
export function patchRows(count: number, boundaries: readonly NamedBoundary[], least: number[] = []): PatchRow[] {
  const names = boundariesOfPatches(count, boundaries);
  return names.map((own, patch) => ({ patch, boundaries: [...own].join(', ') || 'core', least: least[patch] }));
}

export const sortPatches = (rows: readonly PatchRow[], column: PatchColumn, sense: 1 | -1): PatchRow[] =>
  rows.toSorted(
    (a, b) =>
      sense *
      (column === 'boundaries' ? a.boundaries.localeCompare(b.boundaries) : (a[column] ?? 0) - (b[column] ?? 0)),
  );
