import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { inspectMesh } from '../../../app/mesh/inspect';
import { readMeshFile } from '../../../main/readModel';
import { hasReferenceData, referencePath } from '../../support/shared';

const inspectFile = async (path: string) => inspectMesh((await readMeshFile(referencePath(path))).mesh);

describe.skipIf(!hasReferenceData)('files that other tools wrote', () => {
  it('agree with the figures of other readers', async () => {
    const files = JSON.parse(readFileSync(referencePath('mesh-files/expected.json'), 'utf8'));
    for (const name of Object.keys(files)) {
      const expected = files[name];
      const inspection = await inspectFile(`mesh-files/${name}`);
      expect.soft(inspection, name).toMatchObject({
        otherCells: expected.other_volume_cells,
        fittable: expected.parts === 1 || expected.other_volume_cells > 0,
      });
      // The other figures are of the tetrahedra alone, and of a boundary whose pinches are not opened.
      if (expected.other_volume_cells > 0) continue;
      expect.soft(inspection, name).toMatchObject({
        vertices: expected.vertices,
        tetrahedra: expected.tets,
        parts: expected.parts,
        ...(expected.manifold && { genus: expected.boundary_genus, shells: expected.boundary_shells, manifold: true }),
      });
      expect.soft(inspection.volume / expected.volume, name).toBeCloseTo(1, 6);
    }
  });

  it.each(['duck.off', 'femur.stl', 'molar.obj', 'spot.obj'])('%s bounds the mesh of the same name', async (name) => {
    const surface = await inspectFile(`surfaces/${name}`);
    const { volume } = await inspectFile(`models/${name.split('.')[0]}.mesh`);
    expect(surface).toMatchObject({ kind: 'surface', fittable: true });
    expect(surface.volume / volume).toBeCloseTo(1, 3);
  });
});
