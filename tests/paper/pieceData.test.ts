import { expect, test } from 'vitest';
import type { DataPoints } from '../../app/paper/fitEnergy';
import { fittingError } from '../../app/paper/fittingError';
import { samplesOn, verticesOn } from '../../app/paper/pieceData';
import { piecesOf, type Piece } from '../../app/paper/pieces';
import { pointInBlock } from '../../app/spline/layout';
import { length, perAxis, pointAt, subtract, type Vector } from '../../app/vector';
import { fittingCase, warped } from './fixtures';

const shear = ([x, y, z]: Vector): Vector => [2 * x + 0.3 * y, y - 0.2 * z, 0.5 * z + 0.1 * x];
const { solid, segmentation, volumeMap, partition } = fittingCase(shear, [5, 6, 7, 4], 'pillow', 10);
const { layout } = partition;
const total = (data: DataPoints[]) => data.reduce((sum, { positions }) => sum + positions.length / 3, 0);

/** Each patch that has the piece must find the data point at its parameters. */
function largestMiss({ occurrences }: Piece, { parameters, positions }: DataPoints) {
  let miss = 0;
  for (const { patch, places, axes } of occurrences)
    for (let datum = 0; datum < positions.length / 3; datum++) {
      const inPatch = perAxis((axis) => pointAt(parameters, datum)[axes.indexOf(axis)] ?? places[axis]);
      miss = Math.max(
        miss,
        length(subtract(shear(pointInBlock(layout, patch, ...inPatch)), pointAt(positions, datum))),
      );
    }
  return miss;
}

test.each([
  ['curves', 1, 32],
  ['surfaces', 2, 24],
] as const)('samples on %s lie where the map puts their parameters', (_, dimension, count) => {
  const pieces = piecesOf(solid, dimension);
  const samples = samplesOn(pieces, { segmentation, layout, lattice: volumeMap.lattice });
  expect(samples.filter(({ positions }) => positions.length > 0)).toHaveLength(count);
  samples.forEach((data, at) => expect(largestMiss(pieces[at], data)).toBeLessThan(1e-9));
});

test('each vertex but the eight corners goes to one piece, with its parameters there', () => {
  const pieces = ([1, 2, 3] as const).flatMap((dimension) => piecesOf(solid, dimension));
  const data = verticesOn(pieces, volumeMap.positions, partition, Infinity);
  expect(total(data)).toBe(11 ** 3 - 8);
  pieces.forEach((piece, at) => expect(largestMiss(piece, data[at])).toBeLessThan(1e-9));
  const thinned = total(verticesOn(pieces, volumeMap.positions, partition, 100));
  expect(thinned).toBeGreaterThanOrEqual(100 - 8);
  expect(thinned).toBeLessThanOrEqual(100);
});

test("the paper's fitting error of a solid that is off by d is d x √7 over the diagonal", () => {
  const shifted = warped(solid, (point) => subtract(shear(point), [0.03, 0.04, 0]));
  expect(fittingError(shifted, volumeMap, partition)).toBeCloseTo(
    (0.05 * Math.sqrt(7)) / Math.hypot(2.3, 1.2, 0.6),
    10,
  );
});
