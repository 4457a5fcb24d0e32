import { CORNERS } from '../app/layout/pillow/cube';
import type { BlockLayout } from '../app/spline/layout';
import { add, dot, perAxis, type Vector } from '../app/vector';

/** The unit cube as a grid of blocks, all of one knot class and with no named boundary. */
export function blockGrid(counts: Vector): BlockLayout {
  const stridesOf = ([x, y]: Vector): Vector => [1, x, x * y];
  const placeOf = (at: number, sizes: Vector): Vector =>
    perAxis((axis) => Math.floor(at / stridesOf(sizes)[axis]) % sizes[axis]);
  const sides = add(counts, [1, 1, 1]);
  return {
    cornerCoordinates: Array.from({ length: sides[0] * sides[1] * sides[2] }, (_, at) =>
      perAxis((axis) => placeOf(at, sides)[axis] / counts[axis]),
    ),
    blocks: Array.from({ length: counts[0] * counts[1] * counts[2] }, (_, block) => ({
      corners: CORNERS.map((corner) => dot(add(placeOf(block, counts), placeOf(corner, [2, 2, 2])), stridesOf(sides))),
      knotClasses: [0, 0, 0],
    })),
    boundaries: [],
  };
}
