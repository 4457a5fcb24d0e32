import { cross, dot, normalize, perAxis, scale, subtract, type Triple, type Vector } from '../vector';
import { BLOCK_CORNERS, BLOCK_SIDES } from './block';
import { grevilleOf, type KnotVector } from './knots';
import { blankSolid } from './numbering';
import { axesOfSide, type NamedBoundary, type PatchInterface, type PatchSide, type Solid } from './solid';

export interface Block {
  /** Numbers of the layout's corners; the one at (u, v, w) is entry u + 2v + 4w. */
  corners: number[];
  knotClasses: Triple<number>;
}

/** Conforming hexahedral blocks. Each is the trilinear image of its corners. */
export interface BlockLayout {
  cornerCoordinates: Vector[];
  blocks: Block[];
  boundaries: NamedBoundary[];
}

export const DEFAULT_FACE_NAMES: readonly string[] = ['xmin', 'xmax', 'ymin', 'ymax', 'zmin', 'zmax'];

/** The pillow's knot class that runs from the core to the boundary; 0, 1 and 2 are the cube's axes. */
export const RADIAL = 3;

export const PILLOW_PATCHES = 7;

/** The cube axes along u and v of the shell on each face, so that all are right-handed with w outwards. */
export const SHELL_AXES: readonly [number, number][] = [
  [2, 1],
  [1, 2],
  [0, 2],
  [2, 0],
  [1, 0],
  [0, 1],
];

const bitsOf = (corner: number): Vector => perAxis((axis) => (corner >> axis) & 1);

/** A core (patch 0) with edges of `coreSize`, and a shell (patch 1 + face) between it and each face of the cube. */
export function pillowLayout(
  coreSize: number | Vector,
  faceNames: readonly string[] = DEFAULT_FACE_NAMES,
): BlockLayout {
  const shells = SHELL_AXES.map(([u, v], face): Block => {
    const corners = BLOCK_CORNERS.map(bitsOf).map(
      ([i, j, k]) => (i << u) + (j << v) + ((face & 1) << (face >> 1)) + 8 * k,
    );
    return { corners, knotClasses: [u, v, RADIAL] };
  });
  const sizes = typeof coreSize === 'number' ? perAxis(() => coreSize) : coreSize;
  const core = BLOCK_CORNERS.map((corner) => perAxis((axis) => 0.5 + sizes[axis] * (bitsOf(corner)[axis] - 0.5)));
  return {
    cornerCoordinates: [...core, ...BLOCK_CORNERS.map(bitsOf)],
    blocks: [{ corners: [...BLOCK_CORNERS], knotClasses: [0, 1, 2] }, ...shells],
    boundaries: faceNames.map((name, face) => ({ name, sides: [{ patch: 1 + face, side: 5 }] })),
  };
}

export function singleBlockLayout(faceNames: readonly string[] = DEFAULT_FACE_NAMES): BlockLayout {
  return {
    cornerCoordinates: BLOCK_CORNERS.map(bitsOf),
    blocks: [{ corners: [...BLOCK_CORNERS], knotClasses: [0, 1, 2] }],
    boundaries: faceNames.map((name, face) => ({ name, sides: [{ patch: 0, side: face }] })),
  };
}

/** Where parameter (u, v, w) of a block lies. */
export function pointInBlock(layout: BlockLayout, block: number, u: number, v: number, w: number): Vector {
  const { corners } = layout.blocks[block];
  let x = 0, y = 0, z = 0; // prettier-ignore
  for (let corner = 0; corner < 8; corner++) {
    const weight = (corner & 1 ? u : 1 - u) * (corner & 2 ? v : 1 - v) * (corner & 4 ? w : 1 - w);
    const coordinates = layout.cornerCoordinates[corners[corner]];
    x += weight * coordinates[0];
    y += weight * coordinates[1];
    z += weight * coordinates[2];
  }
  return [x, y, z];
}

/** The plane of each side of a block, normal · p = offset, facing outwards. The blocks' sides are flat. */
export function sidePlanes(
  { blocks, cornerCoordinates }: BlockLayout,
  block: number,
): { normal: Vector; offset: number }[] {
  const cornerAt = (corner: number): Vector => cornerCoordinates[blocks[block].corners[corner]];
  return BLOCK_SIDES.map((side) => {
    const origin = (side & 1) << (side >> 1);
    const [first, second, inward] = [...axesOfSide(side), side >> 1].map((axis) =>
      subtract(cornerAt(origin ^ (1 << axis)), cornerAt(origin)),
    );
    const normal = normalize(scale(cross(first, second), -dot(cross(first, second), inward)));
    return { normal, offset: dot(normal, cornerAt(origin)) };
  });
}

/** Pairs the sides that have the same four corners, and reads each pair's orientation off them. */
export function findInterfaces(blocks: readonly Pick<Block, 'corners'>[]): PatchInterface[] {
  const unpaired = new Map<string, PatchSide>();
  const interfaces: PatchInterface[] = [];
  blocks.forEach(({ corners }, patch) => {
    for (let side = 0; side < 6; side++) {
      const onSide = corners.filter((_, corner) => bitsOf(corner)[side >> 1] === (side & 1));
      const key = onSide.sort((a, b) => a - b).join();
      const first = unpaired.get(key);
      unpaired.set(key, { patch, side });
      if (!first) continue;
      const twinOf = (corner: number): number => corners.indexOf(blocks[first.patch].corners[corner]);
      const origin = (first.side & 1) << (first.side >> 1);
      const axes = perAxis(() => side >> 1);
      const sameSense = perAxis(() => (first.side & 1) !== (side & 1));
      for (const axis of axesOfSide(first.side)) {
        const step = twinOf(origin + (1 << axis)) - twinOf(origin);
        axes[axis] = Math.abs(step) >> 1;
        sameSense[axis] = step > 0;
      }
      interfaces.push({ first, second: { patch, side }, orientation: { axes, sameSense } });
    }
  });
  return interfaces;
}

/** A layout as a solid: each control point lies at its own place in its block. */
export function layoutSolid(layout: BlockLayout, knotVectors: KnotVector[]): Solid {
  const solid = blankSolid({
    ...layout,
    patches: layout.blocks,
    interfaces: findInterfaces(layout.blocks),
    knotVectors,
  });
  const abscissae = knotVectors.map(grevilleOf);
  solid.patches.forEach(({ knotClasses, pointIds }, block) => {
    const [us, vs, ws] = knotClasses.map((knotClass) => abscissae[knotClass]);
    let at = 0;
    for (const w of ws)
      for (const v of vs)
        for (const u of us) solid.points.set(pointInBlock(layout, block, u, v, w), 3 * pointIds[at++]);
  });
  return solid;
}
