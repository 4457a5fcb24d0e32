import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSolid } from '../../app/formats/solid/readSolid';
import { asMesh, joinSurfaces } from '../../app/mesh/bodies';
import { bodiesOf } from '../../app/spline/bodies';
import { openProject } from '../../main/files/projectFile';
import { igesFrustum, stepText } from '../support/cad';
import { QUICK, smallModel, workplace } from '../support/cli';
import { meditText, moved, scaled } from '../support/shapes';

const ASSEMBLY = stepText([
  { name: 'base', low: [0, 0, 0], high: [4, 3, 2] },
  { name: 'Lid', low: [0, 0, 2], high: [4, 3, 3] },
]);

/** Labels 1 to 6 are on the larger part, and 11 to 16 on the other. */
function twoParts() {
  const small = moved(scaled(smallModel(), 0.5), 5);
  const both = joinSurfaces([
    smallModel(),
    { ...small, triangleLabels: small.triangleLabels.map((label) => label + 10) },
  ]);
  return meditText(asMesh(both));
}

test('inspect lists the faces with their area and centre', async () => {
  const { at, run } = workplace();
  writeFileSync(at('box.STP'), ASSEMBLY);
  const { format, unit, labels } = JSON.parse((await run('inspect', 'box.STP', '--json')).stdout);
  expect([format, unit, labels.length]).toEqual(['STEP AP214', 'mm', 12]);
  expect(labels[7]).toMatchObject({
    label: 8,
    area: 3,
    centre: [4, 1.5, 2.5].map((value) => expect.closeTo(value)),
    body: 'Lid',
  });
});

test('a face that the part lacks is refused, and the reader prints nothing', async () => {
  const { at, run } = workplace();
  writeFileSync(at('cone.igs'), igesFrustum(2, 1, 3));
  const ended = await run(...'fit cone.igs --tolerance 5e-3 --threads 1 --region top=4'.split(' '));
  expect(ended).toMatchObject({ code: 2, stdout: '', stderr: expect.stringMatching(/^error: .*no face 4/) });
});

test('a body is chosen by its name, and a project keeps the bodies', async () => {
  const { at, run } = workplace();
  writeFileSync(at('box.step'), ASSEMBLY);
  expect(await run('fit', 'box.step', '--part', 'lid', ...QUICK, '-o', 'lid.pillowfit')).toMatchObject({ code: 0 });
  const { project } = await openProject(at('lid.pillowfit'));
  expect(project).toMatchObject({
    part: 2,
    mesh: { isCad: true, unit: 'mm', bodies: [{ name: 'base' }, { name: 'Lid' }] },
  });
  expect((await run('inspect', 'lid.pillowfit')).stdout).toMatch(/^2 +Lid +12 [^]*^12 +2 +12 +\(2, 1.5, 3\) +Lid$/m);
  expect(await run('fit', 'lid.pillowfit', '--part', 'pin')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('one of: base, Lid'),
  });
});

test('--part all writes one solid, whose patches and boundaries carry the names of the parts', async () => {
  const { at, run } = workplace();
  writeFileSync(at('two.mesh'), twoParts());
  const batch = ['fit', 'two.mesh', '--part', 'all', ...QUICK, '--out-dir', 'out', '--json'];
  const [{ report }] = JSON.parse((await run(...batch)).stdout);
  expect(report).toMatchObject({ verdict: 'proved', patches: 14, shells: 2, inputShells: 2 });
  expect(report.parts).toMatchObject([
    { name: 'part1', firstPatch: 0 },
    { name: 'part2', firstPatch: 7 },
  ]);
  expect(report.volume).toBeCloseTo((9 / 8) * report.parts[0].report.volume, 3);
  const bodies = bodiesOf(readSolid(readFileSync(at('out/two.xml')), 'two.xml'));
  expect(bodies.map(({ name, patches }) => [name, patches[0], patches.length])).toEqual([
    ['part1', 0, 7],
    ['part2', 7, 7],
  ]);
  // The first part is as it was.
  writeFileSync(at('two.mesh'), twoParts().replaceAll(/ 16$/gm, ' 17'));
  expect(JSON.parse((await run(...batch)).stdout)).toMatchObject([{ skipped: false }]);
});

test('with all parts, the library stops each at its first solid', async () => {
  const { at } = workplace();
  writeFileSync(at('two.mesh'), twoParts());
  const { fit, readMesh } = await import('../../dist/main/library.mjs');
  const { report } = await fit(await readMesh(at('two.mesh')), {
    part: 'all',
    threads: 1,
    layout: 'pillow',
    stop: AbortSignal.abort(),
  });
  expect(report).toMatchObject({ stopped: true, verdict: 'proved', parts: [{ part: 1 }, { part: 2 }] });
});

test.each([
  ['--part 1 --region a=11', /no label 11 for the region "a"/],
  ['--part all --region a=1,11 --region b=5-7', /no label 7 for the region "b"/],
  ['--part 1 --region a=1-3 --region b=3', /Both "a" and "b" have label 3/],
  ['--part 1 --region a=3-1', /such as clamp=2/],
  ['--part all -o two.pillowfit', /A project holds one part/],
])('%s is refused before any work', async (flags, message) => {
  const { at, run } = workplace();
  writeFileSync(at('two.mesh'), twoParts());
  const { code, stderr } = await run('fit', 'two.mesh', '--threads', '1', '-o', 'two.xml', ...flags.split(' '));
  expect({ code, written: existsSync(at('two.xml')) }).toEqual({ code: 2, written: false });
  expect(stderr).toMatch(/^error/);
  expect(stderr).toMatch(message);
});
