import { defineConfig } from 'vite';
import { assemblyScript } from '../scripts/assemblyScriptPlugin.ts';
import { occt } from '../scripts/occtPlugin.ts';

/** The benchmarks, with workers of their own beside them, kept out of what is shipped. */
export default defineConfig({
  plugins: [assemblyScript(), occt()],
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['piscina', 'playwright-core'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: '.cache/bench',
    rolldownOptions: {
      input: {
        main: 'bench/main.ts',
        fitOnce: 'bench/fitOnce.ts',
        roundsOnce: 'bench/speed/roundsOnce.ts',
        reportUsage: 'bench/reportUsage.ts',
        worker: 'native-workers/worker.ts',
        cadWorker: 'native-workers/cadWorker.ts',
      },
      output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
    },
  },
});
