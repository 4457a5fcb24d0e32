import type * as Electron from 'electron';

/** The parts of Electron that the host uses. They are handed in, as loading `electron` in Node starts a download. */
export type ElectronApi = Pick<
  typeof Electron,
  'app' | 'BrowserWindow' | 'dialog' | 'ipcMain' | 'Menu' | 'nativeTheme' | 'protocol' | 'session'
>;

/** All that passes between the preload and the main process. */
export const CHANNEL = { request: 'request', notice: 'notice', dropped: 'dropped' } as const;
