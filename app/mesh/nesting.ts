import { cross, dot, pointAt, subtract, type Vector } from '../vector';
import type { Components } from './facets';
import type { Surface } from './mesh';
import { buildTriangleTree, SLOT_SIZE, type TriangleTree } from './triangleTree';

/** Along no axis or diagonal, so that a ray is most unlikely to graze an edge. All three parts are positive. */
const RAY: Vector = [1, Math.SQRT1_2 / Math.E, Math.LN2 / Math.PI];

/**
 * Tells outer walls from the walls of cavities. Each shell must face away from what it encloses.
 * @returns per shell, the outer wall of its solid: itself, or for a cavity the shell round it
 */
export function outerWalls(surface: Surface, { count, componentOf }: Components): Int32Array {
  const walls = new Int32Array(count).map((_, shell) => shell);
  if (count < 2) return walls;
  const { positions, triangles } = surface;
  const reach = new Float64Array(count).fill(-Infinity);
  const tips = new Uint32Array(count);
  triangles.forEach((vertex, at) => {
    const shell = componentOf[Math.floor(at / 3)];
    const along = dot(pointAt(positions, vertex), RAY);
    if (along > reach[shell]) [reach[shell], tips[shell]] = [along, vertex];
  });

  // A ray from a shell's farthest vertex meets either the shell round it, from inside, or one beside it.
  // That shell reaches farther, so its own surroundings are known by then.
  const tree = buildTriangleTree(surface);
  const around = new Int32Array(count).fill(-1);
  for (const shell of walls.toSorted((a, b) => reach[b] - reach[a])) {
    const isOther = (triangle: number): boolean => reach[componentOf[triangle]] > reach[shell];
    const hit = firstHit(tree, pointAt(positions, tips[shell]), isOther);
    if (hit < 0) continue;
    const parent = dot(pointAt(tree.normals, hit), RAY) > 0 ? componentOf[hit] : around[componentOf[hit]];
    around[shell] = parent;
    if (parent >= 0 && walls[parent] === parent) walls[shell] = parent;
  }
  return walls;
}

function firstHit(tree: TriangleTree, origin: Vector, counts: (triangle: number) => boolean): number {
  const { boxes, links, slots, triangleInSlot } = tree;
  let nearest = Infinity;
  let hit = -1;
  for (const pending = [0]; pending.length > 0;) {
    const node = pending.pop()!;
    const distances = (side: number): number[] =>
      RAY.map((step, axis) => (boxes[6 * node + side + axis] - origin[axis]) / step);
    if (Math.max(0, ...distances(0)) > (1 + 1e-9) * Math.min(nearest, ...distances(3))) continue;
    const [link, size] = [links[2 * node], links[2 * node + 1]];
    if (size === 0) pending.push(link, node + 1);
    for (let slot = link; slot < link + size; slot++) {
      const [a, b, c] = [0, 1, 2].map((corner) => subtract(pointAt(slots, (SLOT_SIZE * slot) / 3 + corner), origin));
      const weights = [dot(RAY, cross(b, c)), dot(RAY, cross(c, a)), dot(RAY, cross(a, b))];
      if (Math.min(...weights) < 0 && Math.max(...weights) > 0) continue;
      const distance = dot(a, cross(b, c)) / (weights[0] + weights[1] + weights[2]);
      if (distance > 0 && distance < nearest && counts(triangleInSlot[slot]))
        [nearest, hit] = [distance, triangleInSlot[slot]];
    }
  }
  return hit;
}
