import { app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session } from 'electron';
import { startDesktop } from './desktop';

// No `await` here: Electron gets ready only after this module has ended.
void startDesktop({ app, BrowserWindow, dialog, ipcMain, Menu, nativeTheme, protocol, session }, process);
