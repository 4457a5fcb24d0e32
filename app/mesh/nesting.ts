import { pointAt, type Vector } from '../vector';
import { numbersWhere } from './cells';
import type { Components } from './facets';
import { triangleOf } from './halfEdgeSurface';
import type { Surface } from './mesh';
import { forEachHit } from './rays';
import { buildTriangleTree } from './triangleTree';

/** Along no axis or diagonal, so that a ray is most unlikely to graze an edge. */
const RAY: Vector = [1, Math.SQRT1_2 / Math.E, Math.LN2 / Math.PI];
/** A vertex within this share of the model's size from another shell, along the ray, lies on it. */
const TOUCH = 1e-6;

/**
 * Tells outer walls from the walls of cavities. A shell is in another if it has a vertex inside that and none outside,
 * so a body that touches or overlaps another is no cavity. Each shell must face away from what it encloses.
 * @param volumes per shell, what it encloses; one with 0 is in no other, and has none in it
 * @returns per shell, the outer wall of its solid: itself, or for a cavity the shell round it
 */
export function outerWalls(surface: Surface, { count, componentOf }: Components, volumes: Float64Array): Int32Array {
  const walls = new Int32Array(count).map((_, shell) => shell);
  const largestFirst = numbersWhere(count, (shell) => volumes[shell] > 0).sort((a, b) => volumes[b] - volumes[a]);
  if (largestFirst.length < 2) return walls;
  const { positions, triangles } = surface;
  const verticesOf = new Map(Array.from(largestFirst.subarray(1), (shell) => [shell, new Set<number>()]));
  triangles.forEach((vertex, at) => verticesOf.get(componentOf[triangleOf(at)])?.add(vertex));
  const tree = buildTriangleTree(surface);
  const touch = TOUCH * Math.hypot(...[0, 1, 2].map((axis) => tree.boxes[3 + axis] - tree.boxes[axis]));

  /** The larger shells that have a vertex inside (true) or on them (false). */
  const shellsRound = (vertex: number, shell: number): Map<number, boolean> => {
    const windings = new Map<number, number>();
    forEachHit(tree, pointAt(positions, vertex), RAY, [-touch, Infinity], (triangle, t, side) => {
      const other = componentOf[triangle];
      if (volumes[other] > volumes[shell]) windings.set(other, t < touch ? NaN : (windings.get(other) ?? 0) + side);
    });
    return new Map(
      [...windings].filter(([, winding]) => !(winding <= 0)).map(([other, winding]) => [other, winding > 0]),
    );
  };

  for (const [shell, vertices] of verticesOf) {
    let around: [shell: number, hasOneInside: boolean][] | undefined;
    for (const vertex of vertices) {
      const here = shellsRound(vertex, shell);
      around = (around ?? [...here])
        .filter(([other]) => here.has(other))
        .map(([other, had]) => [other, had || here.get(other)!]);
      if (around.length === 0) break;
    }
    const [innermost] = around!.filter(([, hasOneInside]) => hasOneInside).sort(([a], [b]) => volumes[a] - volumes[b]);
    if (innermost && walls[innermost[0]] === innermost[0]) walls[shell] = innermost[0];
  }
  return walls;
}
