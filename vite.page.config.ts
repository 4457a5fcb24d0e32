import vue from '@vitejs/plugin-vue';
import { defineConfig, type Plugin } from 'vite';

/**
 * reka-ui 2.12 looks each menu and dialog up in a reactive Set, and Vue keeps such a key for good. With it stays the
 * panel that had the focus, and that panel's solid. Walking the Set gives the same answer and keeps nothing.
 */
function freeClosedMenus(): Plugin {
  const SET = 'context.layersWithOutsidePointerEventsDisabled';
  return {
    name: 'free-closed-menus',
    transform(code, id) {
      if (!id.endsWith('/DismissableLayer/DismissableLayer.js')) return undefined;
      if (!code.includes(`${SET}.has(`)) this.error('reka-ui has changed: see whether this plugin is still needed.');
      return code.replaceAll(`${SET}.has(`, `[...${SET}].includes(`);
    },
  };
}

/** The page. Its addresses are relative, since each host serves it under a prefix of its own. */
export default defineConfig({
  root: 'renderer',
  base: './',
  plugins: [vue({ features: { optionsAPI: false } }), freeClosedMenus()],
  logLevel: 'warn',
  worker: { format: 'es' },
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    // The content policy admits no font from a data: address.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
  },
});
