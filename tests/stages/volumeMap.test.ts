import { describe, expect, test } from 'vitest';
import { mapFromCube } from '../../app/layout/pillow/mapFromCube';
import { solveByMultigrid } from '../../app/linear/multigrid';
import { multiplyTriples, SymmetricMatrixBuilder } from '../../app/linear/symmetricMatrix';
import { partitionOf } from '../../app/paper/partition';
import { conformingTetrahedra } from '../../app/paper/volumeMap/conform';
import { harmonicExtension } from '../../app/paper/volumeMap/harmonic';
import { harmonicMapOf } from '../../app/paper/volumeMap/volumeMap';
import { uniformKnots } from '../../app/spline/knots';
import { layoutSolid, pillowLayout, pointInBlock, singleBlockLayout } from '../../app/spline/layout';
import { cross, dot, pointAt, subtract, type Vector } from '../../app/vector';
import { freeFacets, warpedCube } from '../support/boxes';

const shear = ([x, y, z]: Vector): Vector => [2 * x + 0.3 * y, y - 0.2 * z, 0.5 * z + 0.1 * x];
const mapAll = (points: Float64Array, warp: (point: Vector) => Vector) =>
  Array.from({ length: points.length / 3 }, (_, at) => warp(pointAt(points, at))).flat();
const largestGap = (a: ArrayLike<number>, b: ArrayLike<number>) =>
  Array.from(a).reduce((gap, value, at) => Math.max(gap, Math.abs(value - b[at])), 0);
const volumesOf = (points: Float64Array, tetrahedra: Uint32Array) =>
  Array.from({ length: tetrahedra.length / 4 }, (_, at) => {
    const [a, b, c, d] = [0, 1, 2, 3].map((corner) => pointAt(points, tetrahedra[4 * at + corner]));
    return dot(subtract(b, a), cross(subtract(c, a), subtract(d, a))) / 6;
  });
const sum = (values: number[]) => values.reduce((total, value) => total + value);
const netPoints = layoutSolid(pillowLayout(0.4), [7, 8, 9, 5].map(uniformKnots)).points;

test('multigrid solves a Poisson problem three times as wide in less than twice the steps', () => {
  const [small, large] = [12, 36].map((side) => {
    const builder = new SymmetricMatrixBuilder(side ** 3);
    builder.diagonal.fill(6);
    for (let row = 0; row < side ** 3; row++)
      for (const stride of [1, side, side ** 2])
        if (Math.floor(row / stride) % side) builder.addPair(row, row - stride, -1);
    const matrix = builder.build();
    const truth = Float64Array.from({ length: 3 * side ** 3 }, (_, at) => 1 + Math.sin(at));
    const right = new Float64Array(truth.length);
    multiplyTriples(matrix, truth, right);
    const { solution, iterations } = solveByMultigrid(matrix, right, 1e-9);
    expect(largestGap(solution, truth)).toBeLessThan(1e-7);
    return iterations;
  });
  expect(large).toBeLessThan(2 * small);
});

test('the harmonic extension reproduces harmonic functions', () => {
  const { body } = warpedCube(10, (point) => point);
  const truth = Float64Array.from(
    mapAll(body.positions, ([x, y, z]) => [x * x - y * y, x * z, Math.exp(x) * Math.sin(y)]),
  );
  const given = truth.slice(0, 3 * body.boundaryVertexCount);
  expect(largestGap(harmonicExtension(body.positions, body.tetrahedra, given, 1e-9), truth)).toBeLessThan(3e-4);
});

test('a single tetrahedron follows the splits of its surface and gains inner vertices', () => {
  const { body, segmentation } = warpedCube(1, (point) => point);
  const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1];
  const tetrahedra = Uint32Array.of(0, 1, 2, 3);
  const splits = Uint32Array.of(0, 1, 4, 2, 3, 2, 1, 4);
  const split = [...positions];
  let facets = freeFacets(tetrahedra);
  for (let at = 0; at < splits.length; at += 2) {
    const ends = [splits[at], splits[at + 1]];
    const midpoint = split.length / 3;
    split.push(...[0, 1, 2].map((axis) => (split[3 * ends[0] + axis] + split[3 * ends[1] + axis]) / 2));
    facets = facets.flatMap((facet) =>
      ends.every((end) => facet.includes(end)) ? ends.map((end) => facet.with(facet.indexOf(end), midpoint)) : [facet],
    );
  }
  const mesh = conformingTetrahedra(
    { ...body, positions: Float64Array.from(positions), tetrahedra, boundaryVertexCount: 4 },
    {
      ...segmentation,
      splits,
      surface: { positions: Float64Array.from(split), triangles: Uint32Array.from(facets.flat()) },
    },
  );
  const keys = (list: number[][]) => list.map((facet) => facet.toSorted().join()).sort();
  expect(keys(freeFacets(mesh.tetrahedra))).toEqual(keys(facets));
  const volumes = volumesOf(mesh.positions, mesh.tetrahedra);
  expect(Math.min(...volumes)).toBeGreaterThan(0);
  expect(sum(volumes)).toBeCloseTo(1 / 6, 12);
  expect(mesh.positions.length / 3).toBeGreaterThan(100);
});

describe.each([
  ['six tetrahedra', 1, false],
  ['a fine mesh', 8, false],
  ['a closed surface', 3, true],
])('the harmonic map of %s', (_, cells, isSurface) => {
  const { body, segmentation } = warpedCube(cells, shear);
  const map = harmonicMapOf(isSurface ? { ...body, tetrahedra: new Uint32Array() } : body, segmentation, 1e-10);

  test('tiles the cube with upright tetrahedra', () => {
    const volumes = volumesOf(map.cubeCoordinates, map.tetrahedra);
    expect(volumes.every((volume) => volume > 0)).toBe(true);
    expect(sum(volumes)).toBeCloseTo(1, 9);
  });

  test('inverts an affine map', () => {
    expect(largestGap(mapFromCube(map, netPoints), mapAll(netPoints, shear))).toBeLessThan(1e-5);
  });
});

test('a folded map still sends the boundary to the boundary and the rest inside', () => {
  const { body, segmentation } = warpedCube(6, (point) => point);
  const map = harmonicMapOf(body, segmentation);
  for (let at = segmentation.cubeCoordinates.length; at < map.cubeCoordinates.length; at++)
    map.cubeCoordinates[at] = Math.max(1e-6, Math.min(1 - 1e-6, map.cubeCoordinates[at] + 0.2 * Math.sin(at * at)));
  expect(Math.min(...volumesOf(map.cubeCoordinates, map.tetrahedra))).toBeLessThan(0);
  const mapped = mapFromCube(map, netPoints);
  for (let point = 0; point < netPoints.length / 3; point++) {
    const isOuter = pointAt(netPoints, point).some((coordinate) => Math.abs(coordinate - 0.5) > 0.5 - 1e-12);
    expect(largestGap(pointAt(mapped, point), pointAt(netPoints, point))).toBeLessThan(isOuter ? 1e-12 : 0.21);
  }
});

test.each([
  ['a small core', pillowLayout(0.05)],
  ['a large core', pillowLayout(0.95)],
  ['one block', singleBlockLayout()],
])('the partition with %s gives parameters that lead back to each point', (_, layout) => {
  const { vertexPatches, parameters } = partitionOf(layout, netPoints);
  const back = [...vertexPatches].flatMap((patch, at) => pointInBlock(layout, patch, ...pointAt(parameters, at)));
  expect(largestGap(back, netPoints)).toBeLessThan(1e-9);
  expect(parameters.every((parameter) => parameter >= 0 && parameter <= 1)).toBe(true);
});
