import { describe, expect, it } from 'vitest';
import { imagesOf } from '../../app/layout/polycube/lattice';
import { flipCosts } from '../../app/layout/polycube/misfit';
import { simplifyBoxes } from '../../app/layout/polycube/simplifyBoxes';
import { straighten } from '../../app/layout/polycube/straighten';
import { plainLayout } from '../../app/layout/polycube/unionLayout';
import { voxelise } from '../../app/layout/polycube/voxelise';
import { toUnit, unitFrameOf } from '../../app/mesh/frame';
import { toBody } from '../../app/mesh/inspect';
import { areaAndVolume, areaVectors } from '../../app/mesh/measures';
import { boundaryOf, type Mesh, type Surface, type SurfaceTopology } from '../../app/mesh/mesh';
import { buildTriangleTree } from '../../app/mesh/triangleTree';
import { genusAndShells } from '../../app/spline/boundaryTopology';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid } from '../../app/spline/layout';
import { freeSides } from '../../app/spline/solid';
import { proveSolid } from '../../app/validity/prove';
import type { Vector } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { soloTeam } from '../../native-workers/team';
import { torusSurface } from '../support/rings';
import * as shapes from '../support/shapes';

const surfaceOf = (mesh: Mesh): Surface => {
  const surface = boundaryOf(toBody(mesh));
  return { ...surface, positions: toUnit(unitFrameOf(surface.positions), surface.positions) };
};

const voxelsOf = (surface: Surface, topology: SurfaceTopology) =>
  voxelise(surface, buildTriangleTree(surface), topology);

function unionsOf(surface: Surface, topology: SurfaceTopology) {
  const { voxels, grid } = voxelsOf(surface, topology)!;
  return simplifyBoxes(voxels, flipCosts(voxels, grid.step, false));
}

describe.each([
  // Boxes, and one block of shell for each of their free sides.
  ['a box', shapes.voxels([3, 2, 1]), { genus: 0, shells: 1 }, 1 + 6],
  ['an L', shapes.lBracket(), { genus: 0, shells: 1 }, 3 + 14],
  ['a frame', shapes.torus(), { genus: 1, shells: 1 }, 8 + 32],
  [
    'a hollow cube',
    shapes.voxels([3, 3, 3], (i, j, k) => i !== 1 || j !== 1 || k !== 1),
    { genus: 0, shells: 2 },
    26 + 54 + 6,
  ],
])('%s', (_, mesh, topology, patches) => {
  const [union] = unionsOf(surfaceOf(mesh), topology);

  it(`is ${patches} patches, valid as they stand, of its own topology`, () => {
    const none = { curves: [], corners: [], faces: [], faceOfTriangle: new Int32Array(), regionNames: [] };
    const {
      blocks,
      even,
      freeSides: sides,
    } = plainLayout({ ...union, displace: (place) => place, faceAt: () => -1, step: 0.0125 }, none).complex;
    expect([union.patches, blocks.length]).toEqual([patches, patches]);
    const solid = layoutSolid(
      {
        blocks: blocks.map((corners) => ({ corners, knotClasses: [0, 0, 0] })),
        cornerCoordinates: even,
        boundaries: [],
      },
      [uniformKnots(4)],
    );
    expect(proveSolid(solid, bernsteinKernel()).verdict).toBe('proved');
    expect(genusAndShells(solid)).toEqual(topology);
    expect(new Set(sides.map(({ cavity }) => cavity)).size).toBe(topology.shells);
    expect(sides.map(({ patch, side }) => 6 * patch + side).sort()).toEqual(
      freeSides(solid)
        .map(({ patch, side }) => 6 * patch + side)
        .sort(),
    );
  });
});

it('keeps the hole of a round torus through every push, and ends with a frame', () => {
  const unions = unionsOf(
    torusSurface(() => 0.08),
    { genus: 1, shells: 1 },
  );
  for (const { voxels } of unions) expect([voxels.euler, voxels.pinches]).toEqual([0, 0]);
  expect(unions.at(-1)!.patches).toBeLessThan(unions[0].patches / 2);
});

it('keeps a slanting wall that is far thinner than a voxel', () => {
  const cup = shapes.voxels([3, 3, 2], (i, j, k) => i !== 1 || j !== 1 || k === 0);
  const thin = shapes.mapped(cup, (point) => point.map((x) => [0, 0.003, 0.997, 1][x]) as Vector);
  const { grid, genus, shells } = voxelsOf(surfaceOf(shapes.turned(thin, [1, 2, 3], 0.2)), { genus: 0, shells: 1 })!;
  expect(grid.step).toBeGreaterThan((2 * 0.003) / Math.sqrt(3));
  expect({ genus, shells }).toEqual({ genus: 0, shells: 1 });
});

it('keeps a bore that is far thinner than a voxel', () => {
  const plate = shapes.mapped(shapes.torus(), ([x, y, z]) => [[0, 0.41, 0.411, 1][x], [0, 0.63, 0.631, 1][y], 0.3 * z]);
  const { grid, genus } = voxelsOf(surfaceOf(plate), { genus: 1, shells: 1 })!;
  expect(grid.step).toBeGreaterThan(5e-3);
  expect(genus).toBe(1);
});

it('turns the normals of a round torus to the axes, by a map that can be undone', () => {
  const surface = torusSurface(() => 0.08, 80, 32);
  const lattice = straighten(
    soloTeam(),
    surface,
    { ...surface, faces: new Int32Array(surface.triangles.length / 3) },
    2,
  );
  const positions = imagesOf(lattice.embed(surface.positions), lattice.nodes);
  const normOf = (own: Surface) =>
    areaVectors(own).reduce((sum, value) => sum + Math.abs(value), 0) / (2 * areaAndVolume(own).area);
  expect(normOf(surface)).toBeGreaterThan(1.4);
  expect(normOf({ ...surface, positions })).toBeLessThan(1.2);
  const inside: Vector = [0.2, 0.12, 0.02];
  expect(lattice.preimage(lattice.map(inside), [0.25, 0.05, 0])).toEqual(
    inside.map((value) => expect.closeTo(value, 4)),
  );
});
