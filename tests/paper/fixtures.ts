import { partitionOf } from '../../app/paper/partition';
import { latticeOver } from '../../app/paper/volumeMap/lattice';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout, singleBlockLayout } from '../../app/spline/layout';
import type { Solid } from '../../app/spline/solid';
import { PatchCells } from '../../app/validity/cells';
import { CellCertifier } from '../../app/validity/certifier';
import { pointAt, type Vector } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { warpedCube } from '../support/boxes';

export type Warp = (point: Vector) => Vector;

export const warped = (solid: Solid, warp: Warp): Solid => ({
  ...solid,
  points: Float64Array.from(
    Array.from({ length: solid.points.length / 3 }, (_, at) => warp(pointAt(solid.points, at))).flat(),
  ),
});

/** Zero at the corners of the cube and of a core of one third, so a start on the plain cube has its corners right. */
export const ripple =
  (height: number): Warp =>
  ([x, y, z]) => {
    const wave = (t: number) => height * Math.sin(3 * Math.PI * t);
    return [x + wave(y), y + wave(z), z + wave(x)];
  };

/** A mesh whose volume map is exactly the inverse of `warp`, and the plain cube as the solid to start from. */
export function fittingCase(warp: Warp, net: number[], layoutName: 'pillow' | 'block' = 'pillow', cells = 12) {
  const { body, segmentation } = warpedCube(cells, warp);
  const cubeCoordinates = warpedCube(cells, (point) => point).body.positions;
  const layout = layoutName === 'pillow' ? pillowLayout(1 / 3) : singleBlockLayout();
  const cube = latticeOver(layout, [cells, cells, cells, cells / 2]);
  const lattice = { grid: warped(cube, warp), anchors: cube.points };
  return {
    body,
    segmentation,
    volumeMap: { positions: body.positions, tetrahedra: body.tetrahedra, cubeCoordinates, lattice },
    partition: partitionOf(layout, cubeCoordinates),
    solid: layoutSolid(layout, net.map(uniformKnots)),
  };
}

/** Every cell of every patch that is not proved valid, whichever points have moved. */
export function unprovedCells(solid: Solid) {
  const certifier = new CellCertifier(solid, bernsteinKernel());
  return solid.patches.flatMap((_, patch) => {
    const cells = new PatchCells(solid, patch);
    return Array.from({ length: cells.count }, (_, cell) => cells.indicesOf(cell))
      .filter((cell) => certifier.decide(patch, ...cell, 0, 500) !== 'proved')
      .map((cell) => [patch, ...cell].join());
  });
}
