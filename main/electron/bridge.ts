import type { ContextBridge, IpcRenderer, WebUtils } from 'electron';
import type { Bridge } from '../../app/contract/bridge';
import { CHANNEL } from './api';

interface RendererApi {
  contextBridge: ContextBridge;
  ipcRenderer: IpcRenderer;
  webUtils: WebUtils;
}

/** Gives the page three functions, and neither `ipcRenderer` nor its events, which would lead to it. */
export function exposeBridge({ contextBridge, ipcRenderer, webUtils }: RendererApi): void {
  const bridge: Bridge<File> = {
    request: (message) => ipcRenderer.invoke(CHANNEL.request, message),
    subscribe: (listener) => void ipcRenderer.on(CHANNEL.notice, (_event, notice) => listener(notice)),
    // The path comes from a file that the user dropped, so the page cannot name one of its own choice.
    openDropped: (file) => ipcRenderer.invoke(CHANNEL.dropped, webUtils.getPathForFile(file)),
  };
  contextBridge.exposeInMainWorld('pillowfit', bridge);
}
