import type { BrowserWindow } from 'electron';
import { isAbsolute } from 'node:path';
import type { Notice, Reply } from '../../app/contract/bridge';
import type { Delivery } from '../../app/contract/requests';
import { hasUnsavedWork, windowTitle, type AppState } from '../../app/contract/state';
import type { Service } from '../service/service';
import { CHANNEL, type ElectronApi } from './api';
import type { NativeDialogs } from './dialogs';
import { menuUpdater } from './menu';
import { isFromPage } from './page';

const refusal = (message: string): Reply => ({ ok: false, message });

/** Joins the window, its menu and its page to the service. */
export class WindowHost {
  /** What the desktop asks for happens in turn, so that one prompt is answered before the next appears. */
  private turn = Promise.resolve();
  private isClosing = false;

  constructor(
    private readonly electron: ElectronApi,
    private readonly window: BrowserWindow,
    private readonly service: Service,
    private readonly dialogs: NativeDialogs,
    isMac: boolean,
  ) {
    this.answer(CHANNEL.request, (message) => service.handle(message));
    this.answer(CHANNEL.dropped, (path) =>
      typeof path === 'string' && isAbsolute(path)
        ? service.openPath(path)
        : refusal('That is not a file on this computer. Save it to a folder first.'),
    );
    const updateMenu = menuUpdater(
      electron,
      {
        command: (command) => this.notify({ type: 'command', command }),
        openRecent: (id) => this.replaceDocument(() => service.handle({ method: 'openRecent', params: { id } })),
      },
      isMac,
    );
    const show = (state: AppState): void => {
      if (window.isDestroyed()) return;
      window.setTitle(windowTitle(state));
      if (isMac) window.setDocumentEdited(hasUnsavedWork(state));
      updateMenu(state);
      this.notify({ type: 'state', state });
    };
    service.subscribe(show);
    show(service.state);

    window.on('close', (event) => {
      event.preventDefault();
      this.close();
    });
    // Windows is shutting down, and Electron ends the process as soon as this listener returns.
    window.on('session-end', () => service.keepWorkNow());
    window.webContents.on('render-process-gone', (_event, { reason }) => this.revive(reason));
  }

  /** Opens a file that the desktop handed over. */
  openPath(path: string): void {
    this.replaceDocument(() => this.service.openPath(path));
  }

  private answer(channel: string, act: (message: unknown) => Reply | Promise<Reply>): void {
    this.electron.ipcMain.handle(channel, (event, message) =>
      isFromPage(event, this.window) ? act(message) : refusal('Only the page of Pillowfit may ask this.'),
    );
  }

  private notify(notice: Notice): void {
    if (!this.window.isDestroyed() && !this.window.webContents.isCrashed())
      this.window.webContents.send(CHANNEL.notice, notice);
  }

  private inTurn(job: () => Promise<void>): void {
    this.turn = this.turn
      .then(() => (this.window.isDestroyed() ? undefined : job()))
      .catch((error: Error) => this.electron.dialog.showErrorBox('Pillowfit failed', error.message));
  }

  private replaceDocument(open: () => Promise<Reply>): void {
    this.inTurn(async () => {
      if (!(await this.mayLetGo())) return;
      const reply = await open();
      if (!reply.ok) await this.dialogs.showError('The file could not be opened.', reply.message);
    });
  }

  private close(): void {
    if (this.isClosing) return;
    this.isClosing = true;
    this.inTurn(async () => {
      const mayClose = await this.mayLetGo().finally(() => (this.isClosing = false));
      if (!mayClose) return;
      await this.service.close({ discard: true }).finally(() => this.window.destroy());
    });
  }

  /** The service holds the work, so a page that died only needs loading again. */
  private revive(reason: string): void {
    if (reason === 'clean-exit') return;
    this.inTurn(async () => {
      await this.dialogs.showError('The window stopped working.', `The cause: ${reason}. Your work is not affected.`);
      this.window.webContents.reload();
    });
  }

  /** Whether there is no unsaved work, or the user has now saved it or given it up. */
  private async mayLetGo(): Promise<boolean> {
    const { state } = this.service;
    if (!hasUnsavedWork(state)) return true;
    const choice = await this.dialogs.askToSave(state.document!.name);
    if (choice !== 'save') return choice === 'discard';
    const reply = await this.service.handle({ method: 'save', params: { as: false } });
    if (!reply.ok) await this.dialogs.showError('The project was not saved.', reply.message);
    return reply.ok && (reply.value as Delivery).outcome === 'written';
  }
}
