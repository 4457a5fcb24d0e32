import { defineConfig } from 'vite';
import { assemblyScript } from '../scripts/assemblyScriptPlugin.ts';

/** The benchmarks, with a worker of their own beside them, kept out of what is shipped. */
export default defineConfig({
  plugins: [assemblyScript()],
  logLevel: 'warn',
  ssr: { noExternal: true, external: ['piscina', 'playwright-core'] },
  build: {
    ssr: true,
    target: 'node20',
    outDir: '.cache/bench',
    rolldownOptions: {
      input: { main: 'bench/main.ts', fitOnce: 'bench/fitOnce.ts', worker: 'native-workers/worker.ts' },
      output: { entryFileNames: '[name].mjs', chunkFileNames: '[name]-[hash].mjs' },
    },
  },
});
