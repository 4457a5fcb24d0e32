import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { distantCrossings } from '../../app/measure/distantCrossings';
import { tessellateBoundary } from '../../app/measure/skin';
import { findSelfCrossings } from '../../app/mesh/selfCrossings';
import { assembleSolid } from '../../app/spline/assemble';
import type { KnotVector } from '../../app/spline/knots';
import { rotate, type Triple } from '../../app/vector';
import { hollowBox, ring, wholePipe } from '../export/multiblock';
import { exportedText, lopsidedSolid, turned } from '../export/solids';
import {
  checked,
  cubeAt,
  geometry,
  gismoFile,
  LINEAR,
  mappedPatch,
  multiPatch,
  read,
  xml,
} from '../formats/solid/files';
import { workplace } from '../support/cli';
import { clampedKnots, pipeQuarters, seeded } from '../support/solids';

/** The last u of patch 0 and the first u of patch 1. */
const JOINED = '0 2 1 1 0 1 2 1 1 1';
const alongU = (vector: KnotVector): Triple<KnotVector> => [vector, LINEAR[1], LINEAR[2]];
const alongV = (vector: KnotVector): Triple<KnotVector> => [LINEAR[0], vector, LINEAR[2]];

const arc = (angle: number, knots = clampedKnots(3, [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9])) =>
  mappedPatch(
    ([r, turn, z]) => [
      (2 + r + 0.3 * turn) * Math.cos(angle * turn),
      (2 + r + 0.3 * turn) * Math.sin(angle * turn),
      z + 0.3 * turn,
    ],
    alongV(knots),
  );

describe('a solid conforms', () => {
  test.each(['gismo', 'geopdes', 'mfem', 'g2'] as const)('as its %s export, in every orientation', async (format) => {
    for (const solid of [turned(lopsidedSolid(), seeded(1)), turned(hollowBox(), seeded(2)), ring(2, 1), wholePipe()])
      expect(await checked(exportedText(solid, format))).toMatchObject({
        conforming: true,
        selfCrossings: 0,
        warnings: [],
      });
  });

  test('beside a left-handed neighbour', async () => {
    const mirrored = mappedPatch(([u, v, w]) => [2 - u, v, w]);
    expect(await checked(gismoFile([cubeAt(0), mirrored], '0 2 1 2 0 1 2 0 1 1'))).toMatchObject({
      conforming: true,
      volume: expect.closeTo(2),
    });
  });

  test('with a warning, where sides only touch or meet undeclared', async () => {
    const other = cubeAt(1, alongV(clampedKnots(1, [0.37])));
    expect(await checked(gismoFile([cubeAt(0), other]))).toMatchObject({
      conforming: true,
      warnings: [expect.stringMatching(/Patch 0 touches or crosses patch 1 near \(1, /)],
    });
    expect(await checked(gismoFile([cubeAt(0), cubeAt(1)]))).toMatchObject({
      conforming: true,
      warnings: [expect.stringContaining('leaves 1 interface undeclared')],
    });
  });

  test('where curved sides touch, though their chords cross', async () => {
    const [inner] = pipeQuarters(1);
    const around = inner.points.map(
      (_, at) =>
        rotate(
          [2 * inner.points[at - (at % 3)], 2 * inner.points[at - (at % 3) + 1], inner.points[at - (at % 3) + 2]],
          [0, 0, 1],
          0.3,
        )[at % 3],
    );
    const report = await checked(gismoFile([inner, { ...inner, points: around }]));
    expect([report.conforming, report.selfCrossings > 0]).toEqual([true, true]);
  });
});

describe('sides that differ by rounding', () => {
  test('keep their interface, also on export, and the largest gap is reported', async () => {
    const text = gismoFile(
      [cubeAt(0, alongV(clampedKnots(1, [1 / 3]))), cubeAt(1 + 3e-7, alongV(clampedKnots(1, [0.3333333])))],
      JOINED,
    );
    const report = await checked(text);
    expect(report).toMatchObject({ conforming: true, interfaces: 1, controlPoints: 18, warnings: [] });
    expect(report.largestGap / 3e-7).toBeCloseTo(1, 1);
    expect(await checked(exportedText(read(text).solid, 'mfem'))).toMatchObject({ interfaces: 1, largestGap: 0 });
  });

  test("are proved on the file's own numbers", async () => {
    // The second patch starts with a span that runs backwards. Moved onto the first one's side, it would not.
    const knots = alongU(clampedKnots(1, [0.5]));
    const second = mappedPatch(([, v, w], [i]) => [[1 + 2e-7, v + w === 0 ? 1 + 1e-7 : 1.5, 2][i], v, w], knots);
    expect(await checked(gismoFile([cubeAt(0), second], JOINED))).toMatchObject({
      interfaces: 1,
      verdict: 'disproved',
    });
  });

  test('do not include the two sides of a thin layer', async () => {
    const layer = mappedPatch(([u, v, w]) => [1 + 1e-7 * u, v, w]);
    expect(read(gismoFile([layer])).solid.interfaces).toEqual([]);
    expect(await checked(gismoFile([cubeAt(0), layer, cubeAt(1 + 1e-7)]))).toMatchObject({
      verdict: 'proved',
      interfaces: 2,
      largestGap: 0,
    });
  });
});

describe('a declared interface does not close', () => {
  const uniform = (count: number): KnotVector => ({
    degree: 2,
    knots: Float64Array.from({ length: count + 3 }, (_, at) => at),
  });
  const steps = (xs: number[], vector = uniform(3)) => mappedPatch(([, v, w], [i]) => [xs[i], v, w], alongU(vector));
  const overRepeated = { degree: 1, knots: Float64Array.of(0, 0, 0, 1, 1) };
  const heavy = { ...cubeAt(1), weights: Float64Array.of(2, 1, 1, 1, 1, 1, 1, 1) };

  test.each([
    ['a gap', [cubeAt(0), cubeAt(1.0001)], JOINED, /near \(1, 0, 0\): its control points lie up to 0.0001 apart/],
    ['an overlap', [cubeAt(0), cubeAt(0.9)], JOINED, /up to 0.1 apart/],
    [
      'other knots',
      [0.3, 0.4].map((knot, x) => mappedPatch((_, [i, j, k]) => [x + i, j, k], alongV(clampedKnots(1, [knot])))),
      JOINED,
      /different knots/,
    ],
    ['other weights', [cubeAt(0), heavy], JOINED, /different weights/],
    ['another orientation', [cubeAt(0), cubeAt(1)], '0 2 1 1 0 1 2 1 0 1', /not in the orientation/],
    ['the wrong side', [cubeAt(0), cubeAt(1)], '0 2 1 2 0 1 2 0 1 1', /patch 1 \(last u\).*up to 1 apart/],
    ['ends that are not clamped', [steps([0, 1, 2]), steps([2, 3, 4])], JOINED, /up to 1 apart/],
    ['an end knot repeated too often', [cubeAt(0), steps([1, 1.5, 2], overRepeated)], JOINED, /up to 0.5 apart/],
  ])('with %s', async (_, patches, interfaces, cause) => {
    const { verdict, conforming, warnings } = await checked(gismoFile(patches, interfaces));
    expect([verdict, conforming, warnings[0]]).toEqual(['proved', false, expect.stringMatching(cause)]);
  });

  test('unless the unclamped sides themselves meet', async () => {
    expect(await checked(gismoFile([steps([0, 1, 2]), steps([1, 2, 3])], JOINED))).toMatchObject({
      conforming: true,
      warnings: [expect.stringContaining('Exports leave them unjoined')],
    });
  });

  test.each(['geopdes', 'mfem'] as const)('in %s either', async (format) => {
    const text = exportedText(assembleSolid([cubeAt(0), cubeAt(1)]), format);
    const moved =
      format === 'mfem'
        ? text.replace(/(controlpoints[^]*controlpoints\n)1 /, '$11.1 ')
        : text.replace('\n1 2 1 2 1 2', '\n1.1 2 1 2 1 2');
    const [a, b] = format === 'mfem' ? [0, 1] : [1, 2];
    expect((await checked(moved)).warnings[0]).toContain(
      `between patch ${a} (last u) and patch ${b} (first u) does not close`,
    );
  });
});

test.each([
  ['the same cube twice', [cubeAt(0), cubeAt(0)]],
  ['the same cube mirrored', [cubeAt(0), mappedPatch(([u, v, w]) => [1 - u, v, w])]],
  ['the same cube on other knots', [cubeAt(0), cubeAt(0, [clampedKnots(2), clampedKnots(2), clampedKnots(3)])]],
  ['cubes in line', [cubeAt(0), cubeAt(0.999)]],
  ['a corner in a cube', [cubeAt(0), mappedPatch(([u, v, w]) => [0.9 + u, 0.9 + v, 0.9 + w])]],
  ['a cube in a cube', [cubeAt(0), mappedPatch(([u, v, w]) => [0.1 + u / 5, 0.1 + v / 5, 0.1 + w / 5])]],
  [
    'a needle through a plate',
    [
      mappedPatch(([u, v, w]) => [u, v, w / 1e3]),
      mappedPatch(([u, v, w]) => [0.3 + u / 1e3, 0.3 + v / 1e3, w - 0.111]),
    ],
  ],
  ['an arc of more than a turn', [arc(6.6)]],
])('patches overlap: %s', async (_, patches) => {
  const { conforming, warnings } = await checked(gismoFile(patches));
  expect([conforming, warnings[0]]).toEqual([
    false,
    expect.stringMatching(/^Patch \d overlaps (patch \d|itself) near/),
  ]);
});

test('the sweep for near quadrilaterals keeps every crossing', () => {
  const counts = [5, 6.4, 7, 12].map((angle) => {
    const skin = tessellateBoundary(assembleSolid([arc(angle)]), 12);
    const [all, kept] = [findSelfCrossings(skin), distantCrossings(skin, Infinity)].map(({ pairs }) => pairs.sort());
    expect(kept).toEqual(all);
    return all.length > 0;
  });
  expect(counts).toEqual([false, true, true, true]);
});

test('the commands exit with 1, and name patches as the file does', async () => {
  const { at, run } = workplace();
  const mirrored = mappedPatch(([u, v, w]) => [5 - u, v, w]);
  writeFileSync(
    at('gap.xml'),
    xml(geometry(cubeAt(0), 7), geometry(cubeAt(1.5), 8), multiPatch(7, 8, '7 2 8 1 0 1 2 1 1 1')),
  );
  writeFileSync(at('left.g2'), exportedText(assembleSolid([cubeAt(0), mirrored]), 'g2'));
  writeFileSync(at('pipe.g2'), exportedText(assembleSolid(pipeQuarters(2)), 'g2'));
  const [gap, left, gapOut, pipe] = await Promise.all(
    ['check gap.xml', 'check left.g2', 'export gap.xml -o gap.txt', 'export pipe.g2 -o pipe.xml --json'].map((line) =>
      run(...line.split(' '), '--threads', '1'),
    ),
  );
  expect([gap.code, left.code, gapOut.code, pipe.code]).toEqual([1, 1, 1, 0]);
  expect(gap.stdout).toMatch(/^Proved.*\nNot conforming.*\nThe interface between patch 7 \(last u\) and patch 8/);
  expect(left.stdout).toMatch(/One place is in patch 2 .*\nPatch 2 is left-handed/);
  expect(gapOut.stderr).toContain('not conforming');
  expect(JSON.parse(pipe.stdout)).toMatchObject({ verdict: 'proved', files: ['pipe.xml'] });
  expect(await checked(readFileSync(at('pipe.xml'), 'utf8'))).toMatchObject({
    interfaces: 1,
    volume: expect.closeTo(4.5 * Math.PI, 7),
  });
});
