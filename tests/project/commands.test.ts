import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EXPORT_FORMATS } from '../../app/formats/solid/formats';
import { encodeProject } from '../../app/project/archive';
import { openProject, saveProject } from '../../main/files/projectFile';
import { QUICK, workplace } from '../support/cli';
import { cubeProject, cubeRun } from './projects';

test('export gives the bytes that the fit gave, in every format', async () => {
  const { at, run } = workplace();
  const outputs = ['--density', '2', ...EXPORT_FORMATS.flatMap(({ ending }) => ['-o', `solid${ending}`])];
  const contents = () =>
    readdirSync(at())
      .filter((name) => name.startsWith('solid'))
      .map((name) => [name, readFileSync(at(name), 'base64')]);
  expect(await run('fit', 'model.mesh', ...QUICK, '-o', 'a.pillowfit', ...outputs)).toMatchObject({ code: 0 });
  const fitted = contents();
  // PetIGA has six more files, and IFEM one.
  expect(fitted).toHaveLength(EXPORT_FORMATS.length + 7);
  for (const [name] of fitted) writeFileSync(at(name), '');
  expect(await run('export', 'a.pillowfit', ...outputs)).toMatchObject({ code: 0 });
  expect(contents()).toEqual(fitted);

  // The report still says "proved".
  const { project } = await openProject(at('a.pillowfit'));
  project.runs[0].solid!.points[0] += 100;
  await saveProject(at('a.pillowfit'), project);
  const { code, stdout } = await run('export', 'a.pillowfit', '-o', 'folded.xml', '--json');
  expect([project.runs[0].report!.verdict, code, JSON.parse(stdout).verdict]).toEqual(['proved', 1, 'disproved']);
});

test('a fit that reuses stages gives the same solid as one that does not', async () => {
  const { at, run } = workplace();
  const before = ['--max-points', '300', '--tolerance', '0.05'];
  const after = ['--max-points', '500', '--tolerance', '0.005', '--min-quality', '0.45', '--face-names', 'a,b,c,d,e,f'];
  await Promise.all([
    run('fit', 'model.mesh', ...before, '--threads', '1', '-o', 'a.pillowfit'),
    run('fit', 'model.mesh', ...after, '--threads', '1', '-o', 'fresh.xml'),
  ]);
  await run('fit', 'a.pillowfit', ...after, '-o', 'a.pillowfit', '-o', 'reused.xml');
  expect(readFileSync(at('reused.xml'), 'utf8')).toBe(readFileSync(at('fresh.xml'), 'utf8'));
  const { runs } = (await openProject(at('a.pillowfit'))).project;
  expect(runs[1].history).toContainEqual(expect.objectContaining({ stage: 'segment', outcome: 'reused' }));
});

test('export picks a run, and refuses what it cannot do without touching the project', async () => {
  const { at, run } = workplace();
  const runs = ['coarse', 'fine', 'cut short'].map((name) => ({ ...cubeRun(), name }));
  const bytes = Buffer.from(encodeProject(cubeProject(runs.with(2, { ...runs[2], solid: undefined }))));
  writeFileSync(at('a.pillowfit'), bytes);
  writeFileSync(at('a.xml'), bytes);
  const said = async (...args: string[]) => {
    const { code, stderr } = await run('export', ...args);
    return `${code} ${stderr}`;
  };
  expect(await said('a.pillowfit', '-o', 'b.xml')).toMatch(/^0 warning: The latest run has no solid.*\nWrote "fine"/);
  expect(await said('a.pillowfit', '--run', '1', '--format', 'mfem', '-o', 'b')).toMatch(/^0 Wrote "coarse"/);
  expect(readFileSync(at('b'), 'utf8')).toMatch(/^MFEM NURBS/);
  expect(await said('a.pillowfit', '--run', 'cut short', '-o', 'c.xml')).toMatch(/^2 .*Its runs are:\n +1 +coarse/);
  expect(await said('a.pillowfit', '-o', 'c.step')).toMatch(/^2 .*names no format/);
  expect(await said('a.xml', '--run', '1', '-o', 'a.xml')).toMatch(/^2 .*would replace the input/);
  expect(await said('model.mesh', '-o', 'c.xml')).toMatch(/^2 .*not a Pillowfit project/);
  for (const name of ['a.pillowfit', 'a.xml']) expect(bytes.equals(readFileSync(at(name)))).toBe(true);
});
