import type { NamedBoundary } from '../../app/spline/solid';

/** In a pillow, each shell is called after its face. Other patches have only their numbers. */
export function patchNames(count: number, boundaries: readonly NamedBoundary[]): string[] {
  const faces = Array.from({ length: count }, (_, patch) =>
    boundaries.filter(({ sides }) => sides.some((side) => side.patch === patch)),
  );
  const shells = faces.filter((own) => own.length === 1 && own[0].sides.length === 1);
  const isPillow = shells.length > 0 && shells.length === count - 1 && faces.some(({ length }) => length === 0);
  return faces.map((own, patch) => (isPillow ? `${patch} · ${own.at(0)?.name ?? 'core'}` : `Patch ${patch}`));
}
