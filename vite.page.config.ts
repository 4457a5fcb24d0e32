import vue from '@vitejs/plugin-vue';
import { defineConfig } from 'vite';

/** The page. Its addresses are relative, since each host serves it under a prefix of its own. */
export default defineConfig({
  root: 'renderer',
  base: './',
  plugins: [vue({ features: { optionsAPI: false } })],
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
