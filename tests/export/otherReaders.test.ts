import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { exportSolid } from '../../app/formats/solid/exportSolid';
import type { ExportFormatId } from '../../app/formats/solid/formats';
import { patchEvaluator } from '../../app/spline/evaluate';
import { breaksOf } from '../../app/spline/knots';
import { knotsOf, type Solid } from '../../app/spline/solid';
import { cross, dot, length, pointAt, subtract, type Vector } from '../../app/vector';
import { scratchFolder } from '../support/folders';
import { clampedKnots, patchSolid, seeded } from '../support/solids';
import { hasTool } from '../support/tools';
import { AWKWARD_NAMES, bend, exactVolume, exportedText, lopsidedSolid, turned } from './solids';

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
      const probes = solid.patches.flatMap((_, patch) => {
        const evaluate = patchEvaluator(solid, patch);
        const [us, vs, ws] = knotsOf(solid, patch)
          .map(breaksOf)
          .map((breaks, axis) =>
            breaks.slice(1).map((end, at) => breaks[at] + [0.2, 0.7, 0.4][axis] * (end - breaks[at])),
          );
        return ws.flatMap((w) => vs.flatMap((v) => us.map((u) => pointAt(evaluate(u, v, w), 0))));
      });
      expect(grid.probes).toHaveLength(probes.length);
      expect(Math.max(...probes.map((probe, at) => length(subtract(probe, grid.probes[at]))))).toBeLessThan(1e-13);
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
      expect(Math.min(...grid.cellData.minScaledJacobian)).toBe(grid.scaledJacobianRange[0]);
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
    function compare(solid: Solid) {
      const found = readWith(['octave-cli', '--quiet', script('find_interfaces.m')], solid, 'geopdes');
      const text = exportedText(solid, 'geopdes');
      const interfaces = Array.from(text.matchAll(/INTERFACE.*\n(.*)\n(.*)\n(.*)/g), ([, ...rows]) => rows.join(' '));
      const sides = text.slice(text.indexOf('BOUNDARY')).match(/^\d \d$/gm)!;
      const claimed = [...interfaces.map((row) => `interface ${row}`), ...sides.map((row) => `boundary ${row}`)];
      expect(claimed).toHaveLength(18 + 6);
      expect(found.trim().split('\n').sort()).toEqual(claimed.sort());
      return interfaces.map((row) => row.split(' ').slice(4).join());
    }

    test('finds our interfaces and flags on four lopsided knot vectors', () => void compare(lopsidedSolid()));

    test('finds them in all eight orientations when the patches are turned', () => {
      expect(new Set([1, 2].flatMap((seed) => compare(turned(lopsidedSolid(), seeded(seed))))).size).toBe(8);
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
  function expectToEnclose(solid: Solid, points: Vector[], polygons: number[][]) {
    const cones = polygons.flatMap(([first, ...rest]) =>
      rest.slice(1).map((node, at) => dot(points[first], cross(points[rest[at]], points[node])) / 6),
    );
    expect(cones.reduce((sum, cone) => sum + cone) / exactVolume(solid)).toBeCloseTo(1, 2);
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
