import type { NamedBoundary } from '../../app/spline/solid';

/** A patch under one named boundary is called after it, and a lone patch under none is the core. */
export function patchNames(count: number, boundaries: readonly NamedBoundary[]): string[] {
  const faces = Array.from({ length: count }, (_, patch) =>
    boundaries.filter(({ sides }) => sides.some((side) => side.patch === patch)),
  );
  const hasCore = count > 1 && faces.filter(({ length }) => length === 0).length === 1;
  return faces.map((own, patch) => {
    const isShell = hasCore && own.length === 1 && own[0].sides.length === 1;
    return isShell ? `${patch} · ${own[0].name}` : hasCore && own.length === 0 ? `${patch} · core` : `Patch ${patch}`;
  });
}
