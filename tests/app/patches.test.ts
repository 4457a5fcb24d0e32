import { expect, it } from 'vitest';
import { CORNERS } from '../../app/layout/pillow/cube';
import { sixVolumes } from '../../app/mesh/cells';
import { patchEvaluator } from '../../app/spline/evaluate';
import { cornerPoint } from '../../app/spline/solid';
import { perAxis, pointAt } from '../../app/vector';
import { colourPatches, irregularEdges } from '../../renderer/geometry/patchGraph';
import { boxSurface, facingMeshes } from '../../renderer/geometry/polycube';
import { sample } from '../../renderer/geometry/sampledSolid';
import { shrinkGrid, shrinkParameters } from '../../renderer/geometry/shrink';
import { findPatches, patchNames, patchRows, sortPatches } from '../../renderer/text/patches';
import { PATCH_COLOURS } from '../../renderer/viewer/colours';
import { ringSolid } from '../support/rings';
import { bulge, warpedPillow } from '../support/solids';

const sidesOf = (...patches: number[]) => patches.map((patch) => ({ patch, side: 5 }));

it('names the patches of a shell after their boundaries, and numbers any others', () => {
  const inlet = { name: 'Inlet', sides: sidesOf(1, 3) };
  expect(patchNames(4, [inlet])).toEqual(['0 · core', '1 · Inlet', '2 · core', '3 · Inlet']);
  expect(patchNames(4, [inlet, { name: 'wall', sides: sidesOf(3) }])[3]).toBe('Patch 3');
  expect(patchNames(2, [])).toEqual(['Patch 0', 'Patch 1']);
});

const ROWS = patchRows(
  300,
  [{ name: 'Inlet', sides: sidesOf(1, 150) }],
  Array.from({ length: 300 }, (_, at) => at / 300),
);

it.each([
  ['1', [1]],
  ['298-400, 7', [7, 298, 299]],
  [' inl ,', [1, 150]],
  ['outlet', []],
  ['< 0.01', [0, 1, 2]],
])('finds the patches %j among 300', (query, found) =>
  expect(findPatches(ROWS, query).map(({ patch }) => patch)).toEqual(found),
);

it('draws boxes facing outwards, in a colour for each direction', () => {
  const { surface } = boxSurface(warpedPillow(4));
  const { positions, triangles } = surface;
  let volume = 0;
  for (let at = 0; at < triangles.length; at += 3)
    volume += sixVolumes(positions, 0, triangles[at], triangles[at + 1], triangles[at + 2]) / 6;
  expect(volume).toBeCloseTo(8, 12);
  const places = facingMeshes(surface).map((mesh, face) => mesh.positions[face >> 1]);
  expect(places).toEqual([-1, 1, -1, 1, -1, 1]);
});

it('sorts patches by quality', () => expect(sortPatches(ROWS, 'least', -1)[0].patch).toBe(299));

it('never gives two patches that share a side one colour, and seldom two that touch', () => {
  const ring = ringSolid(61, 1);
  const colours = colourPatches(ring, PATCH_COLOURS.length);
  const corners = ring.patches.map((_, patch) => CORNERS.map((corner) => cornerPoint(ring, patch, corner)));
  const touching = corners.flatMap((own, patch) =>
    corners.filter((other, at) => at < patch && colours[at] === colours[patch] && other.some((id) => own.includes(id))),
  );
  expect(ring.interfaces.filter(({ first, second }) => colours[first.patch] === colours[second.patch])).toEqual([]);
  expect(touching.length).toBeLessThan(3);
  expect(colourPatches(warpedPillow(4), PATCH_COLOURS.length)).toEqual([0, 1, 2, 3, 4, 5, 6]);
});

it('finds the irregular edges: three patches meet at a pillow’s core and at its radial edges', () => {
  expect(irregularEdges(warpedPillow(4)).map(({ length }) => length)).toEqual([12, 8, 8, 8, 8, 8, 8]);
  // In a ring only the four edges of each core that run round it are.
  expect(
    irregularEdges(ringSolid(5))
      .slice(0, 5)
      .map(({ length }) => length),
  ).toEqual([4, 2, 2, 2, 2]);
});

it('explodes a bent patch within its own place, and moves its points with it', () => {
  const solid = warpedPillow(5, bulge);
  const { sampleGrid } = sample(solid, 1).patches[3];
  const { positions } = shrinkGrid(sampleGrid, 1);
  const parameters = shrinkParameters(sampleGrid, [1, 1, 1], 1);
  expect(parameters).toEqual(perAxis(() => expect.closeTo(0.7)));
  const expected = pointAt(patchEvaluator(solid, 3)(...parameters), 0);
  expect([...positions.slice(-3)]).toEqual(expected.map((value) => expect.closeTo(value, 2)));
});
