import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { CONTENT_POLICY } from '../../app/contract/bridge';
import { toBody } from '../../app/mesh/inspect';
import { decodeProject } from '../../app/project/archive';
import { parseSettings } from '../../app/stages/settings';
import { startDesktop } from '../../main/electron/desktop';
import { fileArgument, type Launch } from '../../main/electron/launch';
import { openProject, saveProject } from '../../main/files/projectFile';
import { requireMemory } from '../../main/pipeline/memory';
import { Service } from '../../main/service/service';
import { cubeProject } from '../project/projects';
import { scratchFolder } from '../support/folders';
import { box } from '../support/shapes';
import { emitEvent, findItem, overIpc, StandIn } from './standIn';

const until = <T>(check: () => T) => vi.waitFor(check, { timeout: 120_000, interval: 10 });

/** The real host over the built service, preload and page. @param early runs before the app is ready */
async function launch(early?: (electron: StandIn, project: string) => Partial<Launch> | void) {
  const at = scratchFolder();
  vi.stubEnv('PILLOWFIT_HOME', at('data'));
  const project = at('R&D cube.pillowfit');
  await saveProject(project, cubeProject());
  const electron = new StandIn(resolve('.'));
  await startDesktop(electron.api, { argv: ['pillowfit'], platform: 'linux', ...early?.(electron, project) });
  const [window] = electron.windows;
  onTestFinished(async () => {
    electron.answers = ['Don’t save'];
    electron.app.quit();
    await electron.exited;
  });
  const request = (method: string, params = {}) => window.page.pillowfit.request({ method, params });
  const edit = async () => {
    await window.page.pillowfit.openDropped({ droppedFrom: project });
    const [{ id }] = (await openProject(project)).project.runs;
    expect(await request('renameRun', { run: id, name: 'edited' })).toMatchObject({ ok: true });
    expect(window.title).toBe('• R&D cube – Pillowfit');
    return id;
  };
  return { at, project, electron, window, request, edit };
}

test('the stand-in refuses what cannot cross between processes', () => {
  const shared = new Float64Array(new SharedArrayBuffer(8));
  for (const value of [shared, new Uint8Array(9).subarray(1), new Proxy({}, {}), () => 1])
    expect(() => overIpc({ nested: [value] })).toThrow();
});

test('the page is shut in: sandbox, policy, no navigation, no network, no other caller', async () => {
  const { electron, window } = await launch();
  expect(window.options.webPreferences).toMatchObject({
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
  });
  expect(Object.keys(window.page.pillowfit)).toEqual(['request', 'subscribe', 'openDropped']);
  expect(electron.schemes).toMatchObject([{ scheme: 'pillowfit', privileges: { standard: true, secure: true } }]);
  expect(electron.fetch({ url: 'pillowfit://app/' }).headers.get('Content-Security-Policy')).toBe(CONTENT_POLICY);
  for (const url of ['pillowfit://app/../main/cli.mjs', 'pillowfit://app/..%2F..%2Fpackage.json', 'pillowfit://other/'])
    expect(electron.fetch({ url }).status).toBe(404);
  expect([emitEvent(window.webContents, 'will-navigate'), window.openHandler!()]).toEqual([true, { action: 'deny' }]);

  expect(electron.downloadedDictionaries).toEqual([]);
  const answers: unknown[] = [];
  for (const url of ['https://example.invalid/', 'file:///a', 'pillowfit://app/'])
    electron.filterRequest({ url }, ({ cancel }) => answers.push(cancel));
  electron.askPermission(null, 'media', (granted) => answers.push(granted));
  expect(answers).toEqual([true, true, false, false]);

  for (const senderFrame of [null, { url: 'pillowfit://other/' }]) {
    const event = { sender: window.webContents, senderFrame };
    expect(await electron.channels.get('request')!(event, { method: 'getState', params: {} })).toMatchObject({
      ok: false,
    });
  }
  expect(await window.page.pillowfit.openDropped({ path: '/a' })).toMatchObject({ ok: false });
});

test('dialogs open and export files and remember their folder, and geometry crosses the IPC', async () => {
  const { at, project, electron, request } = await launch();
  electron.answers = [project, undefined, at('out.xml')];
  await request('openWithDialog');
  await request('openWithDialog');
  expect(electron.dialogs[1].defaultPath).toBe(at());
  const [{ id: run }] = (await openProject(project)).project.runs;
  for (const method of ['getFaces', 'getVolumeMap', 'getPartition', 'getSolid'])
    expect(await request(method, { run })).toMatchObject({ ok: true });
  await request('export', { run, format: 'gismo', evenIfUnproved: false });
  expect(existsSync(at('out.xml'))).toBe(true);
});

test('the menu follows the state without being rebuilt, and lists recent projects', async () => {
  const { at, electron, window, request, edit } = await launch();
  const item = (key: string) => findItem(electron.menu, key)!;
  expect([item('save').enabled, item('open').accelerator, item('paste').role]).toEqual([false, 'CmdOrCtrl+O', 'paste']);
  await edit();
  expect([item('save').enabled, electron.menuBuilds]).toEqual([true, 2]);
  (item('fit').click as () => void)();
  expect(window.notices.at(-1)).toEqual({ type: 'command', command: 'fit' });
  await request('close');
  (item(`R&&D cube – ${at()}`).click as () => void)();
  await until(() => expect(window.title).toBe('R&D cube – Pillowfit'));
});

test('closing with unsaved work asks, and stays open until the work is saved or given up', async () => {
  const { at, project, electron, window, edit } = await launch();
  await edit();
  const closeWith = async (answer: string, dialogs: number) => {
    electron.answers = [answer];
    electron.app.quit();
    electron.app.quit();
    await until(() => expect(electron.dialogs).toHaveLength(dialogs));
    await new Promise(setImmediate);
  };
  await closeWith('Cancel', 1);
  copyFileSync(project, at('original'));
  await saveProject(project, cubeProject([]));
  await closeWith('Save', 3);
  expect([electron.dialogs[2].message, window.isDestroyed()]).toEqual(['The project was not saved.', false]);
  copyFileSync(at('original'), project);
  await closeWith('Save', 4);
  expect(await electron.exited).toBe(0);
  expect((await openProject(project)).project.runs[0].name).toBe('edited');
});

test('when Windows shuts down, unsaved work is on the disk before the listener returns', async () => {
  const { at, window, edit } = await launch();
  await edit();
  emitEvent(window, 'session-end');
  const folder = at('data/desktop/recovery');
  const [copy] = readdirSync(folder).filter((name) => name.endsWith('.pillowfit'));
  expect(decodeProject(readFileSync(`${folder}/${copy}`), copy).runs[0].name).toBe('edited');
  expect(new Service({ dataFolder: at('data'), dialogs: {} as never }).state.recoverable).toHaveLength(1);
});

test('in Electron a fit must keep within its cap on memory, whatever the machine has', () => {
  const [body, settings] = [toBody(box([1, 1, 1], [1, 1, 1])), parseSettings({ maxPoints: 4e6 })];
  requireMemory(body, settings, 1, 64e9);
  process.versions.electron = '45.0.0';
  onTestFinished(() => void Reflect.deleteProperty(process.versions, 'electron'));
  expect(() => requireMemory(body, settings, 1, 64e9)).toThrow(/4\.3 GB.*limit of the desktop app/);
});

test('files come from the command line and from a second instance, which asks about unsaved work', async () => {
  const { at, electron, window, edit } = await launch((_, project) => ({ argv: ['pillowfit', '--a=b', project] }));
  await until(() => expect(window.title).toBe('R&D cube – Pillowfit'));
  await until(() => expect(electron.menuBuilds).toBe(2));
  await edit();
  writeFileSync(at('bad.pillowfit'), 'not a project');
  const second = new StandIn(resolve('.'));
  second.hasLock = false;
  await startDesktop(second.api, { argv: ['pillowfit', at('bad.pillowfit')], platform: 'linux' });
  expect([await second.exited, second.windows]).toEqual([0, []]);
  electron.answers = ['Don’t save'];
  emitEvent(electron.app, 'second-instance', ['scrambled'], '/', second.lockData);
  await until(() => expect(electron.dialogs[1].detail).toMatch(/not a Pillowfit project/));
  expect(window.title).toBe('• R&D cube – Pillowfit');
});

test('on macOS a file that comes before the app is ready opens, and a page that dies comes back', async () => {
  const { electron, window } = await launch((electron, project) => {
    queueMicrotask(() =>
      expect([electron.isReady, emitEvent(electron.app, 'open-file', project)]).toEqual([false, true]),
    );
    return { platform: 'darwin' };
  });
  await until(() => expect(window.title).toBe('R&D cube – Pillowfit'));
  expect(electron.menu[0].role).toBe('appMenu');
  emitEvent(window.webContents, 'render-process-gone', { reason: 'oom' });
  await until(() => expect(window.loads).toBe(2));
  expect(window.title).toBe('R&D cube – Pillowfit');
});

test('a start that fails says why, and a smoke test then exits with 1', async () => {
  const at = scratchFolder();
  vi.stubEnv('PILLOWFIT_HOME', at('data'));
  mkdirSync(at('empty'));
  const errors = vi.spyOn(console, 'error').mockImplementation(() => undefined);
  onTestFinished(() => errors.mockRestore());
  const [plain, smoke] = [[], ['--smoke-test']].map((flags) => {
    const electron = new StandIn(at('empty'));
    void startDesktop(electron.api, { argv: ['pillowfit', ...flags], platform: 'linux' });
    return electron;
  });
  expect([await plain.exited, await smoke.exited]).toEqual([1, 1]);
  expect([plain.dialogs[0].detail, smoke.dialogs]).toEqual([expect.stringMatching(/page is missing/), []]);
  expect(errors).toHaveBeenCalledWith(expect.stringMatching(/smoke test failed/));
});

test('the file is found among the arguments of a packaged app and of the bare runtime', () => {
  const [platform, file] = ['linux' as const, resolve('a b.stl')];
  expect(fileArgument({ platform, argv: ['app', '--no-sandbox', pathToFileURL(file).href] })).toBe(file);
  expect(fileArgument({ platform, argv: ['electron', '--x', '.', 'a b.stl'], defaultApp: true })).toBe(file);
  expect(fileArgument({ platform, argv: ['electron', '.'], defaultApp: true })).toBeUndefined();
});
