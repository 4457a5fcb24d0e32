import type { BrowserWindow, IpcMainInvokeEvent } from 'electron';
import { join } from 'node:path';
import { CONTENT_POLICY } from '../../app/contract/bridge';
import { readPageFiles } from '../server/pageFiles';
import type { ElectronApi } from './api';

// A page from file:// could read any file and would get no content policy, so ours has a scheme of its own.
const SCHEME = 'pillowfit';
export const PAGE_URL = `${SCHEME}://app/`;

/** Must run before the app is ready. */
export function registerPageScheme({ protocol }: ElectronApi): void {
  const privileges = { standard: true, secure: true, supportFetchAPI: true };
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges }]);
}

/** Serves the built page, and closes every other way in or out. */
export async function servePage({ app, protocol, session: { defaultSession } }: ElectronApi): Promise<void> {
  // A session begins to load its dictionaries as it is made, with spell checking on or off, and downloads any that it
  // lacks. Only an empty list stops that, and only before the event loop turns.
  defaultSession.setSpellCheckerLanguages([]);
  const files = await readPageFiles(join(app.getAppPath(), 'dist/renderer'));
  protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? files.get(new URL(url).pathname.slice(1)) : undefined;
    if (!file) return new Response(null, { status: 404 });
    const headers = { 'Content-Type': file.type, 'Content-Security-Policy': CONTENT_POLICY };
    return new Response(file.bytes, { headers });
  });
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: /^(https?|wss?|file):/.test(url) }));
  // The export dialog has a button that copies the lines which load a file.
  const isAllowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(isAllowed(permission)));
  defaultSession.setPermissionCheckHandler((_contents, permission) => isAllowed(permission));
}

export function createWindow({ app, BrowserWindow, nativeTheme }: ElectronApi): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Pillowfit',
    width: 1440,
    height: 900,
    minWidth: 900,
    minHeight: 600,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#ffffff',
    icon: join(app.getAppPath(), 'resources/icon.png'),
    webPreferences: {
      preload: join(app.getAppPath(), 'dist/main/preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  window.webContents.on('will-navigate', (event) => event.preventDefault());
  window.on('page-title-updated', (event) => event.preventDefault());
  return window;
}

export const isFromPage = ({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean =>
  sender === window.webContents && senderFrame?.url.startsWith(PAGE_URL) === true;
