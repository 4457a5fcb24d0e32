import { spawn, spawnSync } from 'node:child_process';
import { randomFillSync } from 'node:crypto';
import { once } from 'node:events';
import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { build } from 'vite';
import { beforeAll, describe, expect, test } from 'vitest';
import { encodeProject } from '../../app/project/archive';
import type { Project } from '../../app/project/project';
import { openProject, SaveConflict, saveProject } from '../../main/files/projectFile';
import { prepareProjectOutput } from '../../main/files/projectOutput';
import { checkOutputs, writeFiles } from '../../main/files/write';
import { scratchFolder } from '../support/folders';
import { cubeProject, cubeRun } from './projects';

const runNames = async (path: string) => (await openProject(path)).project.runs.map(({ name }) => name);

describe.skipIf(process.platform === 'win32')('a saving process', () => {
  const SAVER = '.cache/saver/saver.mjs';
  beforeAll(async () => {
    const rolldownOptions = { output: { entryFileNames: '[name].mjs' } };
    const options = { ssr: 'tests/project/saver.ts', outDir: '.cache/saver', rolldownOptions };
    await build({ configFile: false, logLevel: 'error', ssr: { noExternal: true }, build: options });
  });

  /** A folder with an old project as the target, and as the source a new one that takes several writes. */
  function oldAndNew() {
    const at = scratchFolder();
    const large = cubeProject();
    large.mesh.positions = Float64Array.from(randomFillSync(new Uint32Array(99_999)), (value) => value / 3e9);
    const [old, fresh] = [cubeProject(), large].map((project) => Buffer.from(encodeProject(project)));
    writeFileSync(at('source'), fresh);
    writeFileSync(at('target'), old);
    const content = () => ['old', 'new'][[old, fresh].findIndex((bytes) => bytes.equals(readFileSync(at('target'))))];
    return { at, old, content, paths: [at('source'), at('target')] };
  }

  test('killed at each step leaves the old project or the new one, and the next save sweeps up', () => {
    const { at, old, content, paths } = oldAndNew();
    const outcomes: string[] = [];
    let mostFiles = 0;
    for (let step = 1; spawnSync(process.execPath, [SAVER, 'SIGKILL', ...paths, `${step}`]).signal; step++) {
      outcomes.push(content());
      mostFiles = Math.max(mostFiles, readdirSync(at()).length);
      writeFileSync(at('target'), old);
    }
    expect(outcomes.join()).toMatch(/^(old,){10,}new(,new)*$/);
    expect([content(), mostFiles, readdirSync(at()).length]).toEqual(['new', 3, 2]);
  });

  test('interrupted while it writes leaves no draft', () => {
    const { at, content, paths } = oldAndNew();
    expect(spawnSync(process.execPath, [SAVER, 'SIGINT', ...paths, '9']).signal).toBe('SIGINT');
    expect([content(), readdirSync(at()).length]).toEqual(['old', 2]);
  });

  test('that runs out of room says so, and keeps the old project', () => {
    const { at, content, paths } = oldAndNew();
    const limited = ['-c', 'ulimit -f 100; exec "$@"', 'sh', process.execPath, SAVER, 'plain', ...paths];
    expect(`${spawnSync('sh', limited).stderr}`).toMatch(/^Cannot write .*larger than this system allows/);
    expect([content(), readdirSync(at()).length]).toEqual(['old', 2]);
  });

  test('in a read-only folder says so', () => {
    const { at, content, paths } = oldAndNew();
    chmodSync(at('target'), 0o666);
    chmodSync(at(), 0o555);
    const { stderr } = spawnSync(process.execPath, [SAVER, 'unprivileged', ...paths]);
    chmodSync(at(), 0o755);
    expect([`${stderr}`, content()]).toEqual([expect.stringMatching(/^Cannot write .*read-only/), 'old']);
  });

  async function race(projects: Project[]) {
    const at = scratchFolder();
    const savers = projects.map((project, number) => {
      writeFileSync(at(`source${number}`), encodeProject(project));
      return spawn(process.execPath, [SAVER, 'add', at(`source${number}`), at('shared.pillowfit')]);
    });
    await Promise.all(savers.map(({ stdout }) => once(stdout, 'data')));
    for (const { stdin } of savers) stdin.end();
    expect(await Promise.all(savers.map(async (saver) => (await once(saver, 'exit'))[0]))).toEqual(savers.map(() => 0));
    return at;
  }

  test('among three that save one project loses no run', async () => {
    const at = await race(Array(3).fill(cubeProject()));
    expect(await runNames(at('shared.pillowfit'))).toEqual(Array.from({ length: 10 }, (_, run) => `Run ${run + 1}`));
  });

  test("never replaces another model's project that was saved meanwhile", async () => {
    const at = await race([2, 3].map((cells) => cubeProject([cubeRun()], cells)));
    for (const name of ['shared.pillowfit', 'shared-2.pillowfit']) expect(await runNames(at(name))).toHaveLength(4);
  });
});

test('a save does not replace what someone else saved since, until it is told to', async () => {
  const path = scratchFolder()('a.pillowfit');
  const expected = await saveProject(path, cubeProject([]));
  const theirs = await saveProject(path, cubeProject(), { expected });
  await expect(saveProject(path, cubeProject([]), { expected })).rejects.toThrow(SaveConflict);
  expect((await openProject(path)).stamp).toBe(theirs);
  expect(await saveProject(path, cubeProject([]))).toBe(expected);
});

test('a run that is saved again is updated, and a damaged project is no output', async () => {
  const path = scratchFolder()('a.pillowfit');
  const [save, run] = [await prepareProjectOutput(path), cubeRun()];
  for (const state of ['stopped', 'done'] as const) await save(cubeProject([]), { ...run, state });
  expect((await openProject(path)).project.runs).toEqual([run]);
  writeFileSync(path, readFileSync(path).subarray(0, 999));
  await expect(prepareProjectOutput(path)).rejects.toThrow(/damaged.*cut short/);
  expect(statSync(path).size).toBe(999);
});

describe.skipIf(process.platform === 'win32')('outputs', () => {
  const file = (path: string) => ({ path, bytes: Buffer.from('new') });

  test('never replace an input or each other, under any name', async () => {
    const at = scratchFolder();
    writeFileSync(at('input'), 'old');
    symlinkSync('input', at('soft'));
    linkSync(at('input'), at('hard'));
    for (const path of [`${at()}/./input`, at('soft'), at('hard')])
      await expect(writeFiles([file(path)], { inputs: [at('input')] })).rejects.toThrow(/would replace the input/);
    await expect(checkOutputs([at('a'), `${at()}/./a`])).rejects.toThrow(/same file as the output/);
    expect(readFileSync(at('input'), 'utf8')).toBe('old');
  });

  test('are all written or none', async () => {
    const at = scratchFolder();
    await expect(writeFiles([file(at('a')), file(at('missing/b'))])).rejects.toThrow(/folder does not exist/);
    if (process.platform === 'linux')
      await expect(writeFiles([file(at('a')), file('/dev/full')])).rejects.toThrow(/disk is full/);
    expect(readdirSync(at())).toEqual([]);
  });

  test('keep links and permissions', async () => {
    const at = scratchFolder();
    writeFileSync(at('real'), 'old', { mode: 0o600 });
    symlinkSync('real', at('link'));
    await writeFiles([file(at('link'))]);
    expect(lstatSync(at('link')).isSymbolicLink()).toBe(true);
    expect([readFileSync(at('real'), 'utf8'), statSync(at('real')).mode & 0o777]).toEqual(['new', 0o600]);
  });
});
