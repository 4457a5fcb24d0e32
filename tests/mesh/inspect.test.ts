import { describe, expect, it } from 'vitest';
import { whyNotBall } from '../../app/mesh/boundaryTopology';
import { sixVolumes, turnOver } from '../../app/mesh/cells';
import { examineMesh, inspectMesh, toBody } from '../../app/mesh/inspect';
import type { Mesh } from '../../app/mesh/mesh';
import { add, length, pointAt, scale, subtract, type Vector } from '../../app/vector';
import * as shapes from '../support/shapes';

const { box, mapped, meshOf, moved, renumbered, scaled, sphere, surfaceOnly, together, turned, voxels } = shapes;

const kindsOf = (mesh: Mesh) => inspectMesh(mesh).problems.map(({ kind }) => kind);
const placesOf = (mesh: Mesh) => inspectMesh(mesh).problems[0].positions;
const skinOf = (mesh: Mesh): Mesh => ({ ...examineMesh(mesh).surface, tetrahedra: new Uint32Array(), labelNames: {} });

describe.each([
  ['tetrahedra', (mesh: Mesh) => mesh],
  ['a surface', skinOf],
])('a model given as %s', (_form, given) => {
  it('may have a handle, which a loop round the hole marks', () => {
    const ring = given(shapes.torus());
    expect(inspectMesh(ring)).toMatchObject({ fittable: true, genus: 1, volume: 8 });
    const [{ cause, positions }] = whyNotBall(toBody(ring));
    expect(positions.length).toBeGreaterThan(3);
    expect(cause).toMatch(/1 handle \(genus 1\); look near \(.*\)\./);
  });

  it('may have a cavity, which is marked', () => {
    const hollow = given(shapes.hollowCube());
    expect(inspectMesh(hollow)).toMatchObject({ fittable: true, parts: 1, shells: 2, volume: 26 });
    const reasons = whyNotBall(toBody(hollow));
    expect(reasons.map(({ kind }) => kind)).toEqual(['cavities']);
    for (const value of reasons[0].positions[0]) expect(Math.abs(value - 1.5)).toBeLessThanOrEqual(0.5);
  });

  it('lets one part be picked, the largest first', () => {
    const pair = given(voxels([4, 1, 1], (i) => i !== 1));
    expect(kindsOf(pair)).toEqual(['parts']);
    expect(inspectMesh(pair, { part: 1 })).toMatchObject({ fittable: true, volume: 2, parts: 2 });
    expect(inspectMesh(pair, { part: 2 }).bounds).toEqual({ low: [0, 0, 0], high: [1, 1, 1] });
    expect(() => inspectMesh(pair, { part: 3 })).toThrow(/no part 3: the mesh has 2 parts/);
  });

  it('gives the same body however it is numbered, and is left as it was', () => {
    const mesh = given(box([1, 2, 3], [3, 2, 2], { labelled: true }));
    const shuffled = renumbered(mesh);
    expect(toBody(shuffled)).toEqual(toBody(mesh));
    expect(shuffled).toEqual(renumbered(mesh));
  });

  it('is a ball far from the origin and at any scale', () => {
    const mesh = turned(given(shapes.lBracket()));
    for (const [changed, factor] of [
      [moved(mesh, 1e6), 1],
      [scaled(mesh, 1e-6), 1e-18],
      [scaled(mesh, 1e6), 1e18],
    ] as const) {
      expect(inspectMesh(changed)).toMatchObject({ fittable: true, repairs: [] });
      expect(inspectMesh(changed).volume / factor).toBeCloseTo(5, 6);
    }
  });
});

describe('tetrahedra', () => {
  it('have the edge or the vertex marked where two parts touch', () => {
    const touch = (mesh: Mesh) => inspectMesh(mesh).problems.find(({ kind }) => kind === 'nonManifold')?.positions;
    expect(touch(voxels([2, 2, 1], (i, j) => i === j))).toEqual([[1, 1, 0.5]]);
    expect(touch(voxels([2, 2, 2], (i, j, k) => i === j && j === k))).toEqual([[1, 1, 1]]);
  });

  it('that are only reordered are repaired, and the body is positive', () => {
    const mesh = { ...box() };
    for (let cell = 0; cell < 162; cell += 2) turnOver(mesh.tetrahedra, 4, cell);
    expect(inspectMesh(mesh).repairs).toEqual(['Reordered the corners of 81 tetrahedra listed inside out.']);
    const { positions, tetrahedra: cells } = toBody(mesh);
    expect(cells).toEqual(box().tetrahedra);
    for (let at = 0; at < cells.length; at += 4)
      expect(sixVolumes(positions, cells[at], cells[at + 1], cells[at + 2], cells[at + 3])).toBeGreaterThan(0);
  });

  it('that really fold are marked, even if each is listed as positive', () => {
    const folded = toBody(voxels([4, 4, 4]));
    const mesh = mapped(folded, (point) => (point.every((value) => value === 2) ? [3.5, 2, 2] : point));
    for (let at = 0, cells = mesh.tetrahedra; at < cells.length; at += 4)
      if (sixVolumes(mesh.positions, cells[at], cells[at + 1], cells[at + 2], cells[at + 3]) < 0)
        turnOver(cells, 4, at / 4);
    expect(kindsOf(mesh)).toEqual(['folded']);
    for (const place of placesOf(mesh)) expect(length(subtract(place, [3, 2, 2]))).toBeLessThan(1);
  });

  it('that meet in a crack inside are fitted as one, with a warning', () => {
    // The cells above the middle vertex get a copy of it, which parts the faces round it from those below.
    const { positions, tetrahedra } = voxels([4, 4, 4]);
    const [middle, copy] = [62, 125];
    const isAbove = (cell: number) => tetrahedra.subarray(4 * cell, 4 * cell + 4).some((vertex) => vertex >= 75);
    const cells = tetrahedra.map((vertex, at) => (vertex === middle && isAbove(at >> 2) ? copy : vertex));
    const { inspection, body } = examineMesh(meshOf([...positions, 2, 2, 2], [...cells]));
    expect(inspection).toMatchObject({ fittable: true, shells: 2 });
    expect(inspection.repairs.at(-1)).toMatch(/^Closed 1 crack inside.*look near \(\d, \d, 2\)/);
    expect(body).toEqual(toBody(surfaceOnly(toBody(voxels([4, 4, 4])))));
  });

  it('that repeat or have collapsed are dropped, as are unused vertices', () => {
    const { positions, tetrahedra } = box();
    const mesh = meshOf([...positions, 9, 9, 9], [...tetrahedra, ...tetrahedra.slice(0, 4), 0, 0, 1, 2]);
    expect(toBody(mesh)).toEqual(box());
    expect(inspectMesh(mesh).repairs).toHaveLength(2);
  });
});

describe('a surface', () => {
  const cube = surfaceOnly(box([1, 1, 1], [1, 1, 1]));
  const withTriangles = (triangles: number[], extra: number[] = []) =>
    meshOf([...cube.positions, ...extra], [], triangles);
  const soup = (mesh: Mesh, noise: number) =>
    meshOf(
      [...mesh.triangles].flatMap((vertex, at) =>
        add(pointAt(mesh.positions, vertex), scale([1, -1, 1], noise * Math.sin(at))),
      ),
      [],
      [...mesh.triangles.keys()],
    );

  it('is welded from loose triangles, with gaps of rounding size too', () => {
    expect(toBody(soup(cube, 0))).toEqual(toBody(cube));
    expect(inspectMesh(soup(sphere(), 2e-6))).toMatchObject({ fittable: true, vertices: sphere().boundaryVertexCount });
    expect(kindsOf(soup(cube, 1e-2))).toContain('open');
  });

  it('is wound outwards', () => {
    const mesh = withTriangles([...cube.triangles]);
    for (const triangle of [0, 1, 2, 3, 5, 7, 11]) turnOver(mesh.triangles, 3, triangle);
    expect(inspectMesh(mesh).repairs).toEqual(['Turned 7 triangles to face outwards.']);
    expect(toBody(mesh)).toEqual(toBody(cube));
  });

  it('loses repeated, collapsed and loose flat triangles', () => {
    const [a, b, c] = cube.triangles;
    const beyond = subtract(scale(pointAt(cube.positions, b), 2), pointAt(cube.positions, a));
    expect(toBody(withTriangles([...cube.triangles, c, b, a, a, a, b, a, b, 8], beyond))).toEqual(toBody(cube));
  });

  it('stays closed when flat triangles that seal a T-junction go', () => {
    const [a, b, c, ...rest] = cube.triangles;
    const along = (share: number) =>
      add(scale(pointAt(cube.positions, a), 1 - share), scale(pointAt(cube.positions, b), share));
    const mesh = withTriangles([...rest, a, 8, c, 8, 9, c, 9, b, c, a, b, 9, a, 9, 8], [...along(0.25), ...along(0.5)]);
    const repairs = ['Dropped 2 triangles with no area.'];
    expect(inspectMesh(mesh)).toMatchObject({ fittable: true, volume: 1, triangles: 16, repairs });
  });

  it('has the rim of a large hole marked', () => {
    expect(kindsOf(shapes.openSurface())).toEqual(['open']);
    expect(placesOf(shapes.openSurface()).map(String).sort()).toEqual(['0,0.5,1', '0.5,0,1', '0.5,1,1', '1,0.5,1']);
  });

  it('has its self-crossings marked', () => {
    const pierced = mapped(surfaceOnly(box([4, 4, 1], [4, 4, 1])), (p): Vector =>
      p.join() === '2,2,1' ? [2.1, 2.2, -1] : p,
    );
    expect(kindsOf(pierced)).toEqual(['selfCrossing']);
    for (const place of placesOf(pierced)) expect(length(subtract(place, [2, 2, 0]))).toBeLessThan(1);
  });

  it('counts a body inside a cavity as a part of its own', () => {
    const shell = (size: number, at: Vector | number) => moved(scaled(cube, size), at);
    const nested = together(shell(1, 3), shell(10, 0), shell(3, 2), shell(1, [7, 4, 4]), shell(2, [12, 4, 4]));
    expect(inspectMesh(nested).partList.map(({ volume }) => volume)).toEqual([1000 - 27 - 1, 8, 1]);
  });
});
