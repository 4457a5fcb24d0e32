// Each fixture was saved by the release that brought in its version. None may be made again or altered.
import { strFromU8, unzipSync } from 'fflate';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { decodeProject, PROJECT_VERSION } from '../../app/project/archive';
import { unpack } from '../../app/project/packing';
import { QUICK, workplace } from '../support/cli';

const fixture = (version: number) => fileURLToPath(new URL(`fixtures/version-${version}.pillowfit`, import.meta.url));

test('every version has a fixture', () => {
  for (let version = 1; version <= PROJECT_VERSION; version++) expect(existsSync(fixture(version))).toBe(true);
});

test.each([
  [1, ['Run 1', 'Run 2', 'Stopped early'], 'Fläche'],
  [2, ['Run 1'], 'front'],
])('version %i opens with every field that it holds', (version, runNames, faceName) => {
  const bytes = readFileSync(fixture(version));
  const entries = unzipSync(bytes);
  const { modelName, mesh, faces, runs } = JSON.parse(strFromU8(entries['manifest.json']));
  const project = decodeProject(bytes, 'the fixture');
  expect(project).toMatchObject({
    modelName,
    faces,
    mesh: unpack(mesh, entries['mesh.bin']),
    runs: runs.map((run: unknown, at: number) => unpack(run, entries[`runs/${at + 1}.bin`])),
  });
  expect(project.runs.map(({ name }) => name)).toEqual(runNames);
  expect(project.runs.findLast(({ solid }) => solid)!.solid!.boundaries[2].name).toBe(faceName);
});

test('the runs of version 1 stay pillows, and their reports gain what is known of them', () => {
  const { runs } = decodeProject(readFileSync(fixture(1)), 'the fixture');
  expect(runs.map(({ settings }) => settings.layout)).toEqual(['pillow', 'pillow', 'pillow']);
  expect(runs[1].report).toMatchObject({
    minQuality: null,
    minQualityReached: null,
    farthestPoint: null,
    genus: 0,
    shells: 1,
    inputGenus: 0,
    inputShells: 1,
  });
});

test('version 1 exports the same solid as it did, and can be fitted again', async () => {
  const { at, run } = workplace();
  expect(await run('export', fixture(1), '-o', 'a.g2')).toMatchObject({ code: 0 });
  expect(
    createHash('sha256')
      .update(readFileSync(at('a.g2')))
      .digest('hex'),
  ).toMatch(/^b4374164dfdfb9c4/);
  expect(await run('fit', fixture(1), ...QUICK, '--corners', 'auto', '-o', 'b.pillowfit')).toMatchObject({ code: 0 });
  expect(decodeProject(readFileSync(at('b.pillowfit')), 'the copy').runs).toHaveLength(4);
});

test('version 2 exports the same multiblock solid as it did, and can be refined from its start', async () => {
  const { at, run } = workplace();
  expect(await run('export', fixture(2), '-o', 'a.g2')).toMatchObject({ code: 0 });
  expect(
    createHash('sha256')
      .update(readFileSync(at('a.g2')))
      .digest('hex'),
  ).toMatch(/^5845d50d2fba62cc/);
  const report = JSON.parse((await run('fit', fixture(2), '--tolerance', '0.015', '--json')).stdout);
  expect(report).toMatchObject({ verdict: 'proved', layout: 'multiblock', patches: 40, genus: 1 });
  expect(Object.keys(report.seconds)).toEqual(['read', 'refine', 'prove']);
});
