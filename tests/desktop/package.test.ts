// electron-builder makes the real archive around an empty file in place of Electron's runtime, so nothing is downloaded.
import { extractAll, extractFile, listPackage } from '@electron/asar';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Pool } from '../../main/pool';
import { stepText } from '../support/cad';
import { scratchFolder } from '../support/folders';
import { StandIn } from './standIn';

const SYSTEMS = {
  linux: { runtime: 'electron', flags: [] },
  win: { runtime: 'electron.exe', flags: ['-c.win.signAndEditExecutable=false', '-c.disableAsarIntegrity=true'] },
};

/** The builder validates electron-builder.yml against its schema first. */
function packageFor(system: keyof typeof SYSTEMS) {
  const at = scratchFolder();
  const { runtime, flags } = SYSTEMS[system];
  mkdirSync(at('runtime/resources'), { recursive: true });
  writeFileSync(at(`runtime/${runtime}`), '', { mode: 0o755 });
  const folders = [`-c.electronDist=${at('runtime')}`, `-c.directories.output=${at()}`];
  const args = ['node_modules/electron-builder/cli.js', `--${system}`, '--x64', '--dir', '--publish', 'never'];
  execFileSync(process.execPath, [...args, ...folders, ...flags], { env: { ...process.env, NO_UPDATE_NOTIFIER: '1' } });

  const archive = at(`${system}-unpacked/resources/app.asar`);
  const files = listPackage(archive, { isPack: false });
  const { main } = JSON.parse(`${extractFile(archive, 'package.json')}`);
  expect(files).toEqual(
    expect.arrayContaining([`/${main}`, '/dist/main/preload.cjs', '/dist/renderer/index.html', '/resources/icon.png']),
  );
  expect(new Set(files.flatMap((file) => /^\/node_modules\/([^/]+)/.exec(file)?.[1] ?? []))).toEqual(
    new Set(['piscina']),
  );
  return { at, archive, main };
}

test('the Windows package holds the app', () => void packageFor('win'));

test('the Linux package passes its smoke test, with a real fit by its own unpacked worker', async () => {
  const { at, archive, main } = packageFor('linux');
  // Electron shows an archive as a folder. Here it becomes one, in which `electron` is the stand-in.
  extractAll(archive, at('extracted'));
  renameSync(archive, at('archive'));
  renameSync(at('extracted'), archive);
  writeFileSync(`${archive}/dist/main/worker.mjs`, 'throw new Error("A thread was started from the archive.")');
  const electron = new StandIn(archive, () => import(/* @vite-ignore */ pathToFileURL(`${archive}/${main}`).href));
  vi.stubGlobal('standIn', electron.api);
  mkdirSync(`${archive}/node_modules/electron`);
  writeFileSync(`${archive}/node_modules/electron/package.json`, '{ "exports": "./index.mjs" }');
  writeFileSync(
    `${archive}/node_modules/electron/index.mjs`,
    `export const { ${Object.keys(electron.api)} } = standIn;`,
  );

  vi.stubEnv('PILLOWFIT_HOME', at('data'));
  const { argv } = process;
  process.argv = ['pillowfit-desktop', '--smoke-test'];
  const log = vi.spyOn(console, 'log');
  onTestFinished(() => void (process.argv = argv));
  expect(await electron.exited).toBe(0);
  expect(log).toHaveBeenCalledWith(expect.stringMatching(/smoke test passed/));

  const pool = new Pool({ threads: 1, workerFile: pathToFileURL(`${archive}.unpacked/dist/main/worker.mjs`) });
  const bytes = Buffer.from(stepText([{ name: 'cube', low: [0, 0, 0], high: [1, 1, 1] }]));
  const file = await pool.run('readUpload', { name: 'cube.step', bytes }).finally(() => pool.close());
  expect(file.mesh.triangleLabels).toHaveLength(12);
  expect(readFileSync(`${archive}.unpacked/dist/main/occt/NOTICE.txt`, 'utf8')).toContain('Lesser General Public');
});

test('the icon is as large as macOS asks', () => {
  const png = readFileSync('resources/icon.png');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 512, 512]);
});
