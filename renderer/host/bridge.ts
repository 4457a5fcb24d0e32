import type { Bridge } from '../../app/contract/bridge';
import { fromWire, toWire } from '../../app/contract/wire';

declare global {
  interface Window {
    /** Set by Electron's preload. */
    pillowfit?: Bridge<File>;
  }
}

/** Reaches `pillowfit serve`. The addresses are relative, so they carry the page's token. */
function httpBridge(onLost: () => void): Bridge<File> {
  return {
    async request(message) {
      const response = await fetch('request', { method: 'POST', body: new Blob([toWire(message)]) }).catch(() => {
        throw new Error('Pillowfit does not answer. See whether "pillowfit serve" is still running.');
      });
      if (!response.ok) throw new Error(await response.text());
      return fromWire(new Uint8Array(await response.arrayBuffer()));
    },
    subscribe(listener) {
      const notices = new EventSource('notices');
      notices.onmessage = ({ data }: MessageEvent<string>) => listener(JSON.parse(data));
      notices.onerror = onLost;
    },
  };
}

export const connect = (onLost: () => void): Bridge<File> => window.pillowfit ?? httpBridge(onLost);
