import { numbersWhere, pickTriangles } from '../../mesh/cells';
import { matchFacets } from '../../mesh/facets';
import { areaVectors } from '../../mesh/measures';
import type { LabelledSurface } from '../../mesh/mesh';
import { distanceBetween, dot, normalize, pointAt } from '../../vector';

/** The cosine of a turn between two triangles of one face that no smooth face has: three times the angular deflection. */
const FOLD = Math.cos(0.6);
const MOST_ROUNDS = 20;

/** The corners of the triangles that meet another of their face in a fold. */
function foldCorners(surface: LabelledSurface): Set<number> {
  const { positions, triangles, triangleLabels } = surface;
  const vectors = areaVectors(surface);
  const corners = new Set<number>();
  matchFacets(triangles, 3, positions.length / 3).next.forEach((twin, edge) => {
    const [own, other] = [Math.floor(edge / 3), Math.floor(twin / 3)];
    if (triangleLabels[own] !== triangleLabels[other]) return;
    if (dot(normalize(pointAt(vectors, own)), normalize(pointAt(vectors, other))) < FOLD)
      for (const corner of pointAt(triangles, own)) corners.add(corner);
  });
  return corners;
}

/** Merges inner vertices of folds with their nearest neighbours. Undefined if none is within reach. */
function collapseOnce(surface: LabelledSurface, reach: number): LabelledSurface | undefined {
  const { positions, triangles, triangleLabels } = surface;
  const corners = foldCorners(surface);
  if (corners.size === 0) return undefined;
  const fans = Array.from({ length: positions.length / 3 }, (): number[] => []);
  triangles.forEach((vertex, at) => fans[vertex].push(Math.floor(at / 3)));
  const ringOf = (vertex: number): number[] =>
    [...new Set(fans[vertex].flatMap((triangle) => pointAt(triangles, triangle)))].filter((other) => other !== vertex);
  const [targets, touched] = [new Map<number, number>(), new Set<number>()];
  for (const vertex of corners) {
    if (touched.has(vertex) || new Set(fans[vertex].map((triangle) => triangleLabels[triangle])).size > 1) continue;
    const ring = ringOf(vertex);
    const gap = (other: number): number => distanceBetween(positions, vertex, other);
    // With just two neighbours in common, the surface stays a manifold.
    const target = ring
      .sort((a, b) => gap(a) - gap(b))
      .find((other) => gap(other) < reach && ringOf(other).filter((shared) => ring.includes(shared)).length === 2);
    if (target === undefined || touched.has(target)) continue;
    targets.set(vertex, target);
    for (const other of [...ring, ...ringOf(target)]) touched.add(other);
  }
  if (targets.size === 0) return undefined;
  const merged = triangles.map((vertex) => targets.get(vertex) ?? vertex);
  const kept = numbersWhere(triangleLabels.length, (triangle) => new Set(pointAt(merged, triangle)).size === 3);
  return pickTriangles({ ...surface, triangles: merged }, kept);
}

/**
 * On a NURBS face, Open CASCADE may put vertices so near an edge that their triangles fold over it. This takes them out
 * of a closed surface. The vertices on the faces' edges stay.
 */
export function unfold(surface: LabelledSurface, reach: number): LabelledSurface {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = collapseOnce(surface, reach);
    if (!next) break;
    surface = next;
  }
  return surface;
}
