import { defineConfig } from 'vite';
import { assemblyScript } from './scripts/assemblyScriptPlugin.ts';
import { CODE_SPLITTING } from './scripts/chunks.ts';
import { declarations } from './scripts/declarationsPlugin.ts';
import { occt } from './scripts/occtPlugin.ts';

const LIBRARY = 'main/library/index.ts';

/** Everything that runs in Node. piscina stays external because it loads its own worker file from beside itself. */
export default defineConfig({
  plugins: [assemblyScript(), declarations(LIBRARY), occt()],
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['piscina', 'electron'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: 'dist/main',
    license: { fileName: 'THIRD-PARTY-LICENSES.md' },
    rolldownOptions: {
      checks: { bundlerTimings: false },
      preserveEntrySignatures: 'allow-extension',
      input: {
        electron: 'main/electron/main.ts',
        service: 'main/service/service.ts',
        start: 'main/electron/start.ts',
        cli: 'main/cli/main.ts',
        library: LIBRARY,
        worker: 'native-workers/worker.ts',
        checkWorker: 'native-workers/checkWorker.ts',
        cadWorker: 'native-workers/cadWorker.ts',
      },
      // The .mjs ending keeps them ES modules where no package.json is beside them, as in an unpacked Electron app.
      output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs', codeSplitting: CODE_SPLITTING },
    },
  },
});
