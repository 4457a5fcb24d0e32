import { expect, it } from 'vitest';
import { boundaryQuads, boxComplex } from '../../app/layout/polycube/blockComplex';
import { BoundaryGrid } from '../../app/layout/polycube/boundaryGrid';
import { insertSheet } from '../../app/layout/polycube/insertSheet';
import { Voxels } from '../../app/layout/polycube/voxels';
import { perAxis } from '../../app/vector';

it('puts a shell round every manifold union of two by two by two cubes', () => {
  let unions = 0;
  for (let filling = 1; filling < 256; filling++) {
    const filled = new Uint8Array(64);
    for (let cell = 0; cell < 8; cell++)
      filled[21 + (cell & 1) + 2 * (cell & 2) + 4 * (cell & 4)] = (filling >> cell) & 1;
    const voxels = new Voxels([4, 4, 4], filled);
    if (voxels.pinches > 0) continue;
    const union = { voxels, planes: perAxis(() => [4, 8, 12]), patches: 0, price: 0, pushes: [], misfit: 0 };
    const boxes = boxComplex(new BoundaryGrid(union, () => 1), [], { routes: [], faceOfQuad: [] });
    const shelled = insertSheet(boxes, boundaryQuads(boxes), { sides: boxes.freeSides }, 10);
    expect(shelled?.blocks.length, `filling ${filling}`).toBe(boxes.blocks.length + boxes.freeSides.length);
    unions++;
  }
  expect(unions).toBeGreaterThan(50);
});
