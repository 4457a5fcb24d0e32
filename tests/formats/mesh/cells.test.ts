import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { scratchFolder } from '../../support/folders';
import { hasTool } from '../../support/tools';
import { MIXED } from './generated';
import { examine, inspect } from './support';

describe('a hexahedron with a pyramid on it and a wedge beside it', () => {
  it.each(Object.keys(MIXED))('is one body with its labelled base in %s', (name) => {
    const found = inspect(name, MIXED[name]);
    expect(found).toMatchObject({ kind: 'volume', fittable: true, otherCells: 3, genus: 0, repairs: [] });
    expect(found.volume).toBeCloseTo(1 + 1 / 3 + 1 / 2, 12);
    expect(found.labels).toMatchObject([{ triangles: 2 }]);
  });
});

const grid = (points: string, cells: string[], type: number) =>
  `# vtk DataFile Version 2.0\nx\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS ${points.split(' ').length / 3} float\n${points}\n` +
  `CELLS ${cells.length} ${cells.join(' ').split(' ').length}\n${cells.join('\n')}\nCELL_TYPES ${cells.length}\n${cells.map(() => type).join('\n')}\n`;
const ROWS = '0 0 0 1 0 0 0 1 0 1 1 0 0 0 1 1 0 1 0 1 1 1 1 1';

it('reads a voxel, and hexahedra that are collapsed to other shapes', () => {
  for (const [cell, type, volume] of [
    ['8 0 1 2 3 4 5 6 7', 11, 1],
    ['8 0 1 3 3 4 5 7 7', 12, 1 / 2],
    ['8 0 1 3 2 7 7 7 7', 12, 1 / 3],
  ] as const)
    expect(inspect('x.vtk', grid(ROWS, [cell], type))).toMatchObject({
      fittable: true,
      volume: expect.closeTo(volume, 12),
    });
});

it('splits a face that is not convex along the diagonal that lies in it', () => {
  const dart = '0 0 0 2 1 0 0 2 0 1 1 0 0 0 1 2 1 1 0 2 1 1 1 1';
  const { inspection } = examine('x.vtk', grid(dart, ['8 0 1 2 3 4 5 6 7'], 12));
  expect(inspection).toMatchObject({ fittable: true, volume: expect.closeTo(1, 6) });
});

it('refuses a general polyhedron by name', () => {
  const { problems } = inspect('x.vtk', grid(ROWS, ['17 4 3 0 1 2 3 0 1 4 3 0 2 4 3 1 2 4'], 42));
  expect(problems).toMatchObject([{ kind: 'otherCells', cause: expect.stringContaining('polyhedron') }]);
});

// Gmsh leaves pyramids out of decks.
it.skipIf(!hasTool('gmsh', '--version')).each([
  ['Extrude {0, 0, 1} { Surface{d[0]}; }', ['msh', 'vtk', 'bdf'], 3],
  ['', ['inp', 'key'], 2],
])('reads the mixed meshes that Gmsh writes, of any order (%#)', (tetrahedra, formats, volume) => {
  const at = scratchFolder();
  const saves = (order: number, incomplete: number, endings: string[]) =>
    `Mesh.SecondOrderIncomplete = ${incomplete}; SetOrder ${order}; ${endings.map((ending) => `Save "${order}-${incomplete}.${ending}";`).join(' ')}`;
  const script = [
    'Point(1) = {0, 0, 0, 1}; a[] = Extrude {1, 0, 0} { Point{1}; Layers{2}; };',
    'b[] = Extrude {0, 1, 0} { Line{a[1]}; Layers{2}; Recombine; };',
    'c[] = Extrude {0, 1, 0} { Line{b[0]}; Layers{2}; };',
    'd[] = Extrude {0, 0, 1} { Surface{b[1], c[1]}; Layers{2}; Recombine; };',
    `${tetrahedra} Mesh 3;`,
    saves(1, 0, formats),
    saves(2, 1, formats),
    ...[2, 3, 4, 5].flatMap((order) => [saves(order, 0, ['msh']), saves(order, 1, ['msh'])]),
  ].join('\n');
  writeFileSync(at('mixed.geo'), `${script}\n`);
  execFileSync('gmsh', ['mixed.geo', '-'], { cwd: at(), stdio: 'ignore' });
  for (const [, name] of script.matchAll(/Save "(.*?)"/g)) {
    const found = inspect(name, readFileSync(at(name)));
    expect.soft(found, name).toMatchObject({ fittable: true, genus: 0, volume: expect.closeTo(volume, 4) });
    expect.soft(found.otherCells, name).toBeGreaterThanOrEqual(24);
  }
});
