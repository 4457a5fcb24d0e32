import { reactive, watch } from 'vue';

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
  watch(state, () => attempt(() => window[area].setItem(key, JSON.stringify(state))));
  return state;
}
