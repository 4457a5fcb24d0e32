import { constraintsOf } from '../../layout/pillow/constraints';
import type { Segmentation } from '../../layout/pillow/faces';
import { mapFromCube } from '../../layout/pillow/mapFromCube';
import { proportionsOf } from '../../layout/pillow/net';
import { numbersWhere } from '../../mesh/cells';
import { singleBlockLayout, type BlockLayout } from '../../spline/layout';
import { pointAt, type Vector } from '../../vector';
import { partitionOf } from '../partition';
import { boundaryQuads, isOnSide } from './cubeSides';
import { FaceTables } from './faceTables';
import { cellCorners, latticeAt, latticeOver, withRestShapes } from './lattice';
import type { Lattice, VolumeMap } from './map';
import { relax } from './relax';

const LATTICE = {
  /** The coarsest lattice's cells along a mean edge of the core, and from the core to the boundary. */
  cells: 7,
  layers: 2,
  /** Each level multiplies those, and takes one round for each softness of the barrier. */
  levels: [
    { factor: 1, softness: [0.3, 0.1, 0.05, 0.05, 0.05, 0.05] },
    { factor: 2, softness: [0.1, 0.03] },
    { factor: 4, softness: [0.03] },
  ],
  /** Of L-BFGS, in each round. */
  iterations: 25,
  /** See `Material`, `Sliding` and `withRestShapes`. */
  bulk: 0.03,
  gapWeight: 100,
  ownShare: 0.7,
  /** Samples of the surface to a cell's edge. */
  samples: 2,
};

/** Cells along the cube's axes, then radially. A short axis gets a little more than its share, as in a net. */
function coarsestCells(segmentation: Segmentation): number[] {
  const lengths = proportionsOf(segmentation).map((length) => length ** 0.8);
  const mean = Math.cbrt(lengths[0] * lengths[1] * lengths[2]);
  return [...lengths.map((length) => Math.max(2, Math.round((LATTICE.cells * length) / mean))), LATTICE.layers];
}

/**
 * Whether a node of the boundary must stay on the sides of the cube that it is on. Faces that the user gave are kept
 * whole. Of those that were found, only the borders on creases are, since the others lie where they do by chance.
 */
function holdingRule(segmentation: Segmentation, layout: BlockLayout): (place: Vector) => boolean {
  if (segmentation.source !== 'automatic' || layout.blocks.length === 1) return () => true;
  const { curves } = constraintsOf(segmentation, singleBlockLayout());
  return (place) =>
    curves.some(({ corner, axis }) =>
      place.every(
        (value, other) => other === axis || (isOnSide(value) && Math.round(value) === ((corner >> other) & 1)),
      ),
    );
}

/**
 * A lattice of low distortion in a body, from coarse to fine. Its cells run along the blocks' own parameters, so it
 * is the patches' angles that are made right, and not the cube's.
 * @param guess a map that places the first inner nodes
 */
export function fitLattice(segmentation: Segmentation, layout: BlockLayout, guess: VolumeMap): Lattice {
  const { levels, bulk, gapWeight, ownShare, iterations, samples } = LATTICE;
  const coarsest = coarsestCells(segmentation);
  const isKept = holdingRule(segmentation, layout);
  let lattice: Lattice | undefined;
  for (const { factor, softness } of levels) {
    const cells = coarsest.map((count) => factor * count);
    // A lattice finer than the surface has nothing more to learn from it.
    const [x, y, z] = cells;
    if (lattice && 2 * (x * y + y * z + z * x) > segmentation.surface.triangles.length) break;
    const cube = latticeOver(layout, cells);
    const places = partitionOf(layout, cube.points);
    const points = lattice ? latticeAt(lattice.grid, places) : mapFromCube(guess, cube.points);
    const anchors = lattice ? latticeAt({ ...lattice.grid, points: lattice.anchors }, places) : cube.points.slice();
    lattice = { grid: { ...cube, points }, anchors };

    const nodes = numbersWhere(points.length / 3, (node) => pointAt(cube.points, node).some(isOnSide));
    const isHeld = new Uint8Array(points.length);
    for (const node of nodes) {
      const place = pointAt(cube.points, node);
      if (isKept(place))
        isHeld.set(
          place.map((value) => Number(isOnSide(value))),
          3 * node,
        );
    }
    const sliding = {
      faces: new FaceTables(segmentation, samples * Math.max(...cells)),
      nodes,
      isHeld,
      quads: boundaryQuads(cube),
      gapWeight: gapWeight,
    };
    const ids = cellCorners(cube);
    for (const value of softness)
      relax(lattice, withRestShapes(lattice.grid, ids, ownShare), { softness: value, bulk }, sliding, iterations);
  }
  return lattice!;
}
