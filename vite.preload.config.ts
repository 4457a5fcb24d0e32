import { defineConfig } from 'vite';

/** A sandboxed preload can be no ES module and can load no other file, so it is one CommonJS bundle. */
export default defineConfig({
  logLevel: 'warn',
  build: {
    ssr: 'main/electron/preload.ts',
    outDir: 'dist/main',
    emptyOutDir: false,
    rolldownOptions: { external: ['electron'], output: { format: 'cjs', entryFileNames: 'preload.cjs' } },
  },
});
