import { describe, expect, it } from 'vitest';
import { findFeatures } from '../../app/features/findFeatures';
import { Polyline } from '../../app/features/polyline';
import { toUnit, unitFrameOf } from '../../app/mesh/frame';
import { toBody } from '../../app/mesh/inspect';
import { boundaryOf, type Mesh } from '../../app/mesh/mesh';
import { regionsOf } from '../../app/stages/regions';
import { length, scale } from '../../app/vector';
import { cylinder, plateWithHole, revolved, withRegions } from '../support/machined';
import * as shapes from '../support/shapes';

function featuresOf(mesh: Mesh, creaseAngle = 40) {
  const body = toBody(mesh);
  const { positions, triangles } = boundaryOf(body);
  const surface = { positions: toUnit(unitFrameOf(positions), positions), triangles };
  return findFeatures(surface, { creaseAngle, regions: regionsOf(body, { regions: 'named' }) });
}

const countsOf = (mesh: Mesh, creaseAngle?: number) => {
  const { corners, curves, faces } = featuresOf(mesh, creaseAngle);
  return [corners.length, curves.length, faces.length, faces.filter(({ plane }) => plane).length];
};

describe('corners, curves, faces and flat faces', () => {
  it.each([
    ['a cube of twelve triangles', shapes.fiveTetrahedronCube(), [8, 12, 6, 6]],
    ['a turned box', shapes.turned(shapes.box([3, 2, 1])), [8, 12, 6, 6]],
    ['an L', shapes.lBracket(), [12, 18, 8, 8]],
    ['a cylinder', cylinder(), [0, 2, 3, 2]],
    ['a plate with a hole', plateWithHole(), [8, 14, 7, 6]],
    ['a sphere', shapes.sphere(), [0, 0, 1, 0]],
  ])('of %s', (_, mesh, counts) => expect(countsOf(mesh)).toEqual(counts));

  it('of a chamfered rod depend on the crease angle', () => {
    const rod = revolved([[0, 0], [1, 0], [1, 2], [0.7, 2.3], [0, 2.3]]); // prettier-ignore
    expect([40, 50, 180].map((angle) => countsOf(rod, angle)[1])).toEqual([3, 1, 0]);
  });

  it('of a rough scan are none, though many of its edges are sharp', () => {
    let seed = 1;
    const random = () => (seed = (seed * 16807) % 2147483647) / 2147483647;
    const rough = shapes.mapped(shapes.surfaceOnly(shapes.sphere(12)), (point) => scale(point, 1 + 0.1 * random()));
    expect(countsOf(rough)).toEqual([0, 0, 1, 0]);
  });
});

it('gives an L its bends and its sectors', () => {
  const { curves, corners } = featuresOf(shapes.lBracket());
  const quarters = (angle: number) => Math.round((1e6 * angle) / (Math.PI / 2)) / 1e6;
  expect(curves.map(({ bends }) => quarters(bends[0])).sort()).toEqual([-1, ...Array(17).fill(1)]);
  const sectors = corners.flatMap(({ spokes }) => spokes.map(({ sector }) => quarters(sector)));
  expect(sectors.sort()).toEqual([...Array(34).fill(1), 3, 3]);
});

it('keeps the corners of a pad on a flat face', () => {
  const pad = ([x, y, z]) => z === 1 && Math.abs(x - 3) < 1 && Math.abs(y - 1.5) < 0.5;
  const { corners, faces, regionNames } = featuresOf(withRegions(shapes.box([6, 3, 1], [12, 6, 1]), { pad }));
  expect([corners.length, faces.length, regionNames]).toEqual([12, 7, ['pad', 'rest']]);
});

it('smooths a border that zigzags over triangles into one closed curve', () => {
  const cap = ([x, y, z]) => 0.3 * x + 0.5 * y + 0.8 * z > 0.5;
  const { corners, curves } = featuresOf(withRegions(shapes.sphere(12), { cap }));
  expect([corners.length, curves.length]).toEqual([0, 1]);
  const radius = Math.sqrt(1 - (0.5 / length([0.3, 0.5, 0.8])) ** 2) / Math.sqrt(12);
  expect(new Polyline(curves[0].points, true).length / (2 * Math.PI * radius)).toBeCloseTo(1, 1);
});
