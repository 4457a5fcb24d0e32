import { execFileSync, execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { exportSolid } from '../../app/formats/solid/exportSolid';
import { dependencies } from '../../package.json';
import { stepText } from '../support/cad';
import { launch, ROOT } from '../support/cli';
import { warpedPillow } from '../support/solids';

const folder = mkdtempSync(join(tmpdir(), 'pillowfit-'));
const node = (...args: string[]) => launch(process.execPath, args, { cwd: folder }).ended;
const script = (source: string) => node('--input-type=module', '--eval', source);

// What npm would install, with no network: the packed files, and beside them the run-time dependencies alone.
beforeAll(() => {
  const staging = join(folder, 'staging');
  cpSync(join(ROOT, 'dist'), join(staging, 'dist'), { recursive: true });
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  // Without its scripts, or npm would rebuild what other tests are running.
  writeFileSync(join(staging, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  const tarball = execSync('npm pack --silent', { cwd: staging, encoding: 'utf8' }).trim();
  const target = join(folder, 'node_modules/pillowfit');
  mkdirSync(target, { recursive: true });
  execFileSync('tar', ['-xzf', join(staging, tarball), '-C', target, '--strip-components=1']);
  for (const name in dependencies)
    symlinkSync(join(ROOT, 'node_modules', name), join(folder, 'node_modules', name), 'junction');
  writeFileSync(
    join(folder, 'femur.stl'),
    exportSolid(
      warpedPillow(4, ([x, y, z]) => [x, y + 0.1 * x * x, 2 * z]),
      'stl',
    )[0].bytes,
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

const examplesIn = (page: string) =>
  [...readFileSync(join(ROOT, page), 'utf8').matchAll(/```js\n(import [^`]*? from 'pillowfit';.*?)```/gs)].map(
    (match) => match[1],
  );

describe('the installed package', () => {
  it.each(['README.md', 'docs/library.md'])('runs the examples in %s', async (page) => {
    expect(examplesIn(page)).not.toEqual([]);
    for (const example of examplesIn(page))
      expect(await script(example)).toMatchObject({ code: 0, stdout: expect.stringMatching(/\bproved/) });
  });

  it('has the command', async () => {
    const { code, stderr } = await node('node_modules/pillowfit/dist/main/cli.mjs', 'inspect', 'femur.stl');
    expect({ code, stderr }).toEqual({ code: 0, stderr: '' });
  });

  it('reads a CAD file with the reader that it holds, beside its licence', async () => {
    writeFileSync(join(folder, 'cube.step'), stepText([{ name: 'cube', low: [0, 0, 0], high: [1, 1, 1] }]));
    const ended = await script(
      "import { readMesh } from 'pillowfit'; console.log((await readMesh('cube.step')).unit);",
    );
    expect(ended).toMatchObject({ code: 0, stdout: 'mm\n', stderr: '' });
    expect(readFileSync(join(folder, 'node_modules/pillowfit/dist/main/occt/license.occt.txt'), 'utf8')).toContain(
      'LESSER',
    );
  });

  it('rejects bad arguments with an InputError, and a cancelled fit with the reason', async () => {
    const { stdout } = await script(`
      import { check, exportSolid, fit, InputError, readMesh } from 'pillowfit';
      const mesh = await readMesh('femur.stl');
      const controller = new AbortController();
      const onEvent = ({ stage }) => stage === 'segment' && controller.abort('enough');
      for (const call of [
        () => readMesh('absent.stl'),
        () => fit(mesh, { tolerence: 1 }),
        () => fit(mesh, { threads: 0 }),
        () => fit({ ...mesh, triangles: mesh.triangles.with(0, 1e6) }),
        () => check({ points: [] }),
        () => exportSolid({}, 'a.step'),
        () => fit(mesh, { onEvent, signal: controller.signal }),
      ])
        await call().catch((error) => console.log(error instanceof InputError ? error.message : error));`);
    const causes = ['no such file', 'tolerence', 'threads', 'missing vertex', 'this solid', 'names no format'];
    expect(stdout.trim().split('\n')).toEqual([...causes.map((cause) => expect.stringContaining(cause)), 'enough']);
  });

  it('has types that stand alone', async () => {
    writeFileSync(
      join(folder, 'use.mts'),
      `import { check, exportSolid, fit, readMesh, type FitEvent } from 'pillowfit';
      const onEvent = (event: FitEvent) => event.type === 'progress' && event.fraction.toFixed();
      const { solid, report } = await fit(await readMesh('a'), { method: 'paper', onEvent });
      const paths: string[] = await exportSolid(solid, 'b', { format: 'mfem' });
      // @ts-expect-error
      await fit(await readMesh('a'), { method: 'other' });
      // @ts-expect-error
      const wrong: string = report.rmsError;
      // @ts-expect-error
      (await check(solid)).verdict === 'valid';`,
    );
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    expect(await node(tsc, '--strict', '--noEmit', '--module', 'nodenext', 'use.mts')).toMatchObject({
      code: 0,
      stdout: '',
    });
  });
});
