import { chainsOf } from '../../spline/chains';
import { DEFAULT_FACE_NAMES, findInterfaces, SHELL_AXES, type BlockLayout } from '../../spline/layout';
import type { NamedBoundary } from '../../spline/solid';
import { add, dot, perAxis, scale, subtract, type Vector } from '../../vector';
import { BaseComplex } from './blocks';
import { indicesOf } from './scanlines';
import type { BoxUnion } from './simplifyBoxes';
import { FIRST_NET } from './tuning';
import { connectedCells } from './voxels';

const EIGHT = [0, 1, 2, 3, 4, 5, 6, 7];

/** A union of boxes in a shell. Its corners are given in cells of the first grid. */
export interface PillowedBoxes {
  /** With a shell of one thickness, so it is surely valid. A block's knot classes are its chains. */
  layout: BlockLayout;
  /** The same corners with a shell as thick as each one's boxes allow. */
  roomyCorners: Vector[];
}

/**
 * The pillow operation on any union of boxes: they shrink, and a block of shell joins each free side to where it was.
 * All blocks follow the grid's axes, so no interface reverses one.
 * @param thickest of the shell, in cells
 */
export function pillowBoxes({ voxels, planes }: BoxUnion, thickest: number): PillowedBoxes {
  const { counts, strides, filled } = voxels;
  const placeOf = (vertex: number): Vector =>
    indicesOf(vertex, counts).map((index, axis) => planes[axis][index - 1]) as Vector;
  const boxes = new BaseComplex(voxels).boxes().map((box) => ({
    ...box,
    vertices: EIGHT.map(
      (corner) =>
        box.cell +
        dot(
          strides,
          perAxis((axis) => ((corner >> axis) & 1) * box.sizes[axis]),
        ),
    ),
  }));
  const room = new Map<number, Vector>();
  for (const { vertices } of boxes) {
    const sizes = subtract(placeOf(vertices[7]), placeOf(vertices[0]));
    for (const vertex of vertices)
      room.set(
        vertex,
        perAxis((axis) => Math.min(room.get(vertex)?.[axis] ?? thickest, FIRST_NET.shellShare * sizes[axis])),
      );
  }
  const thinnest = [...room.values()].reduce((least, sizes) => Math.min(least, ...sizes), thickest);

  const numbers = new Map<number, number>();
  const [cornerCoordinates, roomyCorners]: Vector[][] = [[], []];
  const cornerAt = (vertex: number, isOuter: boolean): number => {
    const key = 2 * vertex + Number(isOuter);
    if (numbers.has(key)) return numbers.get(key)!;
    const [place, inwards] = [placeOf(vertex), scale(voxels.normalAt(vertex), isOuter ? 0 : -1)];
    numbers.set(key, cornerCoordinates.length);
    roomyCorners.push(perAxis((axis) => place[axis] + inwards[axis] * room.get(vertex)![axis]));
    return cornerCoordinates.push(add(place, scale(inwards, thinnest))) - 1;
  };
  const blocks = boxes.map(({ vertices }) => ({ corners: vertices.map((vertex) => cornerAt(vertex, false)) }));

  const { labels } = connectedCells(filled, strides);
  const cavities = [...new Set(labels.filter((label, cell) => label > 0 && !filled[cell]))];
  // The six always come first, so that a user's face names find them.
  const names = [...DEFAULT_FACE_NAMES, ...cavities.map((_, at) => `cavity${at + 1}`)];
  const boundaries = names.map((name): NamedBoundary => ({ name, sides: [] }));
  for (const { cell, sizes, vertices, freeSides } of boxes)
    for (const side of freeSides) {
      const [axis, [u, v]] = [side >> 1, SHELL_AXES[side]];
      const cavity = cavities.indexOf(labels[cell + strides[axis] * (side & 1 ? sizes[axis] : -1)]);
      boundaries[cavity < 0 ? side : DEFAULT_FACE_NAMES.length + cavity].sides.push({ patch: blocks.length, side: 5 });
      const vertexAt = (corner: number): number =>
        vertices[((corner & 1) << u) + (((corner >> 1) & 1) << v) + ((side & 1) << axis)];
      blocks.push({ corners: EIGHT.map((corner) => cornerAt(vertexAt(corner), corner >= 4)) });
    }
  const { links } = chainsOf({ patches: blocks, interfaces: findInterfaces(blocks) });
  const classed = blocks.map(({ corners }, block) => ({
    corners,
    knotClasses: perAxis((axis) => links[block][axis].chain),
  }));
  return { layout: { cornerCoordinates, blocks: classed, boundaries }, roomyCorners };
}
