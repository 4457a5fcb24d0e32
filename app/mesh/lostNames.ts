import { listSome } from '../words';
import { numbersWhere, pickTriangles } from './cells';
import { measureLabels } from './labelFigures';
import { matchTriangles } from './labels';
import type { LabelledSurface, Mesh } from './mesh';

/** A group is whole if it keeps this share of its area. Welding may take a little. */
const WHOLE = 0.999;

/** Without the triangles that a file lists twice under one label. */
function listedOnce(mesh: Mesh): LabelledSurface {
  const next = matchTriangles(mesh.triangles, mesh.positions.length / 3);
  const labels = mesh.triangleLabels;
  const isRepeat = (triangle: number): boolean =>
    next[triangle] < triangle && labels[next[triangle]] === labels[triangle];
  return pickTriangles(
    mesh,
    numbersWhere(labels.length, (triangle) => !isRepeat(triangle)),
  );
}

/**
 * Warnings about the named groups of a mesh that its boundary lacks, in whole or in part.
 * @param part the number of the part that `boundary` is of, if the mesh has several
 */
export function lostNames(mesh: Mesh, boundary: LabelledSurface, part?: number): string[] {
  const named = mesh.hasMaterialLabels ? [] : Object.entries(mesh.labelNames);
  if (named.length === 0) return [];
  const [listed, kept] = [listedOnce(mesh), boundary].map((surface) => {
    const figures = measureLabels(surface);
    const areas = new Map<string, number>();
    for (const [label, name] of named)
      areas.set(name, (areas.get(name) ?? 0) + (figures.get(Number(label))?.area ?? 0));
    return areas;
  });
  const where = part === undefined ? 'the boundary' : `the boundary of part ${part}`;
  const warning = (sentence: (names: string) => string, test: (share: number) => boolean): string[] => {
    const names = [...kept]
      .filter(([name, area]) => test(area && area / listed.get(name)!))
      .map(([name]) => `"${name}"`);
    return names.length > 0 ? [sentence(listSome(names))] : [];
  };
  return [
    ...warning(
      (names) =>
        `Left out ${names}: a group is no boundary if it covers none of ${where}, or lies wholly under other groups.`,
      (share) => share === 0,
    ),
    ...warning(
      (names) => `Cut down ${names}: a group keeps only what lies on ${where}, and under no smaller group.`,
      (share) => share > 0 && share < WHOLE,
    ),
  ];
}
