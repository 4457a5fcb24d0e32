import type { BrowserWindow } from 'electron';
import { dirname, isAbsolute, join } from 'node:path';
import type { Dialogs, FileFilter } from '../service/host';
import type { ElectronApi } from './api';

const SAVE_CHOICES = ['save', 'discard', 'cancel'] as const;

export class NativeDialogs implements Dialogs {
  /** Electron's dialogs do not remember their last folder. */
  folder: string;
  private readonly dialog: ElectronApi['dialog'];

  constructor(
    { app, dialog }: ElectronApi,
    private readonly window: BrowserWindow,
  ) {
    this.dialog = dialog;
    this.folder = app.getPath('home');
  }

  async chooseFileToOpen(filters: FileFilter[]): Promise<string | undefined> {
    const { canceled, filePaths } = await this.dialog.showOpenDialog(this.window, {
      defaultPath: this.folder,
      filters,
      properties: ['openFile'],
    });
    return canceled ? undefined : this.chosen(filePaths[0]);
  }

  async chooseFileToSave(defaultPath: string, filter: FileFilter): Promise<string | undefined> {
    const { canceled, filePath } = await this.dialog.showSaveDialog(this.window, {
      defaultPath: isAbsolute(defaultPath) ? defaultPath : join(this.folder, defaultPath),
      filters: [filter],
      properties: ['createDirectory', 'showOverwriteConfirmation'],
    });
    return canceled ? undefined : this.chosen(filePath);
  }

  async askToSave(name: string): Promise<(typeof SAVE_CHOICES)[number]> {
    const { response } = await this.dialog.showMessageBox(this.window, {
      type: 'warning',
      message: `Save the changes to “${name}”?`,
      detail: 'They will be lost if you do not save them.',
      buttons: ['Save', 'Don’t save', 'Cancel'],
      defaultId: SAVE_CHOICES.indexOf('save'),
      cancelId: SAVE_CHOICES.indexOf('cancel'),
      noLink: true,
    });
    return SAVE_CHOICES[response];
  }

  async showError(message: string, detail: string): Promise<void> {
    await this.dialog.showMessageBox(this.window, { type: 'error', message, detail });
  }

  private chosen(path: string): string {
    this.folder = dirname(path);
    return path;
  }
}
