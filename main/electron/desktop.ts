import type { BrowserWindow } from 'electron';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { defaultDataFolder } from '../server/dataFolder';
import type { Service } from '../service/service';
import type { ElectronApi } from './api';
import { NativeDialogs } from './dialogs';
import { fileArgument, loadService, SMOKE_TEST_FLAG, type Launch } from './launch';
import { createWindow, PAGE_URL, registerPageScheme, servePage } from './page';
import { runSmokeTest } from './smokeTest';
import { WindowHost } from './windowHost';

interface Running {
  window: BrowserWindow;
  service: Service;
  host: WindowHost;
}

async function openWindow(electron: ElectronApi, dataFolder: string, isMac: boolean): Promise<Running> {
  await electron.app.whenReady();
  await servePage(electron);
  const window = createWindow(electron);
  const dialogs = new NativeDialogs(electron, window);
  const service = await loadService(electron.app.getAppPath(), { dataFolder, dialogs });
  dialogs.folder = service.state.recent.at(0)?.detail ?? dialogs.folder;
  const host = new WindowHost(electron, window, service, dialogs, isMac);
  await window.loadURL(PAGE_URL);
  return { window, service, host };
}

/** Everything before the first `await` runs before Electron is ready, as it must. */
export async function startDesktop(electron: ElectronApi, launch: Launch): Promise<void> {
  const { app } = electron;
  const isSmokeTest = launch.argv.includes(SMOKE_TEST_FLAG);
  try {
    // A smoke test keeps out of the user's lists, and runs beside an open Pillowfit.
    const dataFolder = join(defaultDataFolder(), isSmokeTest ? 'smoke-test' : '');
    const browserFolder = join(dataFolder, 'chromium');
    mkdirSync(browserFolder, { recursive: true, mode: 0o700 });
    app.setPath('userData', browserFolder);
    // The first instance gets our arguments reordered and added to, so the path travels apart from them.
    const path = fileArgument(launch);
    if (!app.requestSingleInstanceLock({ path })) return app.exit(isSmokeTest ? 1 : 0);

    // Without it a machine with no graphics card has no WebGL. It is unsafe only for pages that cannot be trusted.
    app.commandLine.appendSwitch('enable-unsafe-swiftshader');
    registerPageScheme(electron);
    const running = openWindow(electron, dataFolder, launch.platform === 'darwin');
    const present = (file: unknown): void =>
      void running.then(
        ({ window, host }) => {
          if (window.isDestroyed()) return;
          if (window.isMinimized()) window.restore();
          window.focus();
          if (typeof file === 'string') host.openPath(file);
        },
        () => undefined, // reported below
      );
    present(path);
    app.on('second-instance', (_event, _argv, _folder, data) => present((data as { path?: unknown } | null)?.path));
    app.on('open-file', (event, file) => {
      event.preventDefault();
      present(file);
    });
    app.on('window-all-closed', () => app.quit());

    const { window, service } = await running;
    if (!isSmokeTest) return;
    console.log(await runSmokeTest(window).finally(() => service.close({ discard: true })));
    app.exit(0);
  } catch (error) {
    const { message } = error as Error;
    if (isSmokeTest) console.error(`The smoke test failed: ${message}`);
    else electron.dialog.showErrorBox('Pillowfit could not start', message);
    app.exit(1);
  }
}
