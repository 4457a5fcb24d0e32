import { ClosestPoint } from '../../mesh/closestPoint';
import type { Surface } from '../../mesh/mesh';
import type { TriangleTree } from '../../mesh/triangleTree';
import { stridesOf } from '../../spline/solid';
import { add, cross, dot, length, perAxis, pointAt, scale, subtract, type Vector } from '../../vector';
import type { Crossing, Grid } from './scanlines';
import { cellAt } from './scanlines';

/** Two crossings are the sides of one wall, and no grazed edge, if their normals' product is below this. */
const OPPOSED = -0.3;

/**
 * Gives a cell to each wall and each gap that is too thin to hold a cell's centre.
 * @param kept gets a 1 for each cell that stands for one
 */
export function keepThinSheets(
  filled: Uint8Array,
  kept: Uint8Array,
  strides: Vector,
  rows: Map<number, Crossing[]>[],
): void {
  for (const isWall of [true, false])
    rows.forEach((along, axis) =>
      along.forEach((crossings, row) => {
        for (let at = 1; at < crossings.length; at++) {
          const [from, to] = [crossings[at - 1], crossings[at]];
          const above = Math.round(to.position);
          if (from.sign > 0 !== isWall || dot(from.normal, to.normal) > OPPOSED) continue;
          const nearest = Math.floor((from.position + to.position) / 2);
          const choices = Math.round(from.position) === above ? [nearest, 2 * above - 1 - nearest] : [nearest];
          const cell = choices
            .map((index) => row + index * strides[axis])
            .find((cell) => !kept[cell] || filled[cell] === Number(isWall));
          if (cell === undefined || above - Math.round(from.position) > 1) continue;
          filled[cell] = Number(isWall);
          kept[cell] = 1;
        }
      }),
    );
}

/**
 * The same for rods, bores and specks so fine that scanlines miss them. Their triangles are narrow, and each has one that
 * faces the other way close by: in front of it across air, and behind it across solid.
 */
export function keepThinRods(
  filled: Uint8Array,
  kept: Uint8Array,
  grid: Grid,
  { positions, triangles }: Surface,
  tree: TriangleTree,
): void {
  const { origin, step, counts } = grid;
  const closest = new ClosestPoint(tree);
  for (let triangle = 0; 3 * triangle < triangles.length; triangle++) {
    const corners = perAxis((corner) => pointAt(positions, triangles[3 * triangle + corner]));
    const [[from, to]] = corners
      .map((corner, at) => [corner, corners[(at + 1) % 3]])
      .sort(([a, b], [c, d]) => length(subtract(c, d)) - length(subtract(a, b)));
    const [along, normal] = [subtract(to, from), pointAt(tree.normals, triangle)];
    if (length(cross(subtract(corners[1], corners[0]), subtract(corners[2], corners[0]))) > step * length(along))
      continue;
    const samples = Math.ceil((3 * length(along)) / step);
    for (let sample = 0; sample < samples; sample++) {
      const point = add(from, scale(along, (sample + 0.5) / samples));
      const other = closest.findFacing(...point, ...scale(normal, -1), -1, step);
      if (other < 0 || dot(normal, pointAt(tree.normals, other)) > -1e-3) continue;
      const across = subtract([closest.x, closest.y, closest.z], point);
      const middle = subtract(add(point, scale(across, 0.5)), origin);
      const cell = cellAt(
        perAxis((axis) => Math.floor(middle[axis] / step)),
        stridesOf(counts),
      );
      if (kept[cell] || dot(across, normal) === 0) continue;
      filled[cell] = Number(dot(across, normal) < 0);
      kept[cell] = 1;
    }
  }
}
