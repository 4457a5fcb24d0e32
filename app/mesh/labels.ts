import { matchFacets } from './facets';
import type { LabelledSurface } from './mesh';

export function countLabels(labels: Int32Array): Map<number, number> {
  const counts = new Map<number, number>();
  for (const label of labels) if (label !== 0) counts.set(label, (counts.get(label) ?? 0) + 1);
  return counts;
}

/** Per triangle, the next with the same vertices, in a ring. */
export function matchTriangles(triangles: Uint32Array, vertexCount: number): Uint32Array {
  // Each triangle becomes face 0 of a tetrahedron with a made-up apex, so that the face matcher can pair them.
  const cells = new Uint32Array((4 * triangles.length) / 3).fill(vertexCount);
  for (let at = 0; at < triangles.length; at++) cells[at + Math.floor(at / 3) + 1] = triangles[at];
  const { next } = matchFacets(cells, 4, vertexCount + 1);
  return new Uint32Array(triangles.length / 3).map((_, triangle) => next[4 * triangle] / 4);
}

/**
 * Gives each of `triangles` the label of the file's facet with the same vertices.
 * A triangle in several groups takes the smallest, so that a group such as "all walls" hides no face.
 */
export function transferLabels(from: LabelledSurface, triangles: Uint32Array): Int32Array {
  const labels = new Int32Array(triangles.length / 3);
  const counts = countLabels(from.triangleLabels);
  if (counts.size === 0) return labels;
  const both = new Uint32Array(triangles.length + from.triangles.length);
  both.set(triangles);
  both.set(from.triangles, triangles.length);
  const next = matchTriangles(both, from.positions.length / 3);
  for (let triangle = 0; triangle < labels.length; triangle++)
    for (let other = next[triangle]; other !== triangle; other = next[other]) {
      const label = other < labels.length ? 0 : from.triangleLabels[other - labels.length];
      const best = labels[triangle];
      if (label !== 0 && (best === 0 || (counts.get(label)! - counts.get(best)! || label - best) < 0))
        labels[triangle] = label;
    }
  return labels;
}
