import fc from 'fast-check';
import { expect, it } from 'vitest';
import { exportSolid } from '../../../app/formats/solid/exportSolid';
import { warpedPillow } from '../../support/solids';
import { inspect } from './support';

const size = fc.integer({ min: 1, max: 80 }).map((eighths) => eighths / 8);

it('reads back the meshes that Pillowfit writes', () => {
  const property = fc.property(size, size, size, fc.integer({ min: 1, max: 3 }), (a, b, c, density) => {
    const sheared = warpedPillow(4, ([x, y, z]) => [a * x + z, b * y, c * z - 5]);
    const [stl, gmsh, abaqus, vtu] = (['stl', 'gmsh', 'abaqus', 'vtu'] as const).map((format) => {
      const [{ name, bytes }] = exportSolid(sheared, format, { density });
      return inspect(name, bytes);
    });
    expect(stl).toMatchObject({ fittable: true, triangles: 12 * density ** 2, repairs: [] });
    expect(stl.volume / (8 * a * b * c)).toBeCloseTo(1, 4);
    expect([gmsh.otherCells, abaqus.otherCells, vtu.otherCells]).toEqual([7 * density ** 3, 7 * density ** 3, 7]);
    for (const cells of [gmsh, abaqus]) expect(cells).toMatchObject({ fittable: true, genus: 0 });
    for (const { volume } of [gmsh, abaqus, vtu]) expect(volume / (8 * a * b * c)).toBeCloseTo(1, 6);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
});
