import { existsSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { workplace } from '../support/cli';
import { hollowCube, meditText, openSurface, torus, voxels } from '../support/shapes';

it('calls handles and cavities fittable', async () => {
  const { at, run } = workplace();
  writeFileSync(at('ring.mesh'), meditText(torus()));
  writeFileSync(at('hollow.mesh'), meditText(hollowCube()));
  const inspected = await run('inspect', 'ring.mesh', '--json');
  expect(inspected).toMatchObject({ code: 0, stderr: '' });
  const facts = { format: 'Medit', vertices: 32, tetrahedra: 48, volume: 8, parts: 1, genus: 1, fittable: true };
  expect(JSON.parse(inspected.stdout)).toMatchObject(facts);
  expect((await run('inspect', 'ring.mesh')).stdout).toContain('Fittable: the model has 1 handle, so');
  expect((await run('inspect', 'hollow.mesh')).stdout).toMatch(/Shells +2\n[^]*Fittable: the model has 1 cavity, so/);
});

it('describes a mesh that cannot be fitted, which fit then refuses', async () => {
  const { at, run } = workplace();
  writeFileSync(at('open.mesh'), meditText(openSurface()));
  const inspected = await run('inspect', 'open.mesh', '--json');
  expect(inspected).toMatchObject({ code: 0, stderr: '' });
  expect(JSON.parse(inspected.stdout)).toMatchObject({ genus: null, fittable: false });
  const fitted = await run('fit', 'open.mesh', '-o', 'open.xml');
  expect(fitted.code).toBe(2);
  expect(fitted.stderr).toMatch(/is open.*look near \(.*Fill the holes/);
  expect(existsSync(at('open.xml'))).toBe(false);
});

it('lists the parts, and looks at the one that is picked', async () => {
  const { at, run } = workplace();
  writeFileSync(at('two.mesh'), meditText(voxels([4, 1, 1], (i) => i !== 1)));
  expect((await run('inspect', 'two.mesh')).stdout).toMatch(/1 +2 +\(2, 0, 0\) to \(4, 1, 1\)[^]*Not fittable/);
  expect((await run('inspect', 'two.mesh', '--part', '2')).stdout).toMatch(/Volume +1\n[^]*Fittable/);
});

it('exits 2 with the line of a fault', async () => {
  const { at, run } = workplace();
  writeFileSync(at('bad.obj'), 'v 0 0 0\nv 0,5 1 0\n');
  const stderr = 'error: bad.obj, line 2: "0,5" has a decimal comma. Save the file with decimal points.\n';
  expect(await run('inspect', 'bad.obj')).toMatchObject({ code: 2, stdout: '', stderr });
});
