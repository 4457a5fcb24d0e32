import { describe, expect, it } from 'vitest';
import { constraintsOf } from '../../app/layout/pillow/constraints';
import { CUBE_EDGES } from '../../app/layout/pillow/cube';
import type { Segmentation } from '../../app/layout/pillow/faces';
import { labelledFaces } from '../../app/layout/pillow/labels';
import {
  candidateCorners,
  proxyOf,
  segmentationOf,
  segmentAutomatically,
  segmentFromCorners,
  segmentProxy,
} from '../../app/layout/pillow/segmentation';
import { pickRows } from '../../app/mesh/cells';
import { toUnit, unitFrameOf } from '../../app/mesh/frame';
import { inspectMesh, toBody } from '../../app/mesh/inspect';
import { boundaryOf, type Mesh } from '../../app/mesh/mesh';
import { simplify } from '../../app/mesh/simplify';
import { UNCONSTRAINED } from '../../app/optimise/constraints';
import { pillowLayout } from '../../app/spline/layout';
import { cross, dot, length, pointAt, subtract } from '../../app/vector';
import { seeded } from '../support/solids';
import * as shapes from '../support/shapes';

function unitBody(mesh: Mesh) {
  const body = toBody(mesh);
  return { ...body, positions: toUnit(unitFrameOf(body.positions), body.positions) };
}
const surfaceOf = (mesh: Mesh) => boundaryOf(unitBody(mesh));

/** The map covers each face of the cube once, with no triangle turned over. */
function expectCubeMap({ surface: { triangles }, cubeCoordinates, triangleFaces, corners, borders }: Segmentation) {
  const areas = [0, 0, 0, 0, 0, 0];
  let [least, strayed] = [0, 0];
  triangleFaces.forEach((face, triangle) => {
    const [a, b, c] = [0, 1, 2].map((k) => pointAt(cubeCoordinates, triangles[3 * triangle + k]));
    strayed += [a, b, c].filter((point) => point[face >> 1] !== (face & 1)).length;
    const area = (cross(subtract(b, a), subtract(c, a))[face >> 1] * (face & 1 ? 1 : -1)) / 2;
    areas[face] += area;
    least = Math.min(least, area);
  });
  expect(strayed).toBe(0);
  expect(least).toBeGreaterThan(-1e-7);
  for (const area of areas) expect(area).toBeCloseTo(1, 9);
  CUBE_EDGES.forEach(({ from, to }, at) =>
    expect([borders[at][0], borders[at].at(-1)]).toEqual([corners[from], corners[to]]),
  );
  const inner = borders.flatMap((border) => [...border.subarray(1, -1)]);
  expect(new Set([...inner, ...corners]).size).toBe(inner.length + 8);
}

describe('automatic faces', () => {
  it.each([
    ['one tetrahedron', shapes.oneTetrahedron()],
    ['a five-tetrahedron cube', shapes.fiveTetrahedronCube()],
    ['a 200:1 needle', shapes.box([200, 1, 1], [2, 1, 1])],
    ['a 200:1 sheet', shapes.box([200, 200, 1], [2, 2, 1])],
    ['a bent rod', shapes.turned(shapes.bentRod(5))],
    ['a bracket', shapes.renumbered(shapes.lBracket())],
    ['a fine sphere', shapes.sphere(20)],
  ])('map %s onto the cube', (_, mesh) => expectCubeMap(segmentAutomatically(surfaceOf(mesh))));

  it('exist for any eight vertices, however they are shuffled', () => {
    const proxy = simplify(surfaceOf(shapes.lBracket()), 60);
    for (let seed = 0; seed < 20; seed++) {
      const random = seeded(seed);
      expectCubeMap(
        segmentProxy(
          proxy,
          Array.from({ length: 24 }, () => random() - 0.5),
        ),
      );
    }
  });

  it("find a turned box's own corners, creases and planes first", () => {
    const surface = surfaceOf(shapes.turned(shapes.box([1, 2, 3], [2, 3, 4])));
    const { curves, corners, planes } = constraintsOf(segmentAutomatically(surface), pillowLayout(0.5));
    expect(curves.filter(({ held }) => !held.includes(0))).toHaveLength(12);
    expect(planes).toHaveLength(6);
    const edges = [1, 2, 4].map((corner) => subtract(corners[corner].position, corners[0].position));
    const [a, b, c] = edges.map(length).sort();
    expect([b / a, c / a, dot(edges[0], edges[1])]).toEqual([2, 3, 0].map((value) => expect.closeTo(value, 9)));
  });

  it("are named after the model's own axes", () => {
    const { surface, corners } = segmentAutomatically(surfaceOf(shapes.turned(shapes.box([1, 3, 2]), [1, 2, 3], 0.1)));
    const sides = Array.from(corners, (vertex) => pointAt(surface.positions, vertex).map((value) => Number(value > 0)));
    expect(sides.map(([x, y, z]) => x + 2 * y + 4 * z)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
  });

  it('hold nothing on a sphere', () => {
    expect(constraintsOf(segmentAutomatically(surfaceOf(shapes.sphere(10))), pillowLayout(0.5))).toEqual(UNCONSTRAINED);
  });

  it("offer the ends of a horseshoe, which no box's corners reach", () => {
    const rod = unitBody(shapes.bentRod(5, [40, 4, 4]));
    const held = candidateCorners(proxyOf(boundaryOf(rod)), 6).map((corners) => {
      const { borders, surface } = segmentProxy(proxyOf(boundaryOf(rod)), corners);
      const lengths = borders.map((border) => {
        const path = pickRows(surface.positions, 3, border);
        return border.reduce(
          (sum, _, at) => sum + length(subtract(pointAt(path, at), pointAt(path, Math.max(0, at - 1)))),
          0,
        );
      });
      return lengths.sort((a, b) => a - b)[8] / lengths[7];
    });
    expect(Math.max(...held)).toBeGreaterThan(5);
  });
});

it('a simplified surface is a sphere of nearly the same volume', () => {
  const surface = surfaceOf(shapes.sphere(16));
  const proxy = simplify(surface, 500);
  const [before, after] = [surface, proxy].map((each) =>
    inspectMesh(shapes.meshOf([...each.positions], [], [...each.triangles])),
  );
  expect(after).toMatchObject({ vertices: 500, genus: 0, fittable: true });
  expect(after.volume / before.volume).toBeGreaterThan(0.98);
});

describe('labelled faces', () => {
  const box = shapes.box([1, 2, 3], [3, 3, 3], { labelled: true });

  it.each([box, shapes.mirrored(box), shapes.renumbered(shapes.turned(box))])('are kept with their names', (mesh) => {
    const body = unitBody(mesh);
    const { network, faceNames } = labelledFaces(body)!;
    const faces = segmentationOf(network, 'labels', faceNames);
    expectCubeMap(faces);
    body.triangleLabels.forEach((label, at) => expect(faceNames[faces.triangleFaces[at]]).toBe(body.labelNames[label]));
  });

  it('are passed over when they do not form a cube', () => {
    const body = unitBody(shapes.box([1, 1, 1], [5, 5, 5], { labelled: true }));
    const relabelled = (change) => labelledFaces({ ...body, triangleLabels: body.triangleLabels.map(change) });
    const centre = (triangle: number) => pointAt(body.positions, body.triangles[3 * triangle]);
    const middle = [...body.triangleLabels.keys()].find((at) => length(centre(at)) < 0.31)!;
    expect(relabelled((label, at) => (at === middle ? (label % 6) + 1 : label))).toBeUndefined();
    expect(relabelled((label) => Math.min(label, 5))).toBeUndefined();
    expect(relabelled((_, at) => Math.min(5, Math.floor((centre(at)[0] + 0.29) * 10)))).toBeUndefined();
  });
});

describe('corners that the user placed', () => {
  const surface = surfaceOf(shapes.sphere(10));
  const corners = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => [0, 1, 2].map((axis) => (((corner >> axis) & 1) - 0.5) / 3));

  it('give faces with those corners', () => {
    const faces = segmentFromCorners(surface, corners.flat());
    expectCubeMap(faces);
    pickRows(faces.surface.positions, 3, faces.corners).forEach((value, at) =>
      expect(value).toBeCloseTo(corners.flat()[at], 6),
    );
  });

  it('are refused when two meet, or when one strays across or all are mirrored', () => {
    expect(() => segmentFromCorners(surface, corners.with(3, corners[0]).flat())).toThrow(/1 and 4 are in the same/);
    const strayed = corners.with(0, [0.05, 0.15, 0.15]);
    for (const wrong of [strayed, corners.map(([x, y, z]) => [-x, y, z])])
      expect(() => segmentFromCorners(surface, wrong.flat())).toThrow(/wind round/);
  });
});
