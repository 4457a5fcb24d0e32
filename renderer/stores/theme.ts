import { defineStore } from 'pinia';
import { computed, shallowRef, watchEffect } from 'vue';
import type { Theme } from '../viewer/colours';
import { remembered } from './remembered';

/** Follows the system until the user chooses. */
export const useTheme = defineStore('theme', () => {
  const query = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = shallowRef(query.matches);
  query.onchange = ({ matches }) => (systemIsDark.value = matches);
  const saved = remembered<{ chosen: Theme | null }>('theme', { chosen: null }, 'localStorage');

  const current = computed<Theme>(() => saved.chosen ?? (systemIsDark.value ? 'dark' : 'light'));
  watchEffect(() => (document.documentElement.dataset.theme = current.value), { flush: 'sync' });

  function toggle(): void {
    saved.chosen = current.value === 'dark' ? 'light' : 'dark';
  }

  return { current, toggle };
});
