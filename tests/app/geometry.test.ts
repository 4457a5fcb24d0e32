import { describe, expect, it } from 'vitest';
import { measureQuality } from '../../app/measure/quality';
import { referenceSampler } from '../../app/measure/referenceSampler';
import { patchEvaluator } from '../../app/spline/evaluate';
import { uniformKnots } from '../../app/spline/knots';
import { findInterfaces, pillowLayout } from '../../app/spline/layout';
import { cross, dot, length, normalize, perAxis, pointAt, subtract, type Vector } from '../../app/vector';
import { coversOf } from '../../renderer/geometry/covers';
import { filterCells, histogramOf, type CellFilter } from '../../renderer/geometry/field';
import { pickMesh } from '../../renderer/geometry/pick';
import { measureOf, sample, type SampledSolid } from '../../renderer/geometry/sampledSolid';
import { skinOf } from '../../renderer/geometry/skin';
import { sliceOf } from '../../renderer/geometry/slice';
import { subVolumeOf } from '../../renderer/geometry/subVolumes';
import { formatJacobian, formatNumber, formatShare, parseNumber } from '../../renderer/text/numbers';
import { HOME_CAMERA, orbit, project, rayThrough, zoom } from '../../renderer/viewer/camera';
import { warpedCube } from '../support/boxes';
import { bulge, patchSolid, warpedPillow } from '../support/solids';
import { foldedSolid } from './models';

function sumOver(
  { positions, triangles }: { positions: ArrayLike<number>; triangles: Uint32Array },
  term: (...corners: Vector[]) => number,
) {
  let sum = 0;
  for (let at = 0; at < triangles.length; at += 3)
    sum += term(...[0, 1, 2].map((corner) => pointAt(positions, triangles[at + corner])));
  return sum;
}
const area = (a: Vector, b: Vector, c: Vector) => length(cross(subtract(b, a), subtract(c, a))) / 2;

describe('the viewer’s geometry', () => {
  const cube = sample(warpedPillow(5), 1);
  const folded = sample(foldedSolid(), 2);
  const [{ sampleGrid, fields }] = folded.patches;

  it('cuts a cube in its regular hexagon', () => {
    const plane = { normal: normalize([1, 1, 1]), offset: 0 };
    const areas = cube.patches.map(({ sampleGrid }) =>
      sumOver(
        sliceOf(sampleGrid, plane, () => 0),
        area,
      ),
    );
    expect(areas.reduce((a, b) => a + b)).toBeCloseTo(3 * Math.sqrt(3), 4);
  });

  it('puts the spline’s own values on a cut, in the model’s units', () => {
    const { positions, values } = sliceOf(
      sampleGrid,
      { normal: [0, 1, 0], offset: 0.37 },
      measureOf(patchEvaluator(folded.solid, 0), 'determinant', 2),
    );
    expect(values.length).toBeGreaterThan(100);
    values.forEach((value, vertex) => expect(value).toBeCloseTo(8 * (1 - 1.25 * positions[3 * vertex]), 4));
  });

  it('wraps the cells that are shown, and nothing between two patches', () => {
    const areaOf = (sampled: SampledSolid, filter: CellFilter) => {
      const shown = sampled.patches.map(({ sampleGrid, fields }) =>
        filterCells(sampleGrid, fields.determinant, filter),
      );
      return sampled.patches.reduce((sum, { sampleGrid }, patch) => {
        const covers = coversOf(sampled, patch, (other) => shown[other]);
        return sum + sumOver(skinOf(sampleGrid, sampleGrid.determinant, covers, shown[patch]), area);
      }, 0);
    };
    expect(areaOf(cube, {})).toBeCloseTo(24, 4);
    for (const axis of [0, 1, 2])
      expect(areaOf(cube, { cutAway: { normal: perAxis((at) => Number(at === axis)), offset: 0 } })).toBeCloseTo(16, 4);

    // Two unit cubes in a row, the second turned a quarter round the row's axis.
    const places = [(at: Vector) => at, ([u, v, w]: Vector): Vector => [1 + u, w, 1 - v]];
    const [near, far] = places.map((place) =>
      patchSolid(
        perAxis(() => uniformKnots(5)),
        place,
      ),
    );
    const blocks = places.map((place) => ({
      corners: Array.from({ length: 8 }, (_, corner) => dot(place(perAxis((axis) => (corner >> axis) & 1)), [1, 3, 6])),
    }));
    const patches = [near.patches[0], { ...far.patches[0], pointIds: far.patches[0].pointIds.map((id) => id + 125) }];
    const points = Float64Array.of(...near.points, ...far.points);
    const row = sample({ ...near, points, patches, interfaces: findInterfaces(blocks) }, 1);
    for (const normal of [
      [0, 1, 0],
      [0, 0, 1],
    ] as Vector[])
      expect(areaOf(row, { cutAway: { normal, offset: 0.5 } })).toBeCloseTo(7, 4);
  });

  it('weighs a histogram by volume, with folds apart', () => {
    // |1 - 1.25 x| integrates to 0.4 before the fold and 0.025 after it.
    const { bins, folded: share } = histogramOf([fields.determinant], [0, 8], 2, true);
    expect(share).toBeCloseTo(0.025 / 0.425, 2);
    expect(bins[1]).toBeCloseTo(0.3 / 0.425, 1);
  });

  it('finds the minimum that the report gives, and its cell passes a threshold there', () => {
    const solid = warpedPillow(7, bulge);
    const { worst, patches } = sample(solid, 1);
    const least = measureOf(patchEvaluator(solid, worst.patch), 'scaledJacobian', 1)(...worst.parameters);
    expect(least).toBeCloseTo(measureQuality(solid, referenceSampler).minScaledJacobian, 6);
    const { sampleGrid, fields } = patches[worst.patch];
    expect(filterCells(sampleGrid, fields.scaledJacobian, { threshold: [-Infinity, least + 1e-6] })).toContain(1);
    expect(filterCells(sampleGrid, fields.scaledJacobian, { threshold: [-Infinity, least - 1e-3] })).not.toContain(1);
  });

  it('picks the nearest point that a cut leaves', () => {
    const skin = skinOf(sampleGrid, fields.determinant.values, []);
    const ray = { origin: [0.3, 0, 0.1] as Vector, direction: [0, 1, 0] as Vector };
    expect(pickMesh(skin, ray)?.grid).toEqual([0.3, 0, 0.5 + 0.1 / 0.625].map((value) => expect.closeTo(value, 2)));
    expect(pickMesh(skin, ray, { normal: [0, -1, 0], offset: -0.5 })?.position[1]).toBeCloseTo(1);
    expect(pickMesh(skin, { ...ray, origin: [2, 0, 0] })).toBeUndefined();
  });

  it('closes each sub-volume, facing outwards', () => {
    const { body } = warpedCube(5, (point) => point);
    const map = { ...body, cubeCoordinates: body.positions };
    const volumes = [0, 1, 2, 3, 4, 5, 6].map((block) =>
      sumOver(subVolumeOf(map, body.triangles, pillowLayout(0.5), block), (a, b, c) => dot(a, cross(b, c)) / 6),
    );
    expect(volumes).toEqual([1 / 8, ...Array(6).fill(7 / 48)].map((volume) => expect.closeTo(volume, 6)));
  });

  it('zooms about the point under the pointer', () => {
    const [size, camera] = [{ width: 800, height: 500 }, orbit(HOME_CAMERA, [70, -30])];
    const { origin } = rayThrough(camera, size, [620, 90]);
    expect(project(zoom(camera, size, 3, [620, 90]), size, origin)).toEqual([expect.closeTo(620), expect.closeTo(90)]);
  });
});

describe('numbers', () => {
  it.each([
    ['45,000', 45000],
    ['45 000', 45000],
    ['0,002', 0.002],
    ['−1.5e-3', -0.0015],
    ['', NaN],
    ['0x10', NaN],
    ['1 mm', NaN],
  ])('reads "%s"', (text, value) => expect(parseNumber(text)).toBe(value));

  it.each([1e-10, 2e-4, 0.002, -0.25, 100, 123456, 1e6, 1.5e20])('writes %d so that it reads back', (value) =>
    expect(parseNumber(formatNumber(value))).toBe(value),
  );

  it('never rounds a fold or a small share away', () => {
    expect([formatJacobian(-2e-5), formatShare(1e-7), formatShare(1 - 1e-7)]).toEqual(['−2e-5', '<0.01%', '>99.99%']);
  });
});
