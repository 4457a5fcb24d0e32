import { describe, expect, test } from 'vitest';
import { mapFromCube } from '../../app/layout/pillow/mapFromCube';
import { measureQuality } from '../../app/measure/quality';
import { fromCube } from '../../app/paper/volumeMap/throughLattice';
import { harmonicMapOf, volumeMapOf } from '../../app/paper/volumeMap/volumeMap';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout } from '../../app/spline/layout';
import { distanceBetween, length, normalize, perAxis, pointAt, scale, subtract, type Vector } from '../../app/vector';
import { bernsteinKernel } from '../../native-workers/bernsteinKernel';
import { subVolumeOf } from '../../renderer/geometry/subVolumes';
import { warpedCube } from '../support/boxes';

/** The cube as a ball of unit diameter, wrung so that its faces meet at skew angles. */
function wrungBall(point: Vector): Vector {
  const centred = perAxis((axis) => point[axis] - 0.5);
  const radius = Math.max(...centred.map(Math.abs));
  const [x, y, z] = radius > 0 ? scale(normalize(centred), radius) : centred;
  return [x * Math.cos(1.5 * z) - y * Math.sin(1.5 * z), x * Math.sin(1.5 * z) + y * Math.cos(1.5 * z), z];
}

const layout = pillowLayout(1 / 3);
const net = layoutSolid(layout, [9, 9, 9, 6].map(uniformKnots));
const qualityOf = (points: Float64Array) => measureQuality({ ...net, points }, bernsteinKernel(), bernsteinKernel());
const gapsBetween = (a: Float64Array, b: Float64Array) =>
  Array.from({ length: a.length / 3 }, (_, at) => length(subtract(pointAt(a, at), pointAt(b, at))));
const sidesAt = (coordinates: Float64Array) =>
  Array.from(coordinates, (value) => (Math.abs(value - 0.5) > 0.5 - 1e-9 ? Math.round(value) : null));

describe.each([
  ['found faces', 'automatic', false],
  ['given faces', 'labels', false],
  ['found faces and no tetrahedra', 'automatic', true],
] as const)('the volume map of a wrung ball with %s', (_, source, isSurface) => {
  const ball = warpedCube(8, wrungBall);
  const body = isSurface ? { ...ball.body, tetrahedra: new Uint32Array() } : ball.body;
  const segmentation = { ...ball.segmentation, source };
  const map = volumeMapOf(body, segmentation, layout);
  const cubeMap = { segmentation, layout, lattice: map.lattice };

  test('gives a net that is less sheared than the harmonic map does', () => {
    const harmonic = qualityOf(mapFromCube(harmonicMapOf(body, segmentation), net.points));
    const ours = qualityOf(fromCube(cubeMap, net.points));
    expect(ours.meanScaledJacobian).toBeGreaterThan(Math.max(0.9, harmonic.meanScaledJacobian + 0.05));
    expect(ours.minScaledJacobian).toBeGreaterThan(harmonic.minScaledJacobian);
  });

  test("leads from each vertex's cube coordinates back to it", () => {
    const gaps = gapsBetween(fromCube(cubeMap, map.cubeCoordinates), map.positions);
    expect(Math.max(...gaps.slice(body.boundaryVertexCount))).toBeLessThan(1e-5);
    // The boundary is inverted on triangles and mapped on quadrilaterals. A cell is about 0.1 wide.
    expect(Math.max(...gaps.slice(0, body.boundaryVertexCount))).toBeLessThan(0.01);
  });

  test(source === 'labels' ? 'keeps each vertex on its faces' : 'lets the borders slide', () => {
    const sides = sidesAt(map.cubeCoordinates.subarray(0, segmentation.cubeCoordinates.length));
    if (source === 'labels') expect(sides).toEqual(sidesAt(segmentation.cubeCoordinates));
    else expect(sides).not.toEqual(sidesAt(segmentation.cubeCoordinates));
  });

  test('is drawn as shells that cover the whole surface', () => {
    const { surface } = segmentation;
    const areaOf = ({ positions, triangles }: typeof surface) => {
      let area = 0;
      for (let at = 0; at < triangles.length; at += 3) {
        const [a, b, c] = perAxis((side) =>
          distanceBetween(positions, triangles[at + side], triangles[at + ((side + 1) % 3)]),
        );
        area += Math.sqrt(Math.max(0, (a + b + c) * (b + c - a) * (a + c - b) * (a + b - c))) / 4;
      }
      return area;
    };
    const skin = { ...map, tetrahedra: new Uint32Array() };
    const areas = [1, 2, 3, 4, 5, 6].map((shell) => areaOf(subVolumeOf(skin, surface.triangles, layout, shell)));
    expect(areas.reduce((sum, area) => sum + area) / areaOf(surface)).toBeCloseTo(1, 3);
  });
});
