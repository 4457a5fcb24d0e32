import { describe, expect, it } from 'vitest';
import { examineMesh, inspectMesh, toBody } from '../../app/mesh/inspect';
import { areaAndVolume } from '../../app/mesh/measures';
import type { Mesh } from '../../app/mesh/mesh';
import { findSelfCrossings } from '../../app/mesh/selfCrossings';
import { buildTriangleTree } from '../../app/mesh/triangleTree';
import { windingNumbers } from '../../app/mesh/windingNumbers';
import { length, pointAt, type Vector } from '../../app/vector';
import { Damage } from '../support/damage';
import * as shapes from '../support/shapes';

const { box, mapped, meshOf, moved, renumbered, scaled, sphere, surfaceOnly, together, turned, voxels, without } =
  shapes;
const cube = surfaceOnly(box([1, 1, 1], [1, 1, 1]));
const ball = surfaceOnly(sphere(10));
const ballVolume = inspectMesh(ball).volume;
const kindsOf = (mesh: Mesh, choice = {}) => inspectMesh(mesh, choice).problems.map(({ kind }) => kind);
const volumesOf = (mesh: Mesh) => inspectMesh(mesh).partList.map(({ volume }) => Number(volume.toPrecision(9)));

describe('bodies', () => {
  const big = scaled(cube, 10);

  it.each<[string, Vector]>([
    ['share a corner', [10, 10, 10]],
    ['rest on one another', [-1, 4, 4]],
    ['overlap', [-0.25, 4, 4]],
    ['overlap by all but a corner', [-0.01, 4, 4]],
  ])('that %s are parts, however they are turned', (_, place) => {
    for (const angle of [0, 1, 2, 3, 4]) {
      const pair = turned(together(big, moved(cube, place)), [1, 2, 3], angle);
      expect(volumesOf(pair)).toEqual([1000, 1]);
      expect(inspectMesh(pair, { part: 1 })).toMatchObject({ fittable: true, shells: 1 });
      expect(inspectMesh(pair).repairs.join()).not.toMatch(/Turned/);
    }
  });

  it('that share an edge are parts, with nothing to repair', () => {
    const pair = together(cube, moved(cube, [1, 1, 0]));
    expect(volumesOf(pair)).toEqual([1, 1]);
    expect(kindsOf(pair)).toEqual(['parts']);
    expect(inspectMesh(pair, { part: 2, repair: false })).toMatchObject({ fittable: true, volume: 1 });
  });

  it.each([
    ['alike', (mesh: Mesh) => mesh],
    ['differently', (mesh: Mesh) => mapped(mesh, ([x, y, z]) => [1 - y, x, z])],
  ])('that share a wall, triangulated %s, are one', (_, change) => {
    for (const angle of [0, 1]) {
      const found = inspectMesh(turned(together(cube, moved(change(cube), [0, 0, 1])), [1, 2, 3], angle));
      expect(found).toMatchObject({ fittable: true, triangles: 20, volume: expect.closeTo(2, 12) });
      expect(found.repairs.join()).toMatch(/triangles of walls/);
      expect(found.repairs.join()).not.toMatch(/Turned/);
    }
  });

  it('keep a cavity that they enclose, and make none of a body in their midst', () => {
    const places = Array.from({ length: 27 }, (_, at): Vector => [at % 3, Math.floor(at / 3) % 3, Math.floor(at / 9)]);
    const stack = (list: Vector[]) => inspectMesh(together(...list.map((place) => moved(cube, place))));
    expect(stack(places)).toMatchObject({ fittable: true, volume: 27, shells: 1 });
    expect(stack(places.toSpliced(13, 1))).toMatchObject({ fittable: true, volume: 26, shells: 2 });
  });

  it('lose voids and islands under 1e-4 of the volume, and keep larger ones', () => {
    const withBoth = (size: number) => together(big, moved(scaled(cube, size), 5), moved(scaled(cube, size), 12));
    expect(toBody(withBoth(0.46))).toEqual(toBody(big));
    expect(inspectMesh(withBoth(0.46)).repairs.join()).toMatch(/Dropped 2 tiny voids or islands/);
    expect(kindsOf(withBoth(0.46), { repair: false })).toEqual(['specks']);
    expect(inspectMesh(withBoth(0.47))).toMatchObject({ parts: 2, shells: 3 });
  });
});

describe('a small defect', () => {
  it.each([
    ['hole', /Filled \d+ holes/, 'open'],
    ['raggedHole', /Filled \d+ holes/, 'open'],
    ['fin', /Dropped 3 fins/, 'nonManifold'],
    ['strayTriangle', /Dropped|Cut out/, 'nonManifold'],
    ['pinch', /Parted|Cut out|walls/, 'nonManifold'],
    ['crumple', /Mended \d+ pairs/, 'selfCrossing'],
  ])('such as a %s is repaired and listed, or refused on request', (defect, sentence, kind) => {
    for (const seed of [1, 2, 3]) {
      const damage = new Damage(ball, seed);
      for (let count = 0; count < 3; count++) damage[defect]();
      const { inspection, body } = examineMesh(damage.mesh);
      expect(inspection).toMatchObject({ fittable: true, genus: 0, shells: 1 });
      expect(inspection.repairs.join()).toMatch(sentence);
      expect(Math.abs(inspection.volume / ballVolume - 1)).toBeLessThan(0.02);
      expect(inspectMesh(body!)).toMatchObject({ fittable: true, repairs: [] });
      expect(kindsOf(damage.mesh, { repair: false })).toContain(kind);
    }
  });

  it('is repaired alike however the file is numbered, and the mesh is left as it was', () => {
    const damage = new Damage(ball, 5);
    for (const defect of ['hole', 'fin', 'pinch', 'crumple', 'speck']) damage[defect]();
    const { mesh } = damage;
    expect(toBody(renumbered(mesh))).toEqual(toBody(mesh));
    expect(mesh).toEqual(damage.mesh);
  });

  it('leaves no trace if it is a fin', () => {
    const [a, b] = cube.triangles;
    const finned = meshOf([...cube.positions, -1, -1, -1], [], [...cube.triangles, a, b, 8]);
    expect(toBody(finned)).toEqual(toBody(cube));
    expect(inspectMesh(finned).repairs).toEqual([expect.stringMatching(/^Dropped 1 fin/)]);
  });

  it('in a flat face, though not convex, is filled flat and takes its label', () => {
    const plate = surfaceOnly(box([8, 8, 8], [8, 8, 8], { labelled: true }));
    const holed = without(plate, ([x, y, z]) => z === 8 && x > 2 && x < 5 && y > 2 && y < 5 && (x < 3 || y < 3));
    const body = toBody(holed);
    expect(areaAndVolume(body)).toEqual({ area: 384, volume: expect.closeTo(512, 9) });
    expect(inspectMesh(holed).labels).toEqual(inspectMesh(plate).labels);
  });

  it.each([
    ['tetrahedra', (mesh: Mesh) => mesh],
    ['a surface', (mesh: Mesh) => surfaceOnly({ ...mesh, ...examineMesh(mesh, { repair: false }).surface })],
  ])('where a body of %s touches itself along an edge is opened', (_, given) => {
    // A ring that closes only at an edge; and that between two plates, so that the edge's ends are not pinched.
    const inRing = (i: number, j: number) => i + j > 0 && (i !== 1 || j !== 1);
    for (const [mesh, volume, genus] of [
      [voxels([3, 3, 1], inRing), 7, 0],
      [voxels([3, 3, 3], (i, j, k) => k !== 1 || inRing(i, j)), 25, 0],
    ] as const) {
      const { inspection, body } = examineMesh(given(mesh));
      expect(inspection).toMatchObject({ fittable: true, genus, volume: expect.closeTo(volume, 9) });
      expect(findSelfCrossings(body!).pairs).toHaveLength(0);
      expect(areaAndVolume(body!).volume).toBeCloseTo(volume, 1);
      expect(kindsOf(given(mesh), { repair: false })).toEqual(['nonManifold']);
    }
  });

  it('is no large hole, whose refusal names --wrap', () => {
    const radius = length(pointAt(ball.positions, 0));
    const cut = without(ball, ([, , z]) => z > 0.8 * radius);
    expect(inspectMesh(cut).problems).toMatchObject([{ kind: 'open', remedy: expect.stringContaining('--wrap') }]);
  });
});

describe('wrapping', () => {
  it('has winding numbers that are the share of the sphere that the triangles cover', () => {
    const winding = (mesh: Mesh, ...point: Vector) => windingNumbers(buildTriangleTree(mesh))(...point);
    const lidless = without(cube, ([, , z]) => z === 1);
    expect(winding(lidless, 0.5, 0.5, 0.5)).toBeCloseTo(5 / 6, 12);
    expect(winding(ball, 0.1, 0.2, 0.3)).toBeCloseTo(1, 1);
    expect(winding(ball, 3, 0, 0)).toBeCloseTo(0, 1);
  });

  it('closes a box with no lid, unites it with a thin plate through it, keeps labels and measures the gap', () => {
    const labelled = surfaceOnly(box([2, 2, 2], [2, 2, 2], { labelled: true }));
    const lidless = without(labelled, ([, , z]) => z === 2);
    const plate = mapped(cube, ([x, y, z]) => [1.5 + x, 0.5 + y, 0.5 + 0.01 * z]);
    const both = together(lidless, plate);
    both.triangleLabels.set(lidless.triangleLabels);
    const { inspection, body } = examineMesh(moved({ ...both, labelNames: { 1: 'left' } }, 1000), { wrap: true });
    expect(inspection).toMatchObject({ fittable: true, parts: 1, genus: 0, volume: expect.closeTo(8, 1) });
    expect(inspection.bounds.high[0]).toBeCloseTo(1002.5, 1);
    expect(findSelfCrossings(body!).pairs).toHaveLength(0);
    // The middle of the lid is 1 from the walls, and the plate's inner edge 0.5.
    expect(inspection.wrap!.toInput.largest).toBeCloseTo(1, 1);
    expect(inspection.wrap!.fromInput.largest).toBeCloseTo(0.5, 1);
    expect(inspection.repairs.join()).toMatch(/Wrapped .* at most (1|0\.9\d) /);
    const left = without(body!, (_, triangle) => body!.triangleLabels[triangle] !== 1);
    // The wall, and the quarter of the lid that is nearest to it.
    expect(areaAndVolume(left).area).toBeCloseTo(5, 0);
  }, 60_000);

  it('refuses what encloses nothing', () => {
    expect(kindsOf(meshOf([0, 0, 0, 1, 0, 0, 0, 1, 0], [], [0, 1, 2]), { wrap: true })).toContain('empty');
  });
});
