import {
  chmodSync,
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { openProject } from '../../main/files/projectFile';
import { CLI, launch, QUICK, ROOT, workplace } from '../support/cli';
import { faultyBuild } from '../support/faultyBuild';

const NOBODY = 65534;

/** Runs the command as "$@" of a shell script. */
const inShell = (at, script: string, ...args: string[]) =>
  launch('sh', ['-c', script, 'sh', process.execPath, CLI, ...args], { cwd: at() }).ended;

const startIn = (at, cli: string, ...args: string[]) => launch(process.execPath, [cli, ...args], { cwd: at() });

describe.skipIf(process.platform === 'win32')('faults', () => {
  it('ends at Ctrl-C and leaves the old output', async () => {
    const [{ at }, build] = [workplace(), faultyBuild()];
    writeFileSync(at('a.xml'), 'old');
    const held = build.holdAt('paperStart');
    const { child, ended } = startIn(at, build.cli, 'fit', 'model.mesh', ...QUICK, '-o', 'a.xml', '-o', 'b.xml');
    await held();
    child.kill('SIGINT');
    expect(await ended).toMatchObject({ signal: 'SIGINT', stdout: '' });
    expect(readdirSync(at()).sort()).toEqual(['a.xml', 'model.mesh']);
    expect(readFileSync(at('a.xml'), 'utf8')).toBe('old');
  });

  it('resumes a killed fit from its project', async () => {
    const [{ run, at }, build] = [workplace(), faultyBuild()];
    build.holdAt('paperStart');
    const { child, ended } = startIn(at, build.cli, 'fit', 'model.mesh', ...QUICK, '-o', 'p.pillowfit', '-o', 'a.xml');
    await vi.waitUntil(() => existsSync(at('p.pillowfit')), { timeout: 120_000, interval: 5 });
    child.kill('SIGKILL');
    await ended;
    expect(existsSync(at('a.xml'))).toBe(false);
    expect((await openProject(at('p.pillowfit'))).project.runs).toMatchObject([{ state: 'stopped' }]);
    const report = JSON.parse(
      (await run('fit', 'p.pillowfit', '--net=4x4x4x4', '--threads=1', '-o', 'a.xml', '--json')).stdout,
    );
    expect(report).toMatchObject({ verdict: 'proved', method: 'paper' });
    expect(report.seconds).not.toHaveProperty('segment');
  });

  it('saves the finished stages when a worker dies', async () => {
    const [{ run, at }, build] = [workplace(), faultyBuild()];
    const dieIn = (task) => {
      build.release();
      build.dieIn(task);
      return startIn(at, build.cli, 'fit', 'model.mesh', ...QUICK, '-o', 'p.pillowfit', '-o', 'a.xml').ended;
    };
    expect(await dieIn('loadModel')).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/^error: A worker thread .*\n$/),
    });
    expect(await dieIn('checkShare')).toMatchObject({
      code: 3,
      stderr: expect.stringMatching(/stages are saved.*\nerror: A worker/),
    });
    expect(existsSync(at('a.xml'))).toBe(false);
    const { stdout } = await run('fit', 'p.pillowfit', '-o', 'a.xml', '--json');
    expect(Object.keys(JSON.parse(stdout).seconds)).toEqual(['read', 'prove']);
  });

  it('keeps the old output when the new one has no room', async () => {
    const { at } = workplace();
    writeFileSync(at('a.xml'), 'old');
    const { code, stderr } = await inShell(at, 'ulimit -f 4; exec "$@"', 'fit', 'model.mesh', ...QUICK, '-o', 'a.xml');
    expect([code, stderr]).toEqual([2, expect.stringContaining('error: Cannot write a.xml')]);
    expect(readdirSync(at()).sort()).toEqual(['a.xml', 'model.mesh']);
    expect(readFileSync(at('a.xml'), 'utf8')).toBe('old');
  });

  it.skipIf(!existsSync('/dev/full'))('names a full disk, and still saves the project', async () => {
    const { run, at } = workplace();
    symlinkSync('/dev/full', at('a.xml'));
    const { code, stderr } = await run('fit', 'model.mesh', ...QUICK, '-o', 'a.xml', '-o', 'p.pillowfit');
    expect([code, stderr]).toEqual([2, expect.stringContaining('the disk is full')]);
    expect((await run('export', 'p.pillowfit', '-o', 'b.xml')).code).toBe(0);
    const report = await inShell(at, 'exec "$@" >/dev/full', 'check', 'b.xml');
    expect([report.code, report.stderr]).toEqual([2, expect.stringContaining('standard output: the disk is full')]);
  });

  it('refuses a read-only folder before the fit', async () => {
    const { at } = workplace();
    mkdirSync(at('locked'), { mode: 0o555 });
    chmodSync(at(), 0o755);
    const user = process.getuid!() === 0 ? { uid: NOBODY, gid: NOBODY } : {};
    // A copy, since the checkout may lie where that user cannot read.
    cpSync(dirname(CLI), at('copy'), { recursive: true });
    cpSync(join(ROOT, 'node_modules/piscina'), at('node_modules/piscina'), { recursive: true });
    const args = ['copy/cli.mjs', 'fit', 'model.mesh', '-o', 'locked/a.xml'];
    const { code, stderr } = await launch(process.execPath, args, { cwd: at(), ...user }).ended;
    expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: Cannot write locked\/a.xml: .*read-only.*\n$/)]);
  });

  it('finishes when the readers of its pipes have gone', async () => {
    const { start } = workplace();
    const fitting = start('fit', 'model.mesh', ...QUICK, '-o', 'a.xml');
    for (const pipe of [fitting.child.stdout, fitting.child.stderr]) pipe.destroy();
    expect((await fitting.ended).code).toBe(0);
    const checking = start('check', 'a.xml');
    checking.child.stdout.destroy();
    expect(await checking.ended).toMatchObject({
      code: 0,
      stderr: expect.stringMatching(/^warning: .*its reader closed it.*\n$/),
    });
  });

  it('keeps both runs when two processes save one project', async () => {
    const { run, at } = workplace();
    const both = ['0.2', '0.3'].map((weight) =>
      run('fit', 'model.mesh', ...QUICK, '--fairness', weight, '-o', 'p.pillowfit'),
    );
    expect((await Promise.all(both)).map(({ code }) => code)).toEqual([0, 0]);
    const { runs } = (await openProject(at('p.pillowfit'))).project;
    expect(runs.map(({ state, settings }) => `${state} ${settings.weights.fairness}`).sort()).toEqual([
      'done 0.2',
      'done 0.3',
    ]);
  });
});
