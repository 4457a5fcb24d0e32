import { numbersWhere, pickTriangles } from './cells';
import { matchFacets } from './facets';
import type { LabelledSurface, Surface } from './mesh';

/** A triangle is flat when its height is below this share of its longest side. */
const FLAT = 1e-10;
const MOST_PASSES = 20;

/** For a triangle whose corners are in line, the one between the others (0 to 2); otherwise -1. */
function middleCorner({ positions, triangles }: Surface, triangle: number): number {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  let area = 0;
  let [bc, ca, ab] = [0, 0, 0];
  for (let axis = 0, next = 1; axis < 3; axis++, next = (axis + 1) % 3) {
    const u = positions[b + axis] - positions[a + axis];
    const v = positions[c + axis] - positions[a + axis];
    area += Math.abs(u * (positions[c + next] - positions[a + next]) - v * (positions[b + next] - positions[a + next]));
    ab += u * u;
    ca += v * v;
    bc += (u - v) * (u - v);
  }
  const longest = Math.max(bc, ca, ab);
  return area > FLAT * longest ? -1 : [bc, ca, ab].indexOf(longest);
}

export const flatTriangles = (surface: Surface): Uint32Array =>
  numbersWhere(surface.triangles.length / 3, (triangle) => middleCorner(surface, triangle) >= 0);

/**
 * Removes triangles whose corners are in line, and opens no hole. A loose one is dropped. One that seals a T-junction
 * has its long side flipped, which splits the triangle beyond it and leaves the shape as it is.
 */
export function removeFlatTriangles(given: LabelledSurface): LabelledSurface {
  let surface = given;
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const flat = flatTriangles(surface);
    if (flat.length === 0) break;
    const { next } = matchFacets(surface.triangles, 3, surface.positions.length / 3);
    const loose = new Set(flat.filter((at) => [3 * at, 3 * at + 1, 3 * at + 2].some((edge) => next[edge] === edge)));
    // Picking copies, so the flips leave the given arrays alone.
    surface = pickTriangles(
      surface,
      numbersWhere(next.length / 3, (triangle) => !loose.has(triangle)),
    );
    if (loose.size === 0 && !flipLongSides(surface, flat, next)) break;
  }
  return surface;
}

function flipLongSides(surface: LabelledSurface, flat: Uint32Array, next: Uint32Array): boolean {
  const { triangles, triangleLabels } = surface;
  const middles = flat.map((triangle) => 3 * triangle + middleCorner(surface, triangle));
  const neighbours = new Map(Array.from(middles, (corner) => [triangles[corner], new Set<number>()]));
  triangles.forEach((vertex, at) => {
    for (let corner = 0; corner < 3; corner++) neighbours.get(vertex)?.add(triangles[at - (at % 3) + corner]);
  });
  const changed = new Set<number>();
  for (const side of middles) {
    const across = next[side];
    const [triangle, other] = [Math.floor(side / 3), Math.floor(across / 3)];
    if (next[across] !== side || changed.has(triangle) || changed.has(other)) continue;
    const [middle, apex] = [triangles[side], triangles[across]];
    // A flat neighbour waits for its own turn, or the two could flip back and forth.
    if (neighbours.get(middle)!.has(apex) || middleCorner(surface, other) >= 0) continue;
    const [from, to] = [1, 2].map((step) => triangles[3 * other + ((across + step) % 3)]);
    triangles.set([apex, from, middle], 3 * triangle);
    triangles.set([apex, middle, to], 3 * other);
    triangleLabels[triangle] = triangleLabels[other];
    neighbours.get(middle)!.add(apex);
    neighbours.get(apex)?.add(middle);
    changed.add(triangle).add(other);
  }
  return changed.size > 0;
}
