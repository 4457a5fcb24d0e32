import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { exportSolid } from '../../app/formats/solid/exportSolid';
import type { ExportFormatId } from '../../app/formats/solid/formats';
import { assembleSolid } from '../../app/spline/assemble';
import type { Solid } from '../../app/spline/solid';
import { cross, dot, length, subtract, type Vector } from '../../app/vector';
import { scratchFolder } from '../support/folders';
import { clampedKnots, patchSolid, pipeQuarters, seeded, withRandomWeights } from '../support/solids';
import { hasTool } from '../support/tools';
import { hollowBox, perforatedPlate, ring } from './multiblock';
import { AWKWARD_NAMES, bend, exactVolume, exportedText, lopsidedSolid, probesOf, relativeGap, turned } from './solids';

const PYTHON = '/usr/bin/python3';
const script = (name: string) => fileURLToPath(new URL(`readers/${name}`, import.meta.url));

function readWith(command: string[], solid: Solid, format: ExportFormatId, density?: number) {
  const [{ name, bytes }] = exportSolid(solid, format, { density });
  const path = scratchFolder()(name);
  writeFileSync(path, bytes);
  return execFileSync(command[0], [...command.slice(1), path], { encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e8 });
}

describe.skipIf(!hasTool(PYTHON, '-c', 'import numpy, vtkmodules.vtkIOXML'))(
  "VTK's reader",
  { timeout: 120_000 },
  () => {
    const read = (solid: Solid) => JSON.parse(readWith([PYTHON, script('read_vtu.py')], solid, 'vtu'));

    function expectSameGeometry(solid: Solid, grid: { volume: number; probes: Vector[] }) {
      expect(relativeGap(grid.probes.flat(), probesOf(solid))).toBeLessThan(2e-14);
      expect(grid.volume / exactVolume(solid)).toBeCloseTo(1, 11);
    }

    test('finds our volume, points, patches and names on four lopsided knot vectors', () => {
      const solid = lopsidedSolid(AWKWARD_NAMES);
      const grid = read(solid);
      expectSameGeometry(solid, grid);
      expect(grid.types).toEqual([79]);
      // The core's nodeGrid, and 15 more layers like its surface.
      expect(grid.points).toBe(7 * 10 * 13 + 15 * (7 * 10 * 13 - 5 * 8 * 11));
      const count = (name: string, value: number) =>
        grid.cellData[name].filter((held: number) => held === value).length;
      expect([0, 1, 3, 5].map((patch) => count('patch', patch))).toEqual([24, 60, 40, 30]);
      const names = AWKWARD_NAMES.map((name, at) => `boundary ${at + 1} ${name.replace('\n', ' ')}`);
      expect(names.map((name) => count(name, 1))).toEqual([12, 12, 8, 8, 6, 6]);
      expect(grid.boundaryNames).toEqual(AWKWARD_NAMES.map((name) => name.replace('\n', ' ')));
      expect(Math.min(...grid.cellData.minScaledJacobian)).toBe(grid.scaledJacobianRange[0]);
    });

    test('finds the sides of every boundary in one array, however many there are', () => {
      const solid = turned(hollowBox(2), seeded(1));
      const grid = read(solid);
      expectSameGeometry(solid, grid);
      expect(grid.boundaryNames.slice(5)).toEqual(['zmax', 'cavity1', 'cavity2']);
      expect(Object.keys(grid.cellData).filter((name) => name.startsWith('boundary '))).toHaveLength(6);
      const marks: number[][] = grid.cellData.boundary;
      // A box has 2 x 1 x 2 cells.
      const counts = [1, 2, 3, 4, 5, 6, 7, 8].map((number) => marks.flat().filter((held) => held === number).length);
      expect(counts).toEqual([18, 18, 60, 60, 30, 30, 16, 16]);
      const marked = marks.flatMap((sides, cell) =>
        sides.flatMap((number, side) => (number ? [`${number} ${grid.cellData.patch[cell]} ${side}`] : [])),
      );
      const named = solid.boundaries.flatMap(({ sides }, at) =>
        sides.map(({ patch, side }) => `${at + 1} ${patch} ${side}`),
      );
      expect(new Set(marked)).toEqual(new Set(named));
    });

    test('closes a patch that is joined to itself with a twist', () => {
      const grid = read(ring(1, 1));
      expectSameGeometry(ring(1, 1), grid);
      expect(grid.points).toBe(24 * 10 * 10);
    });

    test('takes weights, and degree 8', () => {
      const high = patchSolid([clampedKnots(8, [0.3]), clampedKnots(1), clampedKnots(6)], bend);
      for (const solid of [assembleSolid(pipeQuarters(4)), withRandomWeights(high, 2, seeded(1))])
        expect(relativeGap(read(solid).probes.flat(), probesOf(solid))).toBeLessThan(2e-14);
    });

    test('takes mixed degrees, and shows the scaled Jacobian of a shear', () => {
      const knots = [clampedKnots(1, [0.3]), clampedKnots(3, [0.6]), clampedKnots(2, [0.2, 0.5])] as const;
      const bent = patchSolid([...knots], bend);
      expectSameGeometry(bent, read(bent));
      const sheared = read(patchSolid([...knots], ([x, y, z]) => [x + y, y, z]));
      for (const value of sheared.scaledJacobianRange) expect(value).toBeCloseTo(Math.SQRT1_2, 6);
    });
  },
);

describe.skipIf(!hasTool('octave-cli', '--eval', 'pkg load nurbs'))(
  "Octave's nrbmultipatch",
  { timeout: 120_000 },
  () => {
    function compare(solid: Solid, rowCount = 18 + 6) {
      const found = readWith(['octave-cli', '--quiet', script('find_interfaces.m')], solid, 'geopdes');
      const text = exportedText(solid, 'geopdes');
      const interfaces = Array.from(text.matchAll(/INTERFACE.*\n(.*)\n(.*)\n(.*)/g), ([, ...rows]) => rows.join(' '));
      const sides = text.slice(text.indexOf('BOUNDARY')).match(/^\d+ \d$/gm)!;
      const claimed = [...interfaces.map((row) => `interface ${row}`), ...sides.map((row) => `boundary ${row}`)];
      expect(claimed).toHaveLength(rowCount);
      expect(found.trim().split('\n').sort()).toEqual(claimed.sort());
      return interfaces.map((row) => row.split(' ').slice(4).join());
    }

    test('finds our interfaces and flags on four lopsided knot vectors', () => void compare(lopsidedSolid()));

    test('finds them in all eight orientations when the patches are turned', () => {
      expect(new Set([1, 2].flatMap((seed) => compare(turned(lopsidedSolid(), seeded(seed))))).size).toBe(8);
    });

    test('finds them between the halves of a patch that was joined to itself', () => {
      for (const quarterTurns of [0, 1, 2]) compare(ring(1, quarterTurns), 2 + 8);
    });
  },
);

describe.skipIf(!hasTool(PYTHON, '-c', 'import meshio'))('meshio', { timeout: 120_000 }, () => {
  const read = (solid: Solid, format: ExportFormatId) =>
    JSON.parse(readWith([PYTHON, script('read_mesh.py')], solid, format, 3));
  const SIDES = ['0473', '1265', '0154', '3762', '0321', '4567'].map((corners) => [...corners].map(Number));
  const keyOf = (nodes: number[]) => nodes.toSorted().join();

  function freeQuads(hexahedra: number[][]) {
    const free = new Map<string, number[]>();
    for (const quad of hexahedra.flatMap((nodes) => SIDES.map((side) => side.map((corner) => nodes[corner]))))
      if (!free.delete(keyOf(quad))) free.set(keyOf(quad), quad);
    return free;
  }

  /** Within the error of straight edges at this density. */
  function expectToEnclose(solid: Solid, points: Vector[], polygons: number[][], digits = 2) {
    const cones = polygons.flatMap(([first, ...rest]) =>
      rest.slice(1).map((node, at) => dot(points[first], cross(points[rest[at]], points[node])) / 6),
    );
    expect(cones.reduce((sum, cone) => sum + cone) / exactVolume(solid)).toBeCloseTo(1, digits);
  }

  const BOUNDARY_QUADS = 2 * (6 * 9 + 9 * 12 + 12 * 6);

  test('reads a conforming Gmsh mesh, also from turned patches', () => {
    const solid = turned(lopsidedSolid(), seeded(1));
    const { points, cells } = read(solid, 'gmsh');
    expect(cells.hexahedron).toHaveLength(6 * 9 * 12 + 15 * BOUNDARY_QUADS);
    const free = freeQuads(cells.hexahedron);
    expect(free.size).toBe(BOUNDARY_QUADS);
    expect(cells.quad.map(keyOf).sort()).toEqual([...free.keys()].sort());
    expectToEnclose(solid, points, [...free.values()]);
    expectToEnclose(solid, points, cells.quad);
  });

  test('reads the same mesh from Abaqus, where each surface covers its node set', () => {
    const solid = lopsidedSolid(AWKWARD_NAMES);
    const [gmsh, abaqus] = [read(solid, 'gmsh'), read(solid, 'abaqus')];
    expect(gmsh.groups.slice(1, 4)).toEqual(AWKWARD_NAMES.slice(1, 4));
    expect(abaqus.cells.hexahedron).toEqual(gmsh.cells.hexahedron);
    const gaps = gmsh.points.map((point: Vector, at: number) => length(subtract(point, abaqus.points[at])));
    expect(Math.max(...gaps)).toBeLessThan(1e-17);

    const FACE_NODES = ['1234', '5876', '1562', '2673', '3784', '4851']; // S1 to S6 in Abaqus's manual
    const surfaces = [
      ...exportedText(solid, 'abaqus', { density: 3 }).matchAll(/^\*SURFACE, NAME=(\w+),.*\n([^*]*)/gm),
    ];
    expect(surfaces).toHaveLength(6);
    for (const [, name, rows] of surfaces) {
      const nodes = [...rows.matchAll(/(\d+), S(\d)/g)].flatMap(([, element, face]) =>
        [...FACE_NODES[+face - 1]].map((corner) => abaqus.cells.hexahedron[+element - 1][+corner - 1]),
      );
      expect(new Set(nodes)).toEqual(new Set(abaqus.nodeSets[name]));
    }
  });

  test.each([
    ['two handles', turned(perforatedPlate(2, 1), seeded(1)), -2],
    ['a cavity', turned(hollowBox(), seeded(2)), 4],
    ['a twisted patch joined to itself', ring(1, 1), 0],
  ])('finds the Euler characteristic of a solid with %s in each mesh', (_, solid, characteristic) => {
    const [gmsh, abaqus, stl] = (['gmsh', 'abaqus', 'stl'] as const).map((format) => read(solid, format));
    const free = freeQuads(gmsh.cells.hexahedron);
    expect(new Set([...free.values()].flat()).size - free.size).toBe(characteristic);
    expect(gmsh.cells.quad.map(keyOf).sort()).toEqual([...free.keys()].sort());
    expect(abaqus.cells.hexahedron).toEqual(gmsh.cells.hexahedron);
    expect(Object.keys(abaqus.nodeSets)).toEqual(solid.boundaries.map(({ name }) => name));
    expect(stl.points.length - stl.cells.triangle.length / 2).toBe(characteristic);
    // Straight edges lose about 1% of the ring.
    expectToEnclose(solid, gmsh.points, gmsh.cells.quad, 1);
    expectToEnclose(solid, stl.points, stl.cells.triangle, 1);
  });

  test('reads a watertight STL that faces outwards', () => {
    const solid = lopsidedSolid();
    const { points, cells } = read(solid, 'stl');
    expect([points.length, cells.triangle.length]).toEqual([BOUNDARY_QUADS + 2, 2 * BOUNDARY_QUADS]);
    const edges = (turn: number) =>
      cells.triangle.flatMap((nodes: number[]) => nodes.map((node, at) => `${node} ${nodes[(at + turn) % 3]}`)).sort();
    expect(edges(1)).toEqual(edges(2));
    expectToEnclose(solid, points, cells.triangle);
  });
});
