import { expect, it } from 'vitest';
import { sixVolumes } from '../../app/mesh/cells';
import { boxSurface, facingMeshes } from '../../renderer/geometry/polycube';
import { findPatches, patchNames } from '../../renderer/text/patches';
import { warpedPillow } from '../support/solids';

const sidesOf = (...patches: number[]) => patches.map((patch) => ({ patch, side: 5 }));

it('names the patches of a shell after their boundaries, and numbers any others', () => {
  const inlet = { name: 'Inlet', sides: sidesOf(1, 3) };
  expect(patchNames(4, [inlet])).toEqual(['0 · core', '1 · Inlet', '2 · core', '3 · Inlet']);
  expect(patchNames(4, [inlet, { name: 'wall', sides: sidesOf(3) }])[3]).toBe('Patch 3');
  expect(patchNames(2, [])).toEqual(['Patch 0', 'Patch 1']);
});

it.each([
  ['1', [1]],
  ['298-400, 7', [7, 298, 299]],
  [' inl ,', [1, 150]],
  ['outlet', []],
])('finds the patches %j among 300', (query, found) =>
  expect(findPatches(patchNames(300, [{ name: 'Inlet', sides: sidesOf(1, 150) }]), query)).toEqual(found),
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
