import type { NamedBoundary } from '../../app/spline/solid';

/** In a solid with a shell, a patch is called after its boundary, or is of the core. Other patches have only numbers. */
export function patchNames(count: number, boundaries: readonly NamedBoundary[]): string[] {
  const names = Array.from({ length: count }, () => new Set<string>());
  for (const { name, sides } of boundaries) for (const { patch } of sides) names[patch].add(name);
  // Names tell patches apart only in a shell, where each lies on one boundary.
  const hasShell = names.some(({ size }) => size > 0) && names.every(({ size }) => size <= 1);
  return names.map(([name = 'core'], patch) => (hasShell ? `${patch} · ${name}` : `Patch ${patch}`));
}

/** The patches that match any term of a list with commas: a number, a range such as 40-60, or a part of a name. */
export function findPatches(names: readonly string[], query: string): number[] {
  const terms = query.split(',').map((term) => term.trim().toLowerCase());
  const tests = terms.filter(Boolean).map((term) => {
    const [, first, last = first] = /^(\d+)(?:\s*[-–]\s*(\d+))?$/.exec(term) ?? [];
    return (patch: number): boolean =>
      first ? patch >= Number(first) && patch <= Number(last) : names[patch].toLowerCase().includes(term);
  });
  return [...names.keys()].filter((patch) => tests.length === 0 || tests.some((test) => test(patch)));
}
