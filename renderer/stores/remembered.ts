import { reactive, watch } from 'vue';

/** Writes wait a moment, since a drag changes the camera on every frame. */
const WRITE_DELAY_MS = 250;
const unwritten = new Map<string, () => void>();

function writeAll(): void {
  for (const write of unwritten.values()) write();
  unwritten.clear();
}

addEventListener('pagehide', writeAll);

/**
 * A reactive object that outlives a reload of the page.
 * @param area sessionStorage is this window's own; localStorage lasts
 */
export function remembered<T extends object>(
  key: string,
  initial: T,
  area: 'sessionStorage' | 'localStorage' = 'sessionStorage',
): T {
  const attempt = (step: () => unknown): void => {
    try {
      step();
    } catch {
      // The browser keeps no storage, so the view starts afresh.
    }
  };
  attempt(() => Object.assign(initial, JSON.parse(window[area].getItem(key) ?? '{}')));
  const state = reactive(initial) as T;
  watch(state, () => {
    if (unwritten.size === 0) setTimeout(writeAll, WRITE_DELAY_MS);
    unwritten.set(key, () => attempt(() => window[area].setItem(key, JSON.stringify(state))));
  });
  return state;
}
